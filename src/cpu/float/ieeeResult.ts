import { roundToExponent, roundToPrecision, type Rounding } from '../../arch/float/rounding';
import {
  digitCount,
  finite,
  isNan,
  largest,
  power,
  special,
  type FloatFormat,
  type FloatValue,
} from '../../arch/float/value';
import type { Cpu } from '../cpu';
import { Interruption } from '../programCheck';
import { Ieee, inexactCode, setFlag, signal, signalRounding, traps, type Control } from './control';

/** How far a trapped overflow or underflow moves the exponent: three quarters of the format's range. */
export const scaleFactor = ({ kind, size }: FloatFormat): number =>
  kind === 'bfp' ? { 4: 192, 8: 1536, 16: 24576 }[size] : { 4: 144, 8: 576, 16: 9216 }[size];

export function invalidOperation(cpu: Cpu): FloatValue {
  signal(cpu, Ieee.invalid);
  return special('quietNan', false);
}

/** The result if any operand is a NaN: the first signalling one, made quiet, or else the first quiet one. */
export function nanResult(cpu: Cpu, ...operands: FloatValue[]): FloatValue | undefined {
  if (!operands.some(isNan)) return undefined;
  const signaling = operands.find(({ category }) => category === 'signalingNan');
  if (!signaling) return operands.find(isNan);
  signal(cpu, Ieee.invalid);
  return { ...signaling, category: 'quietNan' };
}

/** What an overflow gives when it does not trap. */
export function overflowed(format: FloatFormat, negative: boolean, rounding: Rounding): FloatValue {
  const staysFinite = rounding === 'zero' || rounding === 'shorter' || rounding === (negative ? 'ceiling' : 'floor');
  return staysFinite ? largest(format, negative) : special('infinity', negative);
}

/** The exponent just beyond a value's first digit. */
export const magnitude = ({ coefficient, exponent }: FloatValue, { radix }: FloatFormat): number =>
  exponent + digitCount(coefficient, radix);

export const isTooLarge = (value: FloatValue, format: FloatFormat): boolean =>
  value.coefficient !== 0n && magnitude(value, format) > format.maxExponent + format.precision;

export const isTiny = (value: FloatValue, format: FloatFormat): boolean =>
  value.exponent < format.minExponent + format.precision &&
  value.coefficient !== 0n &&
  magnitude(value, format) < format.minExponent + format.precision;

/** A value that fits may still have too high an exponent, and then takes trailing zeros. */
export const clamped = (value: FloatValue, { radix, maxExponent }: FloatFormat): FloatValue =>
  value.exponent > maxExponent ? roundToExponent(value, maxExponent, radix, 'zero').value : value;

export interface Delivery {
  value: FloatValue;
  /** An overflow or underflow trapped, and the exponent has been moved by the scale factor. */
  scaled: boolean;
}

/** Rounds a finite result into a BFP or DFP format, with the flags and traps that follow. */
export function deliver(
  cpu: Cpu,
  exact: FloatValue,
  format: FloatFormat,
  control: Control,
  preferredExponent = exact.exponent,
  scale?: number,
): Delivery {
  const { precision, radix, minExponent } = format;
  const tiny = isTiny(exact, format);
  const trapsTiny = tiny && traps(cpu, Ieee.underflow);
  const rounded = roundToPrecision(exact, precision, radix, control.rounding, trapsTiny ? -Infinity : minExponent);
  const { negative, coefficient, exponent } = rounded.value;
  const tooLarge = exponent > format.maxExponent && isTooLarge(rounded.value, format);
  if (trapsTiny || (tooLarge && traps(cpu, Ieee.overflow))) {
    const dxc = (tiny ? Ieee.underflow : Ieee.overflow) | inexactCode(rounded.inexact, rounded.incremented);
    cpu.interruptAfter(Interruption.data, { dxc });
    const moved = exponent + (tiny ? 1 : -1) * (scale ?? scaleFactor(format));
    return { value: finite(negative, coefficient, moved), scaled: true };
  }
  if (tooLarge) {
    const value = overflowed(format, negative, control.rounding);
    setFlag(cpu, Ieee.overflow);
    signalRounding(cpu, control, true, value.category === 'infinity');
    return { value, scaled: false };
  }
  if (tiny && rounded.inexact) setFlag(cpu, Ieee.underflow);
  const value = clamped(rounded.value, format);
  signalRounding(cpu, control, rounded.inexact, rounded.incremented, value.exponent !== preferredExponent);
  return { value, scaled: false };
}

/** A payload keeps its leftmost bits in BFP, and its rightmost digits in DFP. */
export function resizePayload(value: FloatValue, from: FloatFormat, to: FloatFormat): FloatValue {
  const coefficient =
    to.kind === 'bfp'
      ? value.coefficient << BigInt(to.precision - from.precision)
      : value.coefficient % power(10, to.precision - 1);
  return { ...value, coefficient };
}
