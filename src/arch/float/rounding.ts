import { digitCount, finite, power, type FloatValue, type Radix } from './value';

/** `shorter` is "round to prepare for shorter precision". */
export type Rounding =
  'nearestEven' | 'nearestAway' | 'nearestZero' | 'zero' | 'away' | 'ceiling' | 'floor' | 'shorter';

/** By the number that names each in an instruction's mask, and after R in a constant. */
export const ROUNDINGS: readonly (Rounding | undefined)[] = [
  undefined,
  'nearestAway',
  undefined,
  'shorter',
  'nearestEven',
  'zero',
  'ceiling',
  'floor',
  'nearestEven',
  'zero',
  'ceiling',
  'floor',
  'nearestAway',
  'nearestZero',
  'away',
  'shorter',
];

export interface Rounded {
  value: FloatValue;
  inexact: boolean;
  /** The magnitude grew. */
  incremented: boolean;
}

/** `half` is the sign of the dropped part less one half. */
function roundsUp(rounding: Rounding, negative: boolean, kept: bigint, half: number, radix: Radix): boolean {
  switch (rounding) {
    case 'nearestEven':
      return half > 0 || (half === 0 && (kept & 1n) === 1n);
    case 'nearestAway':
      return half >= 0;
    case 'nearestZero':
      return half > 0;
    case 'zero':
      return false;
    case 'away':
      return true;
    case 'ceiling':
      return !negative;
    case 'floor':
      return negative;
    case 'shorter':
      return kept % (radix === 10 ? 5n : 2n) === 0n;
  }
}

/** Gives a finite value another exponent, dropping digits or adding zeros. */
export function roundToExponent(value: FloatValue, exponent: number, radix: Radix, rounding: Rounding): Rounded {
  const { negative, coefficient } = value;
  if (exponent === value.exponent)
    return { value: finite(negative, coefficient, exponent), inexact: false, incremented: false };
  if (exponent < value.exponent) {
    const padded = coefficient && coefficient * power(radix, value.exponent - exponent);
    return { value: finite(negative, padded, exponent), inexact: false, incremented: false };
  }
  const distance = exponent - value.exponent;
  const unit = power(radix, distance < 100 ? distance : Math.min(distance, digitCount(coefficient, radix) + 2));
  const kept = coefficient / unit;
  const dropped = coefficient - kept * unit;
  const incremented = dropped !== 0n && roundsUp(rounding, negative, kept, Number(2n * dropped - unit), radix);
  return { value: finite(negative, incremented ? kept + 1n : kept, exponent), inexact: dropped !== 0n, incremented };
}

/** Drops digits, if it must, to leave at most `precision` of them and an exponent of at least `minExponent`. */
export function roundToPrecision(
  value: FloatValue,
  precision: number,
  radix: Radix,
  rounding: Rounding,
  minExponent = -Infinity,
): Rounded {
  const excess = Math.max(0, digitCount(value.coefficient, radix) - precision);
  const rounded = roundToExponent(value, Math.max(value.exponent + excess, minExponent), radix, rounding);
  const { negative, coefficient, exponent } = rounded.value;
  if (rounded.incremented && coefficient === power(radix, precision))
    rounded.value = finite(negative, coefficient / BigInt(radix), exponent + 1);
  return rounded;
}

/** A last digit of 1 that stands for whatever followed, so that rounding to fewer digits is still right. */
export const withStickyDigit = (negative: boolean, coefficient: bigint, exponent: number, radix: Radix): FloatValue =>
  finite(negative, coefficient * BigInt(radix) + 1n, exponent - 1);

/** The quotient times radix^`exponent`, exact or good for rounding to `precision` digits. It may end in zeros. */
export function quotient(
  negative: boolean,
  dividend: bigint,
  divisor: bigint,
  exponent: number,
  precision: number,
  radix: Radix,
): FloatValue {
  const shift = Math.max(0, precision + 2 + digitCount(divisor, radix) - digitCount(dividend, radix));
  const scaled = dividend * power(radix, shift);
  const whole = scaled / divisor;
  return whole * divisor === scaled
    ? finite(negative, whole, exponent - shift)
    : withStickyDigit(negative, whole, exponent - shift, radix);
}

/** Removes trailing zeros until the exponent reaches `limit`. */
export function trimZeros(value: FloatValue, radix: Radix, limit: number): FloatValue {
  let { coefficient, exponent } = value;
  if (coefficient === 0n) return finite(value.negative, 0n, limit);
  for (const base = BigInt(radix); exponent < limit && coefficient % base === 0n; exponent++) coefficient /= base;
  return finite(value.negative, coefficient, exponent);
}

/** The same finite value in another radix, exact or good for rounding to `precision` digits. */
export function changeRadix(value: FloatValue, from: Radix, to: Radix, precision: number): FloatValue {
  const { negative, coefficient, exponent } = value;
  if (from === to) return value;
  if (exponent >= 0) return finite(negative, coefficient * power(from, exponent), 0);
  return quotient(negative, coefficient, power(from, -exponent), 0, precision, to);
}

export function integerSquareRoot(square: bigint): bigint {
  if (square === 0n) return 0n;
  let root = 1n << BigInt(Math.ceil(digitCount(square, 2) / 2));
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  return root;
}
