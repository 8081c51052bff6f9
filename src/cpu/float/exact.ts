import {
  digitCount,
  finite,
  power,
  signedCoefficient,
  withSign,
  type FloatFormat,
  type FloatValue,
} from '../../arch/float/value';

// Arithmetic on finite values, before rounding.

export const product = (a: FloatValue, b: FloatValue): FloatValue =>
  finite(a.negative !== b.negative, a.coefficient * b.coefficient, a.exponent + b.exponent);

export const negated = (value: FloatValue): FloatValue => withSign(value, !value.negative);

/** Exact, or good for rounding to the format. Unlike signs that cancel give -0 only if `negativeZero` says so. */
export function sum(a: FloatValue, b: FloatValue, { radix, precision }: FloatFormat, negativeZero = false): FloatValue {
  const [high, low] = a.exponent >= b.exponent ? [a, b] : [b, a];
  let { exponent } = low;
  let addend = signedCoefficient(low);
  const floor = high.exponent - precision - 4;
  if (high.coefficient !== 0n && exponent < floor && exponent + digitCount(low.coefficient, radix) <= floor) {
    // So far below the other operand, only the sign can matter.
    exponent = floor;
    if (addend !== 0n) addend = low.negative ? -1n : 1n;
  }
  const total = (high.coefficient && signedCoefficient(high) * power(radix, high.exponent - exponent)) + addend;
  if (total === 0n) return finite(a.negative === b.negative ? a.negative : negativeZero, 0n, exponent);
  return finite(total < 0n, total < 0n ? -total : total, exponent);
}
