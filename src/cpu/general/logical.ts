import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { SCRATCH } from '../registers';

export function bitsResult(cpu: Cpu, bits: number): number {
  cpu.conditionCode = bits === 0 ? 0 : 1;
  return bits;
}

export function setBits64(cpu: Cpu, r: number, high: number, low: number): void {
  cpu.high[r] = high;
  cpu.low[r] = low;
  bitsResult(cpu, high | low);
}

export const and64 = (cpu: Cpu, to: number, a: number, b: number): void =>
  setBits64(cpu, to, cpu.high[a] & cpu.high[b], cpu.low[a] & cpu.low[b]);
export const or64 = (cpu: Cpu, to: number, a: number, b: number): void =>
  setBits64(cpu, to, cpu.high[a] | cpu.high[b], cpu.low[a] | cpu.low[b]);
export const xor64 = (cpu: Cpu, to: number, a: number, b: number): void =>
  setBits64(cpu, to, cpu.high[a] ^ cpu.high[b], cpu.low[a] ^ cpu.low[b]);

type Bitwise = (a: number, b: number) => number;
const AND: Bitwise = (a, b) => a & b;
const OR: Bitwise = (a, b) => a | b;
const XOR: Bitwise = (a, b) => a ^ b;

/** The 32-bit and 64-bit three-register forms of one operation. */
const threeRegisters = (prefix: string, combine: Bitwise): Semantics => ({
  [`${prefix}RK`]: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, combine(cpu.low[i.r2], cpu.low[i.r3]))),
  [`${prefix}GRK`]: (cpu, i) =>
    setBits64(cpu, i.r1, combine(cpu.high[i.r2], cpu.high[i.r3]), combine(cpu.low[i.r2], cpu.low[i.r3])),
});

function combineByte(cpu: Cpu, i: Operation, combine: Bitwise): void {
  const { bytes } = cpu.storage;
  const address = cpu.storage.checkStore(cpu.address1(i), 1);
  bytes[address] = bitsResult(cpu, combine(bytes[address], i.i2));
}

/** Byte by byte from the left, so overlapping fields see each other's results. Returns the OR of the result's bytes. */
export function combineFields(cpu: Cpu, i: Operation, combine: Bitwise): number {
  const { storage } = cpu;
  const { bytes } = storage;
  const from = storage.checkFetch(cpu.address2(i), i.l1);
  const to = storage.checkStore(cpu.address1(i), i.l1);
  cpu.spend(i.l1);
  let any = 0;
  for (let at = 0; at < i.l1; at++) any |= bytes[to + at] = combine(bytes[to + at], bytes[from + at]);
  return any;
}

function exclusiveOrFields(cpu: Cpu, i: Operation): void {
  if (i.b1 === i.b2 && i.d1 === i.d2) {
    cpu.storage.fill(cpu.address1(i), i.l1, 0);
    cpu.conditionCode = 0;
  } else bitsResult(cpu, combineFields(cpu, i, XOR));
}

/** Works on the halfword of a register that lies `shift` bits from the right of `words[r1]`. */
function combineHalfword(cpu: Cpu, words: Int32Array, i: Operation, shift: number, combine: Bitwise): void {
  const result = bitsResult(cpu, combine((words[i.r1] >>> shift) & 0xffff, i.i2));
  words[i.r1] = (words[i.r1] & ~(0xffff << shift)) | (result << shift);
}

function testUnderMask(cpu: Cpu, value: number, mask: number, tellLeftmost: boolean): void {
  const selected = value & mask;
  if (selected === 0) cpu.conditionCode = 0;
  else if (selected === mask) cpu.conditionCode = 3;
  else cpu.conditionCode = tellLeftmost && Math.clz32(selected) === Math.clz32(mask) ? 2 : 1;
}

/** Each byte of the result counts the one bits in that byte. */
function countBitsByByte(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return (nibbles + (nibbles >>> 4)) & 0x0f0f0f0f;
}

function populationCount(cpu: Cpu, i: Operation): void {
  const high = countBitsByByte(cpu.high[i.r2]);
  const low = countBitsByByte(cpu.low[i.r2]);
  if (i.m3 & 8) setBits64(cpu, i.r1, 0, Math.imul(high + low, 0x01010101) >>> 24);
  else setBits64(cpu, i.r1, high, low);
}

const leadingZeros = ({ high, low }: Cpu, r: number): number =>
  high[r] === 0 ? 32 + Math.clz32(low[r]) : Math.clz32(high[r]);
const trailingZeros32 = (word: number): number => 32 - Math.clz32(~word & (word - 1));
const trailingZeros = ({ high, low }: Cpu, r: number): number =>
  low[r] === 0 ? 32 + trailingZeros32(high[r]) : trailingZeros32(low[r]);

function findLeftmostOne(cpu: Cpu, i: Operation): void {
  const position = leadingZeros(cpu, i.r2);
  cpu.copy64(SCRATCH, i.r2);
  (position < 32 ? cpu.high : cpu.low)[SCRATCH] &= ~(0x80000000 >>> position);
  cpu.copy64(i.r1 + 1, SCRATCH);
  cpu.unsigned(position, i.r1);
  cpu.conditionCode = position === 64 ? 0 : 2;
}

