import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { SCRATCH, SECOND_SCRATCH } from '../registers';

const SIGN = 1 << 31;

const count = (cpu: Cpu, i: Operation): number => (cpu.low[i.b2] + i.d2) & 63;

const left = (word: number, by: number): number => (by < 32 ? word << by : 0);
const right = (word: number, by: number): number => (by < 32 ? (word >>> by) | 0 : 0);
/** The bits that enter a word from its neighbour in a shift of 0 to 31. Two steps, since JavaScript cannot shift by 32. */
const fromRight = (word: number, by: number): number => (word >>> 1) >>> (31 - by);
const fromLeft = (word: number, by: number): number => (word << 1) << (31 - by);

function rightSigned(cpu: Cpu, word: number, by: number): number {
  const result = word >> Math.min(by, 31);
  cpu.setSignCode(result);
  return result;
}

function leftSigned(cpu: Cpu, word: number, by: number): number {
  const shifted = left(word, by);
  const result = (shifted & ~SIGN) | (word & SIGN);
  if (shifted >> Math.min(by, 31) === word) cpu.setSignCode(result);
  else cpu.fixedPointOverflow();
  return result;
}

type Shift64 = (cpu: Cpu, to: number, from: number, by: number) => void;

const left64: Shift64 = ({ high, low }, to, from, by) => {
  const rest = low[from];
  high[to] = by < 32 ? (high[from] << by) | fromRight(rest, by) : rest << by;
  low[to] = left(rest, by);
};

const right64: Shift64 = ({ high, low }, to, from, by) => {
  const top = high[from];
  low[to] = by < 32 ? (low[from] >>> by) | fromLeft(top, by) : top >>> by;
  high[to] = right(top, by);
};

const rightSigned64: Shift64 = (cpu, to, from, by) => {
  const { high, low } = cpu;
  const top = high[from];
  low[to] = by < 32 ? (low[from] >>> by) | fromLeft(top, by) : top >> by;
  high[to] = top >> Math.min(by, 31);
  cpu.setSignCode64(to);
};

const leftSigned64: Shift64 = (cpu, to, from, by) => {
  const { high, low } = cpu;
  const top = high[from];
  const rest = low[from];
  left64(cpu, to, from, by);
  rightSigned64(cpu, SECOND_SCRATCH, to, by);
  high[to] = (high[to] & ~SIGN) | (top & SIGN);
  if (high[SECOND_SCRATCH] === top && low[SECOND_SCRATCH] === rest) cpu.setSignCode64(to);
  else cpu.fixedPointOverflow();
};

const rotate64: Shift64 = ({ high, low }, to, from, by) => {
  const top = by < 32 ? high[from] : low[from];
  const rest = by < 32 ? low[from] : high[from];
  high[to] = (top << by) | fromRight(rest, by & 31);
  low[to] = (rest << by) | fromRight(top, by & 31);
};

function shiftPair(cpu: Cpu, i: Operation, shift: Shift64): void {
  const { high, low } = cpu;
  high[SCRATCH] = low[i.r1];
  low[SCRATCH] = low[i.r1 + 1];
  shift(cpu, SCRATCH, SCRATCH, count(cpu, i));
  low[i.r1] = high[SCRATCH];
  low[i.r1 + 1] = low[SCRATCH];
}

/** Ones from bit `start` to bit `end` of a word, counted from its left. Either may lie outside the word. */
const bitRun = (start: number, end: number): number => right(-1, Math.max(start, 0)) & ~right(-1, Math.max(end + 1, 0));
/** A selection whose start is after its end wraps around. */
const selection = (start: number, end: number): number =>
  start <= end ? bitRun(start, end) : ~bitRun(end + 1, start - 1);

/** The top bit of I3 asks only for the condition code, and that of I4 for the unselected bits to be cleared. */
const OPTION = 0x80;

function insertSelected(words: Int32Array, i: Operation, mask: number): void {
  words[i.r1] = (words[SCRATCH] & mask) | (i.i4 & OPTION ? 0 : words[i.r1] & ~mask);
}

