import type { Operation } from '../../operation';
import { ProgramMask } from '../../programCheck';
import { loadField, pieces, storeField } from '../bigEndian';
import { arithmetic, fromCode, ordered } from '../conditions';
import { digitsToBinary, edit, pack, toBinary, toDigits, unpack } from '../routines/decimal';
import type { Translation, Translations, Translator } from '../translator';
import { load, store } from '../wasm/memory';
import { i32, i64, type Value } from '../wasm/value';
import { address1, address2, addressOf, markAddress, numberIn, operandsOf, perhaps, read } from './operands';

// Packed numbers are worked on as 64-bit integers. Any of more than 18 digits is left to the interpreter.

const MAX_DIGITS = 18;
/** The last eight bytes of a field hold this many digits. */
const LOW_DIGITS = 15;
const power = (digits: number): bigint => 10n ** BigInt(digits);
const digitsIn = (length: number): number => 2 * length - 1;

/** A bit for each sign code. */
const VALID_SIGNS = 0xfc00;
const ASCII_PLUS = 0x0008;
const MINUS_SIGNS = 0x2800;

interface Packed {
  magnitude: Value;
  /** An i32 that is 1 or 0. */
  negative: Value;
}

const signed = ({ magnitude, negative }: Packed): Value => negative.choose(magnitude.negated(), magnitude);

function split(t: Translator, value: Value): Packed {
  const pinned = t.pin(value);
  const negative = t.pin(pinned.is('lt', 0));
  return { magnitude: t.pin(signed({ magnitude: pinned, negative })), negative };
}

function readPacked(t: Translator, address: Value, length: number): Packed {
  const { body } = t;
  const upperBytes = Math.max(0, length - 8);
  const field = t.pin(loadField(body, length - upperBytes, address, upperBytes));
  const sign = t.pin(field.to('i32').and(15));
  const magnitude = body.variable(
    length === 1 ? field.is('ltU', 0xa0).choose(field.shr(4), -1) : digitsToBinary(body, t.pin(field.shr(4))),
  );
  const validSigns = i32(VALID_SIGNS | (t.cpu.settings.ascii ? ASCII_PLUS : 0));
  t.giveUpIf(magnitude.is('lt', 0).or(validSigns.shr(sign).and(1).xor(1)));
  if (upperBytes > 0) {
    const upper = t.pin(loadField(body, upperBytes, address));
    body.when(upper.is('ne', 0), () => {
      const value = t.pin(t.call(toBinary, upper));
      t.giveUpIf(value.is('geU', power(MAX_DIGITS - LOW_DIGITS)));
      body.set(magnitude, magnitude.add(value.mul(power(LOW_DIGITS))));
    });
  }
  return { magnitude, negative: t.pin(i32(MINUS_SIGNS).shr(sign).and(1)) };
}

/** The magnitude must fit the field. */
function writePacked(t: Translator, address: Value, length: number, { magnitude, negative }: Packed, offset = 0): void {
  const { body } = t;
  const upperBytes = Math.max(0, length - 8);
  const low = body.variable(magnitude);
  if (upperBytes > 0) {
    const upper = body.variable(i64(0));
    body.when(low.is('geU', power(LOW_DIGITS)), () => {
      body.set(upper, low.binary('divU', power(LOW_DIGITS)));
      body.set(low, low.sub(upper.mul(power(LOW_DIGITS))));
      body.set(upper, t.call(toDigits, upper));
    });
    storeField(body, upperBytes, address, upper, offset);
  }
  storeField(
    body,
    length - upperBytes,
    address,
    t.call(toDigits, low).shl(4).or(negative.or(0xc).to('i64')),
    offset + upperBytes,
  );
}

/** For AP and its kin. An overflow keeps the sign and the last digits. */
function storeResult(t: Translator, address: Value, length: number, value: Value): void {
  const pinned = t.pin(value);
  const { magnitude, negative } = split(t, pinned);
  const kept = t.body.variable(magnitude);
  const limit = power(Math.min(digitsIn(length), MAX_DIGITS + 1));
  const overflows = t.pin(magnitude.is('geU', limit));
  if (t.cpu.programMask & ProgramMask.decimalOverflow) t.giveUpIf(overflows);
  else t.body.when(overflows, () => t.body.set(kept, kept.sub(kept.binary('divU', limit).mul(limit))));
  writePacked(t, address, length, { magnitude: kept, negative });
  t.setCondition(arithmetic, pinned, overflows);
}

function twoFields(t: Translator, i: Operation): [Value, Packed] {
  const second = readPacked(t, t.checkFetch(address2(t, i), i.l2), i.l2);
  return [t.checkStore(address1(t, i), i.l1), second];
}

const addition =
  (name: 'add' | 'sub'): Translation =>
  (t, i) => {
    const [target, second] = twoFields(t, i);
    storeResult(t, target, i.l1, signed(readPacked(t, target, i.l1)).binary(name, signed(second)));
  };

function zeroAndAdd(t: Translator, i: Operation): void {
  const [target, second] = twoFields(t, i);
  storeResult(t, target, i.l1, signed(second));
}

function compare(t: Translator, i: Operation): void {
  const first = readPacked(t, t.checkFetch(address1(t, i), i.l1), i.l1);
  const second = readPacked(t, t.checkFetch(address2(t, i), i.l2), i.l2);
  t.setCondition((a, b) => ordered(a, b), signed(first), signed(second));
}

