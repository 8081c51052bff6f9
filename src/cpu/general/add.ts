import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { SECOND_SCRATCH } from '../registers';

/** Sets the condition code from an exact sum or difference, and returns its low 32 bits. */
export function signedResult(cpu: Cpu, exact: number): number {
  const result = exact | 0;
  if (result === exact) cpu.setSignCode(result);
  else cpu.fixedPointOverflow();
  return result;
}

const carryOut = (a: number, b: number, sum: number): number => ((a & b) | ((a | b) & ~sum)) >>> 31;
const carryIn = (cpu: Cpu): number => cpu.conditionCode >> 1;

/** Subtracting is adding the complement with a carry of 1; a carry out then means no borrow. */
export function addLogical(cpu: Cpu, a: number, b: number, carry: number): number {
  const sum = (a + b + carry) | 0;
  cpu.conditionCode = 2 * carryOut(a, b, sum) + (sum === 0 ? 0 : 1);
  return sum;
}

/** What to do with the second operand of a 64-bit sum: the bits to invert. */
export const PLUS = 0;
export const MINUS = -1;

export function add64(cpu: Cpu, to: number, a: number, b: number, invert: number): void {
  const { high, low } = cpu;
  const highA = high[a];
  const highB = high[b] ^ invert;
  const lowB = low[b] ^ invert;
  const lowSum = (low[a] + lowB - invert) | 0;
  const highSum = (highA + highB + carryOut(low[a], lowB, lowSum)) | 0;
  high[to] = highSum;
  low[to] = lowSum;
  if (((highA ^ highSum) & (highB ^ highSum)) < 0) cpu.fixedPointOverflow();
  else cpu.setSignCode64(to);
}

export function addLogical64(cpu: Cpu, to: number, a: number, b: number, invert: number, carry = invert & 1): void {
  const { high, low } = cpu;
  const highB = high[b] ^ invert;
  const lowB = low[b] ^ invert;
  const lowSum = (low[a] + lowB + carry) | 0;
  const highSum = (high[a] + highB + carryOut(low[a], lowB, lowSum)) | 0;
  cpu.conditionCode = 2 * carryOut(high[a], highB, highSum) + ((highSum | lowSum) === 0 ? 0 : 1);
  high[to] = highSum;
  low[to] = lowSum;
}

/** A 64-bit sum that leaves the condition code alone. */
export function addQuietly64({ high, low }: Cpu, to: number, a: number, b: number): void {
  const lowSum = (low[a] + low[b]) | 0;
  high[to] = high[a] + high[b] + carryOut(low[a], low[b], lowSum);
  low[to] = lowSum;
}

function addToWord(cpu: Cpu, i: Operation, isSigned: boolean): void {
  const { view } = cpu.storage;
  const address = cpu.storage.checkStore(cpu.address1(i), 4);
  const old = view.getInt32(address);
  view.setInt32(address, isSigned ? signedResult(cpu, old + i.i2) : addLogical(cpu, old, i.i2, 0));
}

function addToDoubleword(cpu: Cpu, i: Operation, addition: typeof add64): void {
  const address = cpu.storage.checkStore(cpu.address1(i), 8);
  const sum = cpu.doublewordAt(address);
  addition(cpu, sum, sum, cpu.signed(i.i2, SECOND_SCRATCH), PLUS);
  cpu.storage.view.setBigUint64(address, cpu.uint64(sum));
}

