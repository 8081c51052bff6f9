import type { Cpu } from '../cpu';
import { pointerMode } from '../general/branch';
import { registerCount } from '../general/load';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { loadPswWords, pswWords } from '../psw';
import { SCRATCH, type AddressingMode } from '../registers';

/** What BAKR saves. */
export interface LinkageEntry {
  readonly high: Int32Array;
  readonly low: Int32Array;
  readonly access: Int32Array;
  readonly psw: readonly [number, number];
  readonly returnAddress: bigint;
  /** Marked with the addressing mode, as BASSM would mark it. */
  readonly branchAddress: bigint;
  /** Made by PC, not by BAKR. */
  readonly isCall: boolean;
  readonly modifiable: readonly [number, number];
}

/** The most that z/OS lets a task's stack grow to. */
const MAX_ENTRIES = 16_000;
const MODE_MARKS: Record<AddressingMode, bigint> = { 24: 0n, 31: 1n << 31n, 64: 1n };

const addressBits = (cpu: Cpu, r: number, mode: AddressingMode): bigint => BigInt.asUintN(mode, cpu.uint64(r));

/** With registers 0, as PC has them, it saves the next instruction's address and does not branch. */
function branchAndStack(cpu: Cpu, i: Operation, isCall = false): void {
  if (cpu.linkageStack.length >= MAX_ENTRIES) raise(Interruption.stackFull);
  const { amode } = cpu;
  const returnMode = i.r1 === 0 ? amode : pointerMode(cpu.low[i.r1]);
  cpu.amode = returnMode;
  const psw = pswWords(cpu);
  cpu.amode = amode;
  cpu.linkageStack.push({
    high: cpu.high.slice(0, 16),
    low: cpu.low.slice(0, 16),
    access: cpu.access.slice(),
    psw,
    returnAddress: i.r1 === 0 ? BigInt(cpu.pc) : addressBits(cpu, i.r1, returnMode) & ~1n,
    branchAddress: (i.r2 === 0 ? BigInt(cpu.pc) : addressBits(cpu, i.r2, amode)) | MODE_MARKS[amode],
    isCall,
    modifiable: [0, 0],
  });
  if (i.r2 !== 0) cpu.branch(cpu.addressIn(i.r2));
}

const currentEntry = (cpu: Cpu): LinkageEntry => cpu.linkageStack.at(-1) ?? raise(Interruption.stackEmpty);

function restoreRegisters(cpu: Cpu, first: number, count: number, wholeRegisters: boolean): void {
  const entry = currentEntry(cpu);
  for (let n = 0; n < count; n++) {
    const r = (first + n) & 15;
    cpu.low[r] = entry.low[r];
    cpu.access[r] = entry.access[r];
    if (wholeRegisters) cpu.high[r] = entry.high[r];
  }
}

function programReturn(cpu: Cpu): void {
  restoreRegisters(cpu, 2, 13, true);
  const { psw, returnAddress } = cpu.linkageStack.pop()!;
  loadPswWords(cpu, ...psw);
  cpu.set64(SCRATCH, returnAddress);
  cpu.branch(cpu.addressIn(SCRATCH));
}

/** Bit 12, which marks the eight-byte form of the PSW. */
const SHORT_PSW_BIT = 0x00080000;
/** The PSW-key mask that allows key 8 alone, with address-space number 0. */
const KEY_MASK = 0x00800000;

function extractStackedState(cpu: Cpu, i: Operation): void {
  const code = cpu.low[i.r2] & 0xff;
  if (code > 4) raise(Interruption.specification);
  const { psw, returnAddress, branchAddress, modifiable, isCall } = currentEntry(cpu);
  const word = (value: bigint): number => Number(BigInt.asIntN(32, value));
  const beyond31Bits = returnAddress >> 31n ? 1 : 0;
  if (code === 4) {
    [cpu.high[i.r1], cpu.low[i.r1]] = psw;
    cpu.set64(i.r1 + 1, returnAddress);
  } else {
    [cpu.low[i.r1], cpu.low[i.r1 + 1]] = [
      [KEY_MASK, 0],
      [psw[0] | SHORT_PSW_BIT, psw[1] | (word(returnAddress) & 0x7fffffff) | beyond31Bits],
      [word(branchAddress >> 32n), word(branchAddress)],
      modifiable,
    ][code];
  }
  cpu.conditionCode = isCall ? 1 : 0;
}

function modifyStackedState(cpu: Cpu, i: Operation): void {
  const entry = currentEntry(cpu);
  cpu.linkageStack[cpu.linkageStack.length - 1] = { ...entry, modifiable: [cpu.low[i.r1], cpu.low[i.r1 + 1]] };
}

export const linkageStack: Semantics = {
  BAKR: branchAndStack,
  // There are no entry tables, so as in z390 the operand is the routine's address and not its number.
  PC: (cpu, i) => {
    branchAndStack(cpu, i, true);
    cpu.branch(cpu.address2(i));
  },
  PR: programReturn,
  EREG: (cpu, i) => restoreRegisters(cpu, i.r1, registerCount(i.r1, i.r2), false),
  EREGG: (cpu, i) => restoreRegisters(cpu, i.r1, registerCount(i.r1, i.r2), true),
  ESTA: extractStackedState,
  MSTA: modifyStackedState,
};
