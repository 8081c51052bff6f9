import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { ZERO } from '../registers';
import { inLowHalf, inRegister, inStorage, type Place } from './interlocked';

// The two instructions for tournament sorts. They use whole registers in 64-bit mode, and otherwise the low halves.

const registerIn = (cpu: Cpu, r: number): Place => (cpu.amode === 64 ? inRegister : inLowHalf)(cpu, r);
const wordBytes = (cpu: Cpu): number => (cpu.amode === 64 ? 8 : 4);
const signBit = (cpu: Cpu): bigint => 1n << BigInt(8 * wordBytes(cpu) - 1);

function exchange(a: Place, b: Place): void {
  const value = a.get();
  a.set(b.get());
  b.set(value);
}

function compareAndFormCodeword(cpu: Cpu, i: Operation): void {
  const control = cpu.low[i.b2] + i.d2;
  const descending = (control & 1) === 1;
  const size = wordBytes(cpu) - 2;
  const [first, index, third] = [1, 2, 3].map((r) => registerIn(cpu, r));
  if ((cpu.low[1] | cpu.low[2] | cpu.low[3]) & 1) raise(Interruption.specification);
  for (let at = cpu.low[2] & 0xffff; at <= (control & 0x7ffe); at += size) {
    const [a, b] = [1, 3].map((r) => inStorage(cpu, cpu.address(ZERO, r, at), size, 1).get());
    index.set(index.get() + BigInt(size));
    cpu.spend(256);
    if (a === b) continue;
    const outOfOrder = a > b !== descending;
    const loser = outOfOrder ? a : b;
    index.set((index.get() << BigInt(8 * size)) | BigInt.asUintN(8 * size, descending ? loser : ~loser));
    if (outOfOrder) exchange(first, third);
    cpu.conditionCode = outOfOrder ? 2 : 1;
    return;
  }
  index.set(third.get() | signBit(cpu));
  cpu.conditionCode = 0;
}

/** Carries the node in R0 and R1 up from the node at offset R5 of the tree at R4, leaving each loser behind. */
function updateTree(cpu: Cpu): number {
  const size = wordBytes(cpu);
  const [codeword, data, foundCodeword, foundData, , offset] = [0, 1, 2, 3, 4, 5].map((r) => registerIn(cpu, r));
  if ((cpu.low[4] | cpu.low[5]) & (2 * size - 1)) raise(Interruption.specification);
  for (;;) {
    offset.set((offset.get() >> 1n) & BigInt(-2 * size));
    if (offset.get() === 0n) return 1;
    if (codeword.get() & signBit(cpu)) return 3;
    const node = [0, size].map((part) => inStorage(cpu, cpu.address(4, 5, part), size));
    if (codeword.get() === node[0].get()) {
      foundCodeword.set(node[0].get());
      foundData.set(node[1].get());
      return 0;
    }
    if (codeword.get() < node[0].get()) [codeword, data].forEach((register, part) => exchange(node[part], register));
  }
}

export const sorting: Semantics = {
  CFC: compareAndFormCodeword,
  UPT: (cpu) => (cpu.conditionCode = updateTree(cpu)),
};