export const add: Semantics = {
  AR: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] + cpu.low[i.r2])),
  'A AY': (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] + cpu.word(i))),
  'AH AHY': (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] + cpu.halfword(i))),
  'AHI AFI': (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] + i.i2)),
  ARK: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r2] + cpu.low[i.r3])),
  AHIK: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r3] + i.i2)),
  AHHHR: (cpu, i) => (cpu.high[i.r1] = signedResult(cpu, cpu.high[i.r2] + cpu.high[i.r3])),
  AHHLR: (cpu, i) => (cpu.high[i.r1] = signedResult(cpu, cpu.high[i.r2] + cpu.low[i.r3])),
  AIH: (cpu, i) => (cpu.high[i.r1] = signedResult(cpu, cpu.high[i.r1] + i.i2)),
  ASI: (cpu, i) => addToWord(cpu, i, true),
  AGR: (cpu, i) => add64(cpu, i.r1, i.r1, i.r2, PLUS),
  AG: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.doubleword(i), PLUS),
  AGFR: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(cpu.low[i.r2]), PLUS),
  AGF: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(cpu.word(i)), PLUS),
  AGH: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(cpu.halfword(i)), PLUS),
  'AGHI AGFI': (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(i.i2), PLUS),
  AGRK: (cpu, i) => add64(cpu, i.r1, i.r2, i.r3, PLUS),
  AGHIK: (cpu, i) => add64(cpu, i.r1, i.r3, cpu.signed(i.i2), PLUS),
  AGSI: (cpu, i) => addToDoubleword(cpu, i, add64),

  ALR: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], cpu.low[i.r2], 0)),
  'AL ALY': (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], cpu.word(i), 0)),
  ALFI: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], i.i2, 0)),
  ALRK: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r2], cpu.low[i.r3], 0)),
  ALHSIK: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r3], i.i2, 0)),
  ALHHHR: (cpu, i) => (cpu.high[i.r1] = addLogical(cpu, cpu.high[i.r2], cpu.high[i.r3], 0)),
  ALHHLR: (cpu, i) => (cpu.high[i.r1] = addLogical(cpu, cpu.high[i.r2], cpu.low[i.r3], 0)),
  ALSIH: (cpu, i) => (cpu.high[i.r1] = addLogical(cpu, cpu.high[i.r1], i.i2, 0)),
  ALSIHN: (cpu, i) => (cpu.high[i.r1] += i.i2),
  ALSI: (cpu, i) => addToWord(cpu, i, false),
  ALCR: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], cpu.low[i.r2], carryIn(cpu))),
  ALC: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], cpu.word(i), carryIn(cpu))),
  ALGR: (cpu, i) => addLogical64(cpu, i.r1, i.r1, i.r2, PLUS),
  ALG: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.doubleword(i), PLUS),
  ALGFR: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.unsigned(cpu.low[i.r2]), PLUS),
  ALGF: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.unsigned(cpu.word(i)), PLUS),
  ALGFI: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.unsigned(i.i2), PLUS),
  ALGRK: (cpu, i) => addLogical64(cpu, i.r1, i.r2, i.r3, PLUS),
  ALGHSIK: (cpu, i) => addLogical64(cpu, i.r1, i.r3, cpu.signed(i.i2), PLUS),
  ALGSI: (cpu, i) => addToDoubleword(cpu, i, addLogical64),
  ALCGR: (cpu, i) => addLogical64(cpu, i.r1, i.r1, i.r2, PLUS, carryIn(cpu)),
  ALCG: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.doubleword(i), PLUS, carryIn(cpu)),

  SR: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] - cpu.low[i.r2])),
  'S SY': (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] - cpu.word(i))),
  'SH SHY': (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r1] - cpu.halfword(i))),
  SRK: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, cpu.low[i.r2] - cpu.low[i.r3])),
  SHHHR: (cpu, i) => (cpu.high[i.r1] = signedResult(cpu, cpu.high[i.r2] - cpu.high[i.r3])),
  SHHLR: (cpu, i) => (cpu.high[i.r1] = signedResult(cpu, cpu.high[i.r2] - cpu.low[i.r3])),
  SGR: (cpu, i) => add64(cpu, i.r1, i.r1, i.r2, MINUS),
  SG: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.doubleword(i), MINUS),
  SGFR: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(cpu.low[i.r2]), MINUS),
  SGF: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(cpu.word(i)), MINUS),
  SGH: (cpu, i) => add64(cpu, i.r1, i.r1, cpu.signed(cpu.halfword(i)), MINUS),
  SGRK: (cpu, i) => add64(cpu, i.r1, i.r2, i.r3, MINUS),

  SLR: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], ~cpu.low[i.r2], 1)),
  'SL SLY': (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], ~cpu.word(i), 1)),
  SLFI: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], ~i.i2, 1)),
  SLRK: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r2], ~cpu.low[i.r3], 1)),
  SLHHHR: (cpu, i) => (cpu.high[i.r1] = addLogical(cpu, cpu.high[i.r2], ~cpu.high[i.r3], 1)),
  SLHHLR: (cpu, i) => (cpu.high[i.r1] = addLogical(cpu, cpu.high[i.r2], ~cpu.low[i.r3], 1)),
  SLBR: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], ~cpu.low[i.r2], carryIn(cpu))),
  SLB: (cpu, i) => (cpu.low[i.r1] = addLogical(cpu, cpu.low[i.r1], ~cpu.word(i), carryIn(cpu))),
  SLGR: (cpu, i) => addLogical64(cpu, i.r1, i.r1, i.r2, MINUS),
  SLG: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.doubleword(i), MINUS),
  SLGFR: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.unsigned(cpu.low[i.r2]), MINUS),
  SLGF: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.unsigned(cpu.word(i)), MINUS),
  SLGFI: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.unsigned(i.i2), MINUS),
  SLGRK: (cpu, i) => addLogical64(cpu, i.r1, i.r2, i.r3, MINUS),
  SLBGR: (cpu, i) => addLogical64(cpu, i.r1, i.r1, i.r2, MINUS, carryIn(cpu)),
  SLBG: (cpu, i) => addLogical64(cpu, i.r1, i.r1, cpu.doubleword(i), MINUS, carryIn(cpu)),
};