/** For MP and DP. `room` is the least number that does not fit in what the second operand's length leaves of the first. */
const withShortSecond =
  (operate: (t: Translator, i: Operation, target: Value, a: Packed, b: Packed, room: bigint) => void): Translation =>
  (t, i) => {
    if (i.l2 > 8 || i.l2 >= i.l1) return false;
    const [target, second] = twoFields(t, i);
    return operate(
      t,
      i,
      target,
      readPacked(t, target, i.l1),
      second,
      power(Math.min(digitsIn(i.l1 - i.l2), MAX_DIGITS)),
    );
  };

const multiply = withShortSecond((t, i, target, a, b, room) => {
  t.giveUpIf(a.magnitude.is('geU', room));
  if (digitsIn(i.l1) > MAX_DIGITS) t.giveUpIf(a.magnitude.to('f64').mul(b.magnitude.to('f64')).is('gt', 9e18));
  writePacked(t, target, i.l1, { magnitude: a.magnitude.mul(b.magnitude), negative: a.negative.xor(b.negative) });
});

const divide = withShortSecond((t, i, target, a, b, room) => {
  t.giveUpIf(b.magnitude.is('eq', 0));
  const quotient = t.pin(a.magnitude.binary('divU', b.magnitude));
  t.giveUpIf(quotient.is('geU', room));
  writePacked(t, target, i.l1 - i.l2, { magnitude: quotient, negative: a.negative.xor(b.negative) });
  writePacked(
    t,
    target,
    i.l2,
    { magnitude: a.magnitude.sub(quotient.mul(b.magnitude)), negative: a.negative },
    i.l1 - i.l2,
  );
});

function shiftAndRound(t: Translator, i: Operation): boolean {
  const amount = numberIn(t, i).constant;
  const shift = (amount! << 26) >> 26;
  if (amount === undefined || i.i3 > 9 || Math.abs(shift) > MAX_DIGITS) return false;
  const target = t.checkStore(address1(t, i), i.l1);
  const { magnitude, negative } = readPacked(t, target, i.l1);
  if (shift > 0) t.giveUpIf(magnitude.is('geU', power(MAX_DIGITS - shift)));
  const shifted =
    shift >= 0
      ? magnitude.mul(power(shift))
      : magnitude.add(BigInt(i.i3) * power(-shift - 1)).binary('divU', power(-shift));
  storeResult(t, target, i.l1, signed({ magnitude: t.pin(shifted), negative }));
  return true;
}

function convertToBinary(t: Translator, i: Operation): void {
  const [first, second] = operandsOf(i);
  const value = t.pin(signed(readPacked(t, t.checkFetch(addressOf(t, i, second), second.size), second.size)));
  if (first.size === 4) t.giveUpIf(value.to('i32').to('i64').is('ne', value));
  t.registers.set(i.r1, first.size === 4 ? value.to('i32') : value);
}

function convertToDecimal(t: Translator, i: Operation): void {
  const [first, second] = operandsOf(i);
  writePacked(t, t.checkStore(addressOf(t, i, second), second.size), second.size, split(t, read(t, i, first, 'i64')));
}

function packOrUnpack(t: Translator, i: Operation, isPack: boolean): void {
  const byte = t.secondByte ?? i32((i.head >> 16) & 0xff);
  const [first, second] = [byte.shr(4), byte.and(15)].map((code) => t.pin(code.add(1)));
  const source = t.checkFetch(address2(t, i), second.constant ?? second);
  const operands = [t.checkStore(address1(t, i), first.constant ?? first), source, first, second];
  t.body.emit(
    (isPack ? t.call(pack, ...operands) : t.call(unpack, ...operands, i32(t.cpu.settings.ascii ? 0x30 : 0xf0))).code,
  );
}

function moveWithOffset(t: Translator, i: Operation): void {
  const source = t.checkFetch(address2(t, i), i.l2);
  const target = t.checkStore(address1(t, i), i.l1);
  let carried = t.pin(load(1, target, i.l1 - 1).and(15));
  for (let place = 1; place <= i.l1; place++) {
    const byte = place <= i.l2 ? t.pin(load(1, source, i.l2 - place)) : i32(0);
    t.body.emit(store(1, target, byte.shl(4).or(carried), i.l1 - place));
    carried = byte.shr(4);
  }
}

function editField(t: Translator, i: Operation, marks: boolean): boolean {
  if (t.cpu.settings.ascii) return false;
  const source = address2(t, i);
  const start = t.checkStore(address1(t, i), i.l1);
  const work = i32(t.workArea + 16);
  // The result is made in the work area, which is right only while the digits do not come from the pattern.
  const sourceEnd = source.is('ltU', start.add(i.l1)).choose(start, t.cpu.storage.top);
  const outcome = t.pin(t.call(edit, start, source, i32(i.l1), sourceEnd, work));
  t.giveUpIf(outcome.is('lt', 0));
  for (const [at, size] of pieces(i.l1, 16)) t.body.emit(store(size, start, load(size, work, at), at));
  t.setCondition(fromCode, outcome.and(3));
  if (marks) perhaps(t, outcome.shr(2), () => markAddress(t, start.add(outcome.shr(2)).sub(1)));
  return true;
}

export const decimal: Translations = {
  AP: addition('add'),
  SP: addition('sub'),
  ZAP: zeroAndAdd,
  CP: compare,
  MP: multiply,
  DP: divide,
  SRP: shiftAndRound,
  'CVB CVBY CVBG': convertToBinary,
  'CVD CVDY CVDG': convertToDecimal,
  PACK: (t, i) => packOrUnpack(t, i, true),
  UNPK: (t, i) => packOrUnpack(t, i, false),
  MVO: moveWithOffset,
  ED: (t, i) => editField(t, i, false),
  EDMK: (t, i) => editField(t, i, true),
};