function rotateAndInsert(cpu: Cpu, i: Operation): void {
  rotate64(cpu, SCRATCH, i.r2, i.i5 & 63);
  insertSelected(cpu.high, i, selection(i.i3 & 63, i.i4 & 63));
  insertSelected(cpu.low, i, selection((i.i3 & 63) - 32, (i.i4 & 63) - 32));
}

function rotateAndInsertHalf(cpu: Cpu, i: Operation, words: Int32Array): void {
  rotate64(cpu, SCRATCH, i.r2, i.i5 & 63);
  insertSelected(words, i, selection(i.i3 & 31, i.i4 & 31));
}

const rotateAndCombine =
  (combine: (a: number, b: number) => number): Semantic =>
  (cpu, i) => {
    const combineHalf = (words: Int32Array, firstBit: number): number => {
      const mask = selection((i.i3 & 63) - firstBit, (i.i4 & 63) - firstBit);
      const selected = combine(words[i.r1], words[SCRATCH]) & mask;
      if (!(i.i3 & OPTION)) words[i.r1] = (words[i.r1] & ~mask) | selected;
      return selected;
    };
    rotate64(cpu, SCRATCH, i.r2, i.i5 & 63);
    cpu.conditionCode = combineHalf(cpu.high, 0) | combineHalf(cpu.low, 32) ? 1 : 0;
  };

export const shift: Semantics = {
  SLL: (cpu, i) => (cpu.low[i.r1] = left(cpu.low[i.r1], count(cpu, i))),
  SRL: (cpu, i) => (cpu.low[i.r1] = right(cpu.low[i.r1], count(cpu, i))),
  SLA: (cpu, i) => (cpu.low[i.r1] = leftSigned(cpu, cpu.low[i.r1], count(cpu, i))),
  SRA: (cpu, i) => (cpu.low[i.r1] = rightSigned(cpu, cpu.low[i.r1], count(cpu, i))),
  SLLK: (cpu, i) => (cpu.low[i.r1] = left(cpu.low[i.r3], count(cpu, i))),
  SRLK: (cpu, i) => (cpu.low[i.r1] = right(cpu.low[i.r3], count(cpu, i))),
  SLAK: (cpu, i) => (cpu.low[i.r1] = leftSigned(cpu, cpu.low[i.r3], count(cpu, i))),
  SRAK: (cpu, i) => (cpu.low[i.r1] = rightSigned(cpu, cpu.low[i.r3], count(cpu, i))),
  SLDL: (cpu, i) => shiftPair(cpu, i, left64),
  SRDL: (cpu, i) => shiftPair(cpu, i, right64),
  SLDA: (cpu, i) => shiftPair(cpu, i, leftSigned64),
  SRDA: (cpu, i) => shiftPair(cpu, i, rightSigned64),
  SLLG: (cpu, i) => left64(cpu, i.r1, i.r3, count(cpu, i)),
  SRLG: (cpu, i) => right64(cpu, i.r1, i.r3, count(cpu, i)),
  SLAG: (cpu, i) => leftSigned64(cpu, i.r1, i.r3, count(cpu, i)),
  SRAG: (cpu, i) => rightSigned64(cpu, i.r1, i.r3, count(cpu, i)),
  RLL: (cpu, i) => (cpu.low[i.r1] = (cpu.low[i.r3] << count(cpu, i)) | fromRight(cpu.low[i.r3], count(cpu, i) & 31)),
  RLLG: (cpu, i) => rotate64(cpu, i.r1, i.r3, count(cpu, i)),

  RISBG: (cpu, i) => {
    rotateAndInsert(cpu, i);
    cpu.setSignCode64(i.r1);
  },
  RISBGN: rotateAndInsert,
  RISBHG: (cpu, i) => rotateAndInsertHalf(cpu, i, cpu.high),
  RISBLG: (cpu, i) => rotateAndInsertHalf(cpu, i, cpu.low),
  RNSBG: rotateAndCombine((a, b) => a & b),
  ROSBG: rotateAndCombine((a, b) => a | b),
  RXSBG: rotateAndCombine((a, b) => a ^ b),
};