/** Moves bits between the places that a mask selects and a run at the left of the register. */
function gatherOrScatter(cpu: Cpu, i: Operation, gather: boolean): void {
  const source = cpu.uint64(i.r2);
  const mask = cpu.uint64(i.r3);
  let result = 0n;
  for (let place = 63n, packed = 63n; place >= 0n; place--) {
    if (!((mask >> place) & 1n)) continue;
    result |= gather ? ((source >> place) & 1n) << packed : ((source >> packed) & 1n) << place;
    packed--;
  }
  cpu.set64(i.r1, result);
}

export const logical: Semantics = {
  NR: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] & cpu.low[i.r2])),
  'N NY': (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] & cpu.word(i))),
  NILF: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] & i.i2)),
  NIHF: (cpu, i) => (cpu.high[i.r1] = bitsResult(cpu, cpu.high[i.r1] & i.i2)),
  NIHH: (cpu, i) => combineHalfword(cpu, cpu.high, i, 16, AND),
  NIHL: (cpu, i) => combineHalfword(cpu, cpu.high, i, 0, AND),
  NILH: (cpu, i) => combineHalfword(cpu, cpu.low, i, 16, AND),
  NILL: (cpu, i) => combineHalfword(cpu, cpu.low, i, 0, AND),
  NGR: (cpu, i) => and64(cpu, i.r1, i.r1, i.r2),
  NG: (cpu, i) => and64(cpu, i.r1, i.r1, cpu.doubleword(i)),
  'NI NIY': (cpu, i) => combineByte(cpu, i, AND),
  NC: (cpu, i) => bitsResult(cpu, combineFields(cpu, i, AND)),

  OR: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] | cpu.low[i.r2])),
  'O OY': (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] | cpu.word(i))),
  OILF: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] | i.i2)),
  OIHF: (cpu, i) => (cpu.high[i.r1] = bitsResult(cpu, cpu.high[i.r1] | i.i2)),
  OIHH: (cpu, i) => combineHalfword(cpu, cpu.high, i, 16, OR),
  OIHL: (cpu, i) => combineHalfword(cpu, cpu.high, i, 0, OR),
  OILH: (cpu, i) => combineHalfword(cpu, cpu.low, i, 16, OR),
  OILL: (cpu, i) => combineHalfword(cpu, cpu.low, i, 0, OR),
  OGR: (cpu, i) => or64(cpu, i.r1, i.r1, i.r2),
  OG: (cpu, i) => or64(cpu, i.r1, i.r1, cpu.doubleword(i)),
  'OI OIY': (cpu, i) => combineByte(cpu, i, OR),
  OC: (cpu, i) => bitsResult(cpu, combineFields(cpu, i, OR)),

  XR: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] ^ cpu.low[i.r2])),
  'X XY': (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] ^ cpu.word(i))),
  XILF: (cpu, i) => (cpu.low[i.r1] = bitsResult(cpu, cpu.low[i.r1] ^ i.i2)),
  XIHF: (cpu, i) => (cpu.high[i.r1] = bitsResult(cpu, cpu.high[i.r1] ^ i.i2)),
  XGR: (cpu, i) => xor64(cpu, i.r1, i.r1, i.r2),
  XG: (cpu, i) => xor64(cpu, i.r1, i.r1, cpu.doubleword(i)),
  'XI XIY': (cpu, i) => combineByte(cpu, i, XOR),
  XC: exclusiveOrFields,

  ...threeRegisters('N', AND),
  ...threeRegisters('O', OR),
  ...threeRegisters('X', XOR),
  ...threeRegisters('NC', (a, b) => a & ~b),
  ...threeRegisters('OC', (a, b) => a | ~b),
  ...threeRegisters('NN', (a, b) => ~(a & b)),
  ...threeRegisters('NO', (a, b) => ~(a | b)),
  ...threeRegisters('NX', (a, b) => ~(a ^ b)),

  'TM TMY': (cpu, i) => testUnderMask(cpu, cpu.storage.uint8(cpu.address1(i)), i.i2, false),
  TMHH: (cpu, i) => testUnderMask(cpu, cpu.high[i.r1] >>> 16, i.i2, true),
  TMHL: (cpu, i) => testUnderMask(cpu, cpu.high[i.r1], i.i2, true),
  TMLH: (cpu, i) => testUnderMask(cpu, cpu.low[i.r1] >>> 16, i.i2, true),
  TMLL: (cpu, i) => testUnderMask(cpu, cpu.low[i.r1], i.i2, true),

  POPCNT: populationCount,
  FLOGR: findLeftmostOne,
  CLZG: (cpu, i) => cpu.unsigned(leadingZeros(cpu, i.r2), i.r1),
  CTZG: (cpu, i) => cpu.unsigned(trailingZeros(cpu, i.r2), i.r1),
  BEXTG: (cpu, i) => gatherOrScatter(cpu, i, true),
  BDEPG: (cpu, i) => gatherOrScatter(cpu, i, false),
};
