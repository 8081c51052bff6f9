import { ProgramMask } from '../../programCheck';
import { loadField, storeField } from '../bigEndian';
import { arithmetic } from '../conditions';
import { digitsToBinary, hasBadDigit, toDigits } from '../routines/decimal';
import type { Translator } from '../translator';
import { i32, i64, type Value } from '../wasm/value';

/** An i64 holds this many digits as a binary number. Longer numbers are left to the interpreter. */
export const MAX_DIGITS = 18;
/** A field of up to this many bytes fits an i64 as it is, and holds LOW_DIGITS. */
export const SHORT_FIELD = 8;
const LOW_DIGITS = 15;

const power = (digits: number): bigint => 10n ** BigInt(digits);
export const digitsIn = (length: number): number => 2 * length - 1;

/** A bit for each sign code. */
const VALID_SIGNS = 0xfc00;
const ASCII_PLUS = 0x0008;
const MINUS_SIGNS = 0x2800;

export interface Packed {
  magnitude: Value;
  /** An i32 that is 1 or 0. */
  negative: Value;
}

/** How magnitudes are held while they are worked on. Both ways keep them in order. */
export interface Notation {
  read(t: Translator, address: Value, length: number): Packed;
  /** The magnitude must fit the field. */
  write(t: Translator, address: Value, length: number, value: Packed, offset?: number): void;
  /** The least magnitude with more digits than a field holds. */
  limit(length: number): bigint;
}

export const signed = ({ magnitude, negative }: Packed): Value => negative.choose(magnitude.negated(), magnitude);

export function split(t: Translator, value: Value): Packed {
  const pinned = t.pin(value);
  const negative = t.pin(pinned.is('lt', 0));
  return { magnitude: t.pin(signed({ magnitude: pinned, negative })), negative };
}

function readShort(t: Translator, address: Value, length: number, offset = 0): Packed {
  const field = t.pin(loadField(t.body, length, address, offset));
  const sign = t.pin(field.to('i32').and(15));
  const magnitude = t.pin(field.shr(4));
  const validSigns = i32(VALID_SIGNS | (t.cpu.settings.ascii ? ASCII_PLUS : 0));
  t.giveUpIf(hasBadDigit(magnitude).or(validSigns.shr(sign).and(1).xor(1)));
  return { magnitude, negative: t.pin(i32(MINUS_SIGNS).shr(sign).and(1)) };
}

/** A digit in each four bits, which spares short fields any conversion. */
export const DIGITS: Notation = {
  read: readShort,
  write: (t, address, length, { magnitude, negative }, offset) =>
    storeField(t.body, length, address, magnitude.shl(4).or(negative.or(0xc).to('i64')), offset),
  limit: (length) => 16n ** BigInt(digitsIn(length)),
};

export const BINARY: Notation = {
  read(t, address, length) {
    const { body } = t;
    const upperBytes = Math.max(0, length - SHORT_FIELD);
    const { magnitude: digits, negative } = readShort(t, address, length - upperBytes, upperBytes);
    const magnitude = body.variable(length === 1 ? digits : digitsToBinary(body, digits));
    if (upperBytes === 0) return { magnitude, negative };
    const upper = t.pin(loadField(body, upperBytes, address));
    body.when(upper.is('ne', 0), () => {
      t.giveUpIf(hasBadDigit(upper).or(upper.is('geU', 16 ** (MAX_DIGITS - LOW_DIGITS))));
      body.set(magnitude, magnitude.add(digitsToBinary(body, upper).mul(power(LOW_DIGITS))));
    });
    return { magnitude, negative };
  },
  write(t, address, length, { magnitude, negative }, offset = 0) {
    const { body } = t;
    const upperBytes = Math.max(0, length - SHORT_FIELD);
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
    DIGITS.write(t, address, length - upperBytes, { magnitude: t.call(toDigits, low), negative }, offset + upperBytes);
  },
  limit: (length) => power(Math.min(digitsIn(length), MAX_DIGITS + 1)),
};

/** For AP and its kin. Zero is plus, but an overflow keeps the sign with the last digits. */
export function storeResult(t: Translator, notation: Notation, address: Value, length: number, value: Packed): void {
  const kept = t.body.variable(value.magnitude);
  const negative = t.pin(value.negative.and(kept.is('ne', 0)));
  const limit = notation.limit(length);
  const overflows = t.pin(kept.is('geU', limit));
  if (t.cpu.programMask & ProgramMask.decimalOverflow) t.giveUpIf(overflows);
  else t.body.when(overflows, () => t.body.set(kept, kept.sub(kept.binary('divU', limit).mul(limit))));
  notation.write(t, address, length, { magnitude: kept, negative });
  t.setCondition(
    (magnitude, minus, overflow) => arithmetic(signed({ magnitude, negative: minus }), overflow),
    kept,
    negative,
    overflows,
  );
}
