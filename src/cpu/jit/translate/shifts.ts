import type { Operation } from '../../operation';
import { ordered, zeroOrNot, fromCode } from '../conditions';
import type { Translation, Translations, Translator } from '../translator';
import { i64, type BinaryOperation, type Value } from '../wasm/value';
import { signedResult } from './arithmetic';
import { numberIn, operandsOf, pair, read, setPair } from './operands';

/** `count` is an i32 from 0 to 63. */
type Shift = (t: Translator, value: Value, count: Value) => Value;

/** WebAssembly takes a word's count modulo 32, so one that may be greater is applied to 64 bits. */
function shifted(name: 'shl' | 'shr' | 'sar', value: Value, count: Value): Value {
  if (value.type === 'i32' && count.constant !== undefined && count.constant < 32) return value.binary(name, count);
  return (name === 'sar' ? value.to('i64') : value.toUnsigned('i64')).binary(name, count.to('i64')).to(value.type);
}

const rightSigned: Shift = (t, value, count) => {
  const result = t.pin(shifted('sar', value, count));
  t.setCondition((kept) => ordered(kept, 0), result);
  return result;
};

const leftSigned: Shift = (t, value, count) => {
  const sign = value.like(-(2 ** (value.bits - 1)));
  const moved = t.pin(shifted('shl', value, count));
  const result = t.pin(moved.and(sign.xor(-1)).or(value.and(sign)));
  signedResult(t, result, (_, overflow) => overflow, t.pin(shifted('sar', moved, count).is('ne', value)));
  return result;
};

const shift =
  (operate: Shift): Translation =>
  (t, i) => {
    const source = operandsOf(i).at(-2)!;
    const value = source.pair ? t.pin(pair(t, i.r1)) : read(t, i, source);
    const result = operate(t, value, t.pin(numberIn(t, i).and(63)));
    if (source.pair) setPair(t, i.r1, result);
    else t.registers.set(i.r1, result);
  };

/** The top bit of I3 asks only for the condition code, and that of I4 for the unselected bits to be cleared. */
const OPTION = 0x80;

/** Ones from bit I3 to bit I4, wrapping around, of a field of `bits` bits. */
function selection({ i3, i4 }: Operation, bits: number): bigint {
  const from = (bit: number): bigint => (1n << BigInt(bits - bit)) - 1n;
  const [start, end] = [i3 & (bits - 1), i4 & (bits - 1)];
  return from(start) ^ from(end + 1) ^ (start <= end ? 0n : from(0));
}

const rotated = (t: Translator, i: Operation): Value => t.registers.whole(i.r2).binary('rotl', i.i5 & 63);

const rotateAndInsert =
  (bits: number, position: bigint): Translation =>
  (t, i) => {
    const mask = selection(i, bits) << position;
    const cleared = i.i4 & OPTION ? ((1n << BigInt(bits)) - 1n) << position : mask;
    t.registers.set(i.r1, rotated(t, i).and(mask).or(t.registers.whole(i.r1).and(~cleared)));
    if (i.instruction!.conditionRule) t.setCondition((kept) => ordered(kept, 0), t.registers.whole(i.r1));
  };

const rotateAndCombine =
  (name: BinaryOperation): Translation =>
  (t, i) => {
    const mask = selection(i, 64);
    const old = t.registers.whole(i.r1);
    const selected = t.pin(old.binary(name, rotated(t, i)).and(mask));
    t.setCondition(zeroOrNot, selected);
    if (!(i.i3 & OPTION)) t.registers.set(i.r1, old.and(~mask).or(selected));
  };

function findLeftmostOne(t: Translator, i: Operation): void {
  const value = t.pin(t.registers.whole(i.r2));
  t.setCondition((kept) => fromCode(kept.is('ne', 0).shl(1)), value);
  t.registers.set(i.r1, value.unary('clz'));
  t.registers.set(
    i.r1 + 1,
    value.and(
      i64(1n << 63n)
        .shr(value.unary('clz'))
        .xor(-1),
    ),
  );
}

function populationCount(t: Translator, i: Operation): void {
  const value = t.pin(t.registers.whole(i.r2));
  const pairs = t.pin(value.sub(value.shr(1).and(0x5555555555555555n)));
  const nibbles = t.pin(pairs.and(0x3333333333333333n).add(pairs.shr(2).and(0x3333333333333333n)));
  const bytes = nibbles.add(nibbles.shr(4)).and(0x0f0f0f0f0f0f0f0fn);
  t.setCondition(zeroOrNot, value);
  t.registers.set(i.r1, i.m3 & 8 ? bytes.mul(0x0101010101010101n).shr(56) : bytes);
}

export const shifts: Translations = {
  'SLL SLLK SLDL SLLG': shift((_, value, count) => shifted('shl', value, count)),
  'SRL SRLK SRDL SRLG': shift((_, value, count) => shifted('shr', value, count)),
  'SLA SLAK SLDA SLAG': shift(leftSigned),
  'SRA SRAK SRDA SRAG': shift(rightSigned),
  'RLL RLLG': shift((_, value, count) => value.binary('rotl', count.to(value.type))),
  'RISBG RISBGN': rotateAndInsert(64, 0n),
  RISBHG: rotateAndInsert(32, 32n),
  RISBLG: rotateAndInsert(32, 0n),
  RNSBG: rotateAndCombine('and'),
  ROSBG: rotateAndCombine('or'),
  RXSBG: rotateAndCombine('xor'),
  FLOGR: findLeftmostOne,
  POPCNT: populationCount,
};
