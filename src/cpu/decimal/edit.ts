import { CODE_PAGES } from '../../arch/codePage';
import type { Cpu } from '../cpu';
import { markAddress } from '../general/move';
import type { Operation, Semantics } from '../operation';
import { dataException, isMinus } from './packed';

const DIGIT_SELECTOR = 0x20;
const SIGNIFICANCE_STARTER = 0x21;
const FIELD_SEPARATOR = 0x22;
const NO_DIGIT = -1;

/** A bad digit leaves the pattern and R1 as they were. In ASCII mode the pattern is still EBCDIC, and the result is translated. */
function edit(cpu: Cpu, i: Operation, mark: boolean): void {
  const { storage, settings, workField } = cpu;
  const { bytes } = storage;
  const toText = settings.ascii ? CODE_PAGES[settings.codePage].fromEbcdic : undefined;
  const start = storage.checkStore(cpu.address1(i), i.l1);
  cpu.spend(4 * i.l1);
  const fill = bytes[start];
  let source = cpu.address2(i);
  let waitingDigit = NO_DIGIT;
  let significant = false;
  let nonzero = false;
  let marked: number | undefined;

  for (let at = start; at < start + i.l1; at++) {
    const pattern = bytes[at];
    let result = significant ? pattern : fill;
    if (pattern === FIELD_SEPARATOR) {
      result = fill;
      significant = nonzero = false;
    } else if (pattern === DIGIT_SELECTOR || pattern === SIGNIFICANCE_STARTER) {
      let digit = waitingDigit;
      let plusFollows = false;
      waitingDigit = NO_DIGIT;
      if (digit === NO_DIGIT) {
        const byte = storage.uint8(source);
        digit = byte >> 4;
        if (digit > 9) dataException('bad-digit', source);
        source++;
        if ((byte & 15) <= 9) waitingDigit = byte & 15;
        else plusFollows = !isMinus(byte & 15);
      }
      if (digit !== 0 && !significant) marked = at;
      if (significant || digit !== 0) result = 0xf0 | digit;
      nonzero ||= digit !== 0;
      significant = !plusFollows && (significant || digit !== 0 || pattern === SIGNIFICANCE_STARTER);
    }
    workField[at - start] = result;
  }
  for (let at = 0; at < i.l1; at++) bytes[start + at] = toText ? toText[workField[at]] : workField[at];
  if (mark && marked !== undefined) markAddress(cpu, marked);
  cpu.conditionCode = !nonzero ? 0 : significant ? 1 : 2;
}

export const editing: Semantics = {
  ED: (cpu, i) => edit(cpu, i, false),
  EDMK: (cpu, i) => edit(cpu, i, true),
};
