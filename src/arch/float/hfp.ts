import { finite, type FloatFormat, type FloatSize, type FloatValue } from './value';

export const HFP_BIAS = 64;
const LONG_DIGITS = 14;
const LONG_FRACTION = (1n << 56n) - 1n;

function simpleFormat(size: 4 | 8): FloatFormat {
  const precision = 2 * size - 2;
  const fractionBits = BigInt(4 * precision);
  const minExponent = -HFP_BIAS - precision;
  return {
    kind: 'hfp',
    size,
    radix: 16,
    precision,
    minExponent,
    maxExponent: minExponent + 127,
    unpack(bits) {
      const head = Number(bits >> fractionBits);
      return finite(head > 127, BigInt.asUintN(4 * precision, bits), minExponent + (head & 127));
    },
    pack: ({ negative, coefficient, exponent }) =>
      (BigInt((negative ? 128 : 0) | ((exponent - minExponent) & 127)) << fractionBits) | coefficient,
  };
}

const LONG = simpleFormat(8);

/** Two long numbers. The second one's sign and characteristic are made to match, and are ignored when read. */
const EXTENDED: FloatFormat = {
  ...LONG,
  size: 16,
  precision: 2 * LONG_DIGITS,
  minExponent: LONG.minExponent - LONG_DIGITS,
  maxExponent: LONG.maxExponent - LONG_DIGITS,
  unpack(bits) {
    const { negative, coefficient, exponent } = LONG.unpack(bits >> 64n);
    return finite(negative, (coefficient << 56n) | (bits & LONG_FRACTION), exponent - LONG_DIGITS);
  },
  pack({ negative, coefficient, exponent }: FloatValue) {
    const isTrueZero = coefficient === 0n && exponent === EXTENDED.minExponent;
    const high = LONG.pack(finite(negative, coefficient >> 56n, exponent + LONG_DIGITS));
    const low = LONG.pack(finite(negative, coefficient & LONG_FRACTION, isTrueZero ? LONG.minExponent : exponent));
    return (high << 64n) | low;
  },
};

/** Packing does not normalize, and wraps a characteristic that is out of range. */
export const HFP: Record<FloatSize, FloatFormat> = { 4: simpleFormat(4), 8: LONG, 16: EXTENDED };
