import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { combineFields } from './logical';

function moveCharacters(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const to = cpu.address1(i);
  const from = cpu.address2(i);
  if (to <= from || to >= from + i.l1) return storage.copy(to, from, i.l1);
  // A target that starts inside its source repeats the bytes before it, which programs use to fill a field.
  if (to === from + 1) return storage.fill(to, i.l1, storage.uint8(from));
  storage.checkStore(to, i.l1);
  for (let at = 0; at < i.l1; at++) storage.bytes[to + at] = storage.bytes[from + at];
}

function moveInverse(cpu: Cpu, i: Operation): void {
  const source = cpu.storage.read(cpu.address2(i) - i.l1 + 1, i.l1);
  cpu.storage.write(cpu.address1(i), source.slice().reverse());
}

function moveRightToLeft(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const length = (cpu.low[0] & 0xff) + 1;
  const from = storage.checkFetch(cpu.address2(i), length);
  const to = storage.checkStore(cpu.address1(i), length);
  for (let at = length - 1; at >= 0; at--) storage.bytes[to + at] = storage.bytes[from + at];
}

const TABLE_SIZE = 256;

function translate(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const { bytes } = storage;
  const table = cpu.address2(i);
  const start = storage.checkStore(cpu.address1(i), i.l1);
  const end = start + i.l1;
  cpu.spend(i.l1);
  // Only the entries that are used need exist.
  if (table > storage.top - TABLE_SIZE) for (let at = start; at < end; at++) storage.checkFetch(table + bytes[at], 1);
  for (let at = start; at < end; at++) bytes[at] = bytes[table + bytes[at]];
}

/** Puts an address in R1 as TRT and EDMK do: in 24-bit mode the high byte stays. */
export function markAddress(cpu: Cpu, address: number, keepBit32 = false): void {
  const kept = cpu.amode === 24 || keepBit32 ? cpu.low[1] & ~cpu.addressMask : 0;
  cpu.setAddress(1, address);
  cpu.low[1] |= kept;
}

function translateAndTest(cpu: Cpu, i: Operation, step: number): void {
  const { storage } = cpu;
  const start = cpu.address1(i);
  const table = cpu.address2(i);
  const { bytes, top } = storage;
  let done = 0;
  // Where nothing can lie beyond storage, bytes whose entry is zero are passed over without a check.
  if (step > 0 && start <= top - i.l1 && table <= top - TABLE_SIZE)
    while (done < i.l1 && bytes[table + bytes[start + done]] === 0) done++;
  cpu.spend(done);
  for (; done < i.l1; done++) {
    const entry = storage.uint8(table + storage.uint8(start + step * done));
    if (entry === 0) continue;
    markAddress(cpu, start + step * done, step < 0);
    cpu.low[2] = (cpu.low[2] & ~0xff) | entry;
    cpu.conditionCode = done === i.l1 - 1 ? 2 : 1;
    return;
  }
  cpu.conditionCode = 0;
}

export const move: Semantics = {
  MVC: moveCharacters,
  MVCIN: moveInverse,
  MVCRL: moveRightToLeft,
  MVN: (cpu, i) => combineFields(cpu, i, (old, source) => (old & 0xf0) | (source & 0x0f)),
  MVZ: (cpu, i) => combineFields(cpu, i, (old, source) => (old & 0x0f) | (source & 0xf0)),
  TR: translate,
  TRT: (cpu, i) => translateAndTest(cpu, i, 1),
  TRTR: (cpu, i) => translateAndTest(cpu, i, -1),
};
