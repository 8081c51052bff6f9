import type { Cpu } from '../cpu';
import type { Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { signedResult } from './add';

/** The left half of the unsigned 64-bit product. */
export function productHigh(a: number, b: number): number {
  const a0 = a & 0xffff;
  const a1 = a >>> 16;
  const b0 = b & 0xffff;
  const b1 = b >>> 16;
  const first = (Math.imul(a1, b0) + (Math.imul(a0, b0) >>> 16)) | 0;
  const second = (Math.imul(a0, b1) + (first & 0xffff)) | 0;
  return (Math.imul(a1, b1) + (first >>> 16) + (second >>> 16)) | 0;
}

function multiplyPair({ low }: Cpu, r1: number, b: number, isSigned: boolean): void {
  const a = low[r1 + 1];
  low[r1] = productHigh(a, b) - (isSigned ? ((a >> 31) & b) + ((b >> 31) & a) : 0);
  low[r1 + 1] = Math.imul(a, b);
}

function multiply64({ high, low }: Cpu, r1: number, r2: number): void {
  const a = low[r1];
  const b = low[r2];
  high[r1] = productHigh(a, b) + Math.imul(high[r1], b) + Math.imul(a, high[r2]);
  low[r1] = Math.imul(a, b);
}

function setPair64(cpu: Cpu, r1: number, product: bigint): void {
  cpu.set64(r1, product >> 64n);
  cpu.set64(r1 + 1, product);
}

function multiplyChecked(cpu: Cpu, r1: number, a: number, b: number): void {
  // The rounded product is good enough to tell overflow, but not to give the low bits.
  signedResult(cpu, a * b);
  cpu.low[r1] = Math.imul(a, b);
}

function multiplyChecked64(cpu: Cpu, r1: number, a: number, b: number): void {
  const product = cpu.int64(a) * cpu.int64(b);
  cpu.set64(r1, product);
  if (product === cpu.int64(r1)) cpu.setSignCode64(r1);
  else cpu.fixedPointOverflow();
}

const TWO_TO_32 = 2 ** 32;
/** A 64-bit value whose left half is below this is exact as a double, and so is its quotient once truncated. */
const EXACT_HIGH = 2 ** 20;

const divideCheck = (byZero: boolean): never =>
  raise(Interruption.fixedPointDivide, { cause: byZero ? 'zero-divisor' : 'result-too-large' });

/** The divisor comes already signed or unsigned. */
function dividePair({ low }: Cpu, r1: number, divisor: number, isSigned: boolean): void {
  if (divisor === 0) divideCheck(true);
  const high = isSigned ? low[r1] : low[r1] >>> 0;
  const rest = low[r1 + 1] >>> 0;
  const quotient =
    Math.abs(high) < EXACT_HIGH
      ? Math.trunc((high * TWO_TO_32 + rest) / divisor)
      : Number(((BigInt(high) << 32n) + BigInt(rest)) / BigInt(divisor));
  if (quotient !== (isSigned ? quotient | 0 : quotient >>> 0)) divideCheck(false);
  low[r1] = rest - Math.imul(quotient, divisor);
  low[r1 + 1] = quotient;
}

function setSmall64({ high, low }: Cpu, r: number, value: number): void {
  high[r] = Math.floor(value / TWO_TO_32);
  low[r] = value;
}

const isSmall = ({ high }: Cpu, r: number): boolean => Math.abs(high[r]) < EXACT_HIGH;

function divideSmall(cpu: Cpu, r1: number, r2: number): void {
  const dividend = cpu.high[r1 + 1] * TWO_TO_32 + (cpu.low[r1 + 1] >>> 0);
  const divisor = cpu.high[r2] * TWO_TO_32 + (cpu.low[r2] >>> 0);
  if (divisor === 0) divideCheck(true);
  const quotient = Math.trunc(dividend / divisor);
  setSmall64(cpu, r1, dividend - quotient * divisor);
  setSmall64(cpu, r1 + 1, quotient);
}

function divideWide(cpu: Cpu, r1: number, dividend: bigint, divisor: bigint, limit: bigint): void {
  if (divisor === 0n) divideCheck(true);
  const quotient = dividend / divisor;
  if (quotient >= limit) divideCheck(false);
  cpu.set64(r1, dividend % divisor);
  cpu.set64(r1 + 1, quotient);
}

function divideSingle(cpu: Cpu, r1: number, r2: number): void {
  if (isSmall(cpu, r1 + 1) && isSmall(cpu, r2)) divideSmall(cpu, r1, r2);
  else divideWide(cpu, r1, cpu.int64(r1 + 1), cpu.int64(r2), 1n << 63n);
}

function divideLogical64(cpu: Cpu, r1: number, r2: number): void {
  const { high, low } = cpu;
  if ((high[r1] | low[r1]) === 0 && (high[r1 + 1] | high[r2]) >>> 0 < EXACT_HIGH) divideSmall(cpu, r1, r2);
  else divideWide(cpu, r1, (cpu.uint64(r1) << 64n) | cpu.uint64(r1 + 1), cpu.uint64(r2), 1n << 64n);
}

export const multiplyAndDivide: Semantics = {
  MR: (cpu, i) => multiplyPair(cpu, i.r1, cpu.low[i.r2], true),
  'M MFY': (cpu, i) => multiplyPair(cpu, i.r1, cpu.word(i), true),
  MLR: (cpu, i) => multiplyPair(cpu, i.r1, cpu.low[i.r2], false),
  ML: (cpu, i) => multiplyPair(cpu, i.r1, cpu.word(i), false),
  'MH MHY': (cpu, i) => (cpu.low[i.r1] = Math.imul(cpu.low[i.r1], cpu.halfword(i))),
  'MHI MSFI': (cpu, i) => (cpu.low[i.r1] = Math.imul(cpu.low[i.r1], i.i2)),
  MSR: (cpu, i) => (cpu.low[i.r1] = Math.imul(cpu.low[i.r1], cpu.low[i.r2])),
  'MS MSY': (cpu, i) => (cpu.low[i.r1] = Math.imul(cpu.low[i.r1], cpu.word(i))),
  MSC: (cpu, i) => multiplyChecked(cpu, i.r1, cpu.low[i.r1], cpu.word(i)),
  MSRKC: (cpu, i) => multiplyChecked(cpu, i.r1, cpu.low[i.r2], cpu.low[i.r3]),
  MSGR: (cpu, i) => multiply64(cpu, i.r1, i.r2),
  MSG: (cpu, i) => multiply64(cpu, i.r1, cpu.doubleword(i)),
  MSGFR: (cpu, i) => multiply64(cpu, i.r1, cpu.signed(cpu.low[i.r2])),
  MSGF: (cpu, i) => multiply64(cpu, i.r1, cpu.signed(cpu.word(i))),
  MGH: (cpu, i) => multiply64(cpu, i.r1, cpu.signed(cpu.halfword(i))),
  'MGHI MSGFI': (cpu, i) => multiply64(cpu, i.r1, cpu.signed(i.i2)),
  MSGC: (cpu, i) => multiplyChecked64(cpu, i.r1, i.r1, cpu.doubleword(i)),
  MSGRKC: (cpu, i) => multiplyChecked64(cpu, i.r1, i.r2, i.r3),
  MG: (cpu, i) => setPair64(cpu, i.r1, cpu.int64(i.r1 + 1) * cpu.int64(cpu.doubleword(i))),
  MGRK: (cpu, i) => setPair64(cpu, i.r1, cpu.int64(i.r2) * cpu.int64(i.r3)),
  MLGR: (cpu, i) => setPair64(cpu, i.r1, cpu.uint64(i.r1 + 1) * cpu.uint64(i.r2)),
  MLG: (cpu, i) => setPair64(cpu, i.r1, cpu.uint64(i.r1 + 1) * cpu.uint64(cpu.doubleword(i))),

  DR: (cpu, i) => dividePair(cpu, i.r1, cpu.low[i.r2], true),
  D: (cpu, i) => dividePair(cpu, i.r1, cpu.word(i), true),
  DLR: (cpu, i) => dividePair(cpu, i.r1, cpu.low[i.r2] >>> 0, false),
  DL: (cpu, i) => dividePair(cpu, i.r1, cpu.word(i) >>> 0, false),
  DSGR: (cpu, i) => divideSingle(cpu, i.r1, i.r2),
  DSG: (cpu, i) => divideSingle(cpu, i.r1, cpu.doubleword(i)),
  DSGFR: (cpu, i) => divideSingle(cpu, i.r1, cpu.signed(cpu.low[i.r2])),
  DSGF: (cpu, i) => divideSingle(cpu, i.r1, cpu.signed(cpu.word(i))),
  DLGR: (cpu, i) => divideLogical64(cpu, i.r1, i.r2),
  DLG: (cpu, i) => divideLogical64(cpu, i.r1, cpu.doubleword(i)),
};
