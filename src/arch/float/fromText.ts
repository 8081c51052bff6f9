import { FLOAT_FORMATS } from './formats';
import { changeRadix, ROUNDINGS, roundToExponent, roundToPrecision, type Rounding } from './rounding';
import {
  bitsToBytes,
  digitCount,
  finite,
  isZero,
  power,
  special,
  type FloatFormat,
  type FloatKind,
  type FloatSize,
  type FloatValue,
} from './value';

export interface FloatConstant {
  kind: FloatKind;
  size: FloatSize;
  /** Bytes wanted, if fewer than `size`. HFP and BFP are then rounded to what fits. */
  length?: number;
  /** The scale modifier: leading zero digits of an HFP fraction. */
  scale?: number;
  /** The exponent modifier: a power of ten. */
  exponent?: number;
}

export type FloatProblem = 'syntax' | 'rounding-mode' | 'scale' | 'overflow' | 'underflow';

export interface FloatConversion {
  /** Always there: the largest number after an overflow, and zero after any other problem. */
  bytes: Uint8Array;
  problem?: FloatProblem;
}

interface Outcome {
  value: FloatValue;
  problem?: FloatProblem;
}

const NUMBER = /^([+-]?)(?:\((\w+)\)|(?=\.?\d)(\d*)\.?(\d*)(?:E([+-]?\d+))?)(?:R(\d+))?$/;
const DEFAULT_ROUNDING: Record<FloatKind, number> = { hfp: 1, bfp: 4, dfp: 8 };
const RADIX_ROUNDINGS = [1, 4, 5, 6, 7];
/** Beyond the range of every format, and small enough to raise ten to. */
const FAR_EXPONENT = 7000;

const zero = (format: FloatFormat, negative: boolean): FloatValue =>
  finite(negative, 0n, format.kind === 'dfp' ? 0 : format.minExponent);

/** How many of the format's last digits a shorter length cuts off. */
function digitsCut({ kind, size }: FloatFormat, length: number): number {
  if (kind === 'dfp') return 0;
  if (kind === 'bfp') return 8 * (size - length);
  return 2 * (size - length - (size === 16 && length <= 8 ? 1 : 0));
}

function greatest(format: FloatFormat, negative: boolean, cut: number): FloatValue {
  const { radix, precision, maxExponent } = format;
  return finite(negative, power(radix, precision) - power(radix, cut), maxExponent);
}

function namedValue(name: string, negative: boolean, format: FloatFormat, cut: number): FloatValue | undefined {
  const { kind, radix, precision, minExponent } = format;
  const nanPayload = kind === 'bfp' ? 1n << BigInt(precision - 3) : 0n;
  const values: Record<string, FloatValue | false> = {
    MAX: greatest(format, negative, cut),
    // For DFP, z390 takes MIN to be the smallest number of all.
    MIN: finite(negative, kind === 'dfp' ? 1n : power(radix, precision - 1), minExponent),
    DMIN: finite(negative, power(radix, cut), minExponent),
    INF: kind !== 'hfp' && special('infinity', negative),
    NAN: kind !== 'hfp' && special('quietNan', negative),
    QNAN: kind !== 'hfp' && special('quietNan', negative, nanPayload),
    SNAN: kind !== 'hfp' && special('signalingNan', negative, nanPayload),
  };
  return values[name] || undefined;
}

/** Rounds a decimal value to `precision` digits of the format, with `scale` zeros before them. */
function fit(decimal: FloatValue, format: FloatFormat, cut: number, scale: number, rounding: Rounding): Outcome {
  const { kind, radix, minExponent, maxExponent } = format;
  const { negative } = decimal;
  if (isZero(decimal)) {
    const exponent = Math.min(maxExponent, Math.max(minExponent, decimal.exponent));
    return { value: kind === 'dfp' ? finite(negative, 0n, exponent) : zero(format, negative) };
  }
  const precision = format.precision - cut - scale;
  const exact = changeRadix(decimal, 10, radix, precision);
  const { value } = roundToPrecision(exact, precision, radix, rounding, minExponent + cut);
  if (isZero(value)) return { value: zero(format, negative), problem: 'underflow' };
  const fullExponent = value.exponent + digitCount(value.coefficient, radix) + scale - format.precision;
  if (fullExponent > maxExponent) return { value: greatest(format, negative, cut), problem: 'overflow' };
  const exponent = kind === 'dfp' ? Math.min(value.exponent, maxExponent) : Math.max(fullExponent, minExponent);
  return { value: roundToExponent(value, exponent, radix, rounding).value };
}

function convert(text: string, format: FloatFormat, cut: number, { scale = 0, exponent = 0 }: FloatConstant): Outcome {
  const failure = (problem: FloatProblem): Outcome => ({ value: zero(format, false), problem });
  const match = NUMBER.exec(text.replaceAll(' ', '').toUpperCase());
  if (!match) return failure('syntax');
  const [, sign, name, whole, fraction, written, mode] = match;
  const modeNumber = mode === undefined ? DEFAULT_ROUNDING[format.kind] : Number(mode);
  const allowed = format.kind === 'dfp' ? modeNumber >= 8 && modeNumber <= 15 : RADIX_ROUNDINGS.includes(modeNumber);
  if (!allowed) return failure('rounding-mode');
  if (name !== undefined) {
    const value = namedValue(name, sign === '-', format, cut);
    return value ? { value } : failure('syntax');
  }
  const leadingZeros = format.kind === 'hfp' ? scale : 0;
  if (leadingZeros < 0 || (leadingZeros > 0 && leadingZeros >= format.precision - cut)) return failure('scale');
  const digits = whole + fraction;
  const tens = Number(written ?? 0) + exponent - fraction.length;
  const clamped = Math.min(FAR_EXPONENT, Math.max(-FAR_EXPONENT - digits.length, tens));
  const decimal = finite(sign === '-', BigInt(digits), clamped);
  return fit(decimal, format, Math.min(cut, format.precision - 1), leadingZeros, ROUNDINGS[modeNumber]!);
}

/** Converts one nominal value of a floating-point DC, such as `-1.5E3`, `0.1R5` or `(MAX)`, with correct rounding. */
export function floatFromText(text: string, constant: FloatConstant): FloatConversion {
  const format = FLOAT_FORMATS[constant.kind][constant.size];
  const length = Math.min(constant.length ?? format.size, format.size);
  const { value, problem } = convert(text, format, digitsCut(format, length), constant);
  return { bytes: bitsToBytes(format.pack(value), format.size).slice(0, length), problem };
}
