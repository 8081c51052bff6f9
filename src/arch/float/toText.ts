import { FLOAT_FORMATS } from './formats';
import { changeRadix, roundToPrecision, trimZeros } from './rounding';
import {
  bytesToBits,
  finite,
  isZero,
  type FloatFormat,
  type FloatKind,
  type FloatSize,
  type FloatValue,
} from './value';

const NAMES = { infinity: 'Infinity', quietNan: 'NaN', signalingNan: 'sNaN' };
/** Enough for any number to read back as itself. */
const MOST_DIGITS = 36;

function shortest(value: FloatValue, decimal: FloatValue, { radix, precision, minExponent }: FloatFormat): FloatValue {
  const wanted = trimZeros(value, radix, Infinity);
  for (let digits = 1; ; digits++) {
    const candidate = roundToPrecision(decimal, digits, 10, 'nearestEven').value;
    const exact = changeRadix(candidate, 10, radix, precision);
    const back = trimZeros(
      roundToPrecision(exact, precision, radix, 'nearestEven', minExponent).value,
      radix,
      Infinity,
    );
    if (digits === MOST_DIGITS || (back.coefficient === wanted.coefficient && back.exponent === wanted.exponent))
      return candidate;
  }
}

/**
 * The 4, 8 or 16 bytes of a number as a decimal value: rounded to `digits` if that is given, and otherwise the shortest
 * that reads back the same. A DFP number keeps its trailing zeros, and others have none after the point.
 */
export function floatToDecimal(bytes: Uint8Array, kind: FloatKind, digits?: number): FloatValue {
  const format = FLOAT_FORMATS[kind][bytes.length as FloatSize];
  const value = format.unpack(bytesToBits(bytes));
  if (value.category !== 'finite') return value;
  if (kind === 'dfp') return roundToPrecision(value, digits ?? MOST_DIGITS, 10, 'nearestEven').value;
  if (isZero(value)) return finite(value.negative, 0n, 0);
  const decimal = changeRadix(value, format.radix, 10, Math.max(digits ?? 0, MOST_DIGITS));
  const rounded = digits
    ? roundToPrecision(decimal, digits, 10, 'nearestEven').value
    : shortest(value, decimal, format);
  return trimZeros(rounded, 10, rounded.exponent > 0 ? Infinity : 0);
}

/** Small exponents are written out, as in `120` and `0.005`; others give text such as `1.5E+30`. */
export function decimalToText({ category, negative, coefficient, exponent }: FloatValue, plainZeros = 0): string {
  const sign = negative ? '-' : '';
  if (category !== 'finite') return sign + NAMES[category];
  const digits = coefficient.toString();
  const leading = exponent + digits.length - 1;
  if (exponent > plainZeros || leading < -6) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
    return `${sign}${digits[0]}${fraction}E${leading < 0 ? '' : '+'}${leading}`;
  }
  if (exponent >= 0) return sign + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

const PLAIN_ZEROS = 15;

/** See `floatToDecimal`. A DFP number's text tells its cohort, so `1E+2` is not shown as `100`. */
export const floatToText = (bytes: Uint8Array, kind: FloatKind, digits?: number): string =>
  decimalToText(floatToDecimal(bytes, kind, digits), kind === 'dfp' ? 0 : PLAIN_ZEROS);
