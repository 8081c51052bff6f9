import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise, requireBoundary } from '../programCheck';
import { SCRATCH, ZERO, type AddressingMode } from '../registers';
import { addQuietly64 } from './add';
import { order64 } from './compare';

const AMODE_31_BIT = 1 << 31;
/** What a branch through register 0 has for a target. */
const NOWHERE = -1;

const registerTarget = (cpu: Cpu, i: Operation): number => (i.r2 === 0 ? NOWHERE : cpu.addressIn(i.r2));

/** The target is always worked out first, since the instruction may change a register that it comes from. */
function branchIf(cpu: Cpu, target: number, condition: boolean): void {
  if (condition && target !== NOWHERE) cpu.branch(target);
}

function call(cpu: Cpu, r1: number, target: number): void {
  if (cpu.amode === 64) cpu.unsigned(cpu.pc, r1);
  else cpu.low[r1] = cpu.amode === 31 ? cpu.pc | AMODE_31_BIT : cpu.pc;
  branchIf(cpu, target, true);
}

function branchAndLink(cpu: Cpu, i: Operation, target: number): void {
  call(cpu, i.r1, target);
  if (cpu.amode === 24) cpu.low[i.r1] |= (i.length << 29) | (cpu.conditionCode << 28) | (cpu.programMask << 24);
}

/** Bit 63 of a pointer means 64-bit addressing, and otherwise bit 32 means 31-bit addressing. */
export const pointerMode = (low: number): AddressingMode => (low & 1 ? 64 : low < 0 ? 31 : 24);

function branchSettingMode(cpu: Cpu, i: Operation, saveReturnAddress: boolean): void {
  cpu.copy64(SCRATCH, i.r2);
  if (saveReturnAddress) call(cpu, i.r1, NOWHERE);
  if (saveReturnAddress || i.r1 !== 0) {
    if (cpu.amode === 64) cpu.low[i.r1] |= 1;
    else cpu.low[i.r1] = cpu.amode === 31 ? cpu.low[i.r1] | AMODE_31_BIT : cpu.low[i.r1] & ~AMODE_31_BIT;
  }
  if (i.r2 === 0) return;
  cpu.amode = pointerMode(cpu.low[SCRATCH]);
  cpu.low[SCRATCH] &= ~1;
  cpu.branch(cpu.addressIn(SCRATCH));
}

/** Tells whether the count is still not zero. */
function countDown(words: Int32Array, r: number): boolean {
  words[r]--;
  return words[r] !== 0;
}

function countDown64({ high, low }: Cpu, r: number): boolean {
  if (low[r]-- === 0) high[r]--;
  return (high[r] | low[r]) !== 0;
}

/** Steps the index and tells whether it is then above the limit, which is in the odd register of R3's pair. */
function stepIndex({ low }: Cpu, i: Operation): boolean {
  const limit = low[i.r3 | 1];
  low[i.r1] += low[i.r3];
  return low[i.r1] > limit;
}

function stepIndex64(cpu: Cpu, i: Operation): boolean {
  cpu.copy64(SCRATCH, i.r3 | 1);
  addQuietly64(cpu, i.r1, i.r1, i.r3);
  return order64(cpu, i.r1, SCRATCH) === 2;
}

function execute(cpu: Cpu, i: Operation): void {
  const address = requireBoundary(cpu.storage.checkFetch(cpu.address2(i), 2), 2);
  const modified = cpu.decoder.target(address, i.r1 === 0 ? 0 : cpu.low[i.r1] & 0xff, i.length);
  // What does not fit before the top cannot be six bytes either, so this raises the access exception.
  if (!modified) return void cpu.storage.checkFetch(address, 6);
  if (modified.run === execute) raise(Interruption.execute, { storageAddress: address });
  modified.run(cpu, modified);
}

export const branch: Semantics = {
  'BC BRC BRCL': (cpu, i) => cpu.selects(i.m1) && cpu.branch(cpu.address2(i)),
  BCR: (cpu, i) => branchIf(cpu, registerTarget(cpu, i), cpu.selects(i.m1)),
  BIC: (cpu, i) => cpu.selects(i.m1) && cpu.branch(cpu.address(ZERO, cpu.doubleword(i), 0)),
  BAL: (cpu, i) => branchAndLink(cpu, i, cpu.address2(i)),
  BALR: (cpu, i) => branchAndLink(cpu, i, registerTarget(cpu, i)),
  'BAS BRAS BRASL': (cpu, i) => call(cpu, i.r1, cpu.address2(i)),
  BASR: (cpu, i) => call(cpu, i.r1, registerTarget(cpu, i)),
  BASSM: (cpu, i) => branchSettingMode(cpu, i, true),
  BSM: (cpu, i) => branchSettingMode(cpu, i, false),
  'BCT BRCT': (cpu, i) => branchIf(cpu, cpu.address2(i), countDown(cpu.low, i.r1)),
  BCTR: (cpu, i) => branchIf(cpu, registerTarget(cpu, i), countDown(cpu.low, i.r1)),
  BRCTH: (cpu, i) => branchIf(cpu, cpu.address2(i), countDown(cpu.high, i.r1)),
  'BCTG BRCTG': (cpu, i) => branchIf(cpu, cpu.address2(i), countDown64(cpu, i.r1)),
  BCTGR: (cpu, i) => branchIf(cpu, registerTarget(cpu, i), countDown64(cpu, i.r1)),
  'BXH BRXH': (cpu, i) => branchIf(cpu, cpu.address2(i), stepIndex(cpu, i)),
  'BXLE BRXLE': (cpu, i) => branchIf(cpu, cpu.address2(i), !stepIndex(cpu, i)),
  'BXHG BRXHG': (cpu, i) => branchIf(cpu, cpu.address2(i), stepIndex64(cpu, i)),
  'BXLEG BRXLG': (cpu, i) => branchIf(cpu, cpu.address2(i), !stepIndex64(cpu, i)),
  'EX EXRL': execute,
};
