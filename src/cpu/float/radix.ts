import { BFP } from '../../arch/float/bfp';
import { DFP } from '../../arch/float/dfp';
import { HFP } from '../../arch/float/hfp';
import { changeRadix, ROUNDINGS, roundToPrecision, trimZeros, type Rounding } from '../../arch/float/rounding';
import { digitCount, isNan, isZero, largest, power, type FloatFormat, type FloatValue } from '../../arch/float/value';
import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { bfpRounding, dfpRounding, Ieee, roundingFor, setFlag, signal, signalRounding, type Control } from './control';
import { normalized, trueZero } from './hfp';
import { canonical } from './ieee';
import { deliver, isTooLarge, nanResult, overflowed, resizePayload } from './ieeeResult';
import { formatOf, read, registerBits, signCode, write } from './operands';

// Conversions from one radix to another.

interface HexResult {
  value: FloatValue;
  inexact: boolean;
  incremented: boolean;
  /** The exception for a result that is out of range, which is then the largest number or zero. */
  range?: number;
}

function toHex(source: FloatValue, from: FloatFormat, to: FloatFormat, rounding: Rounding): HexResult {
  const { negative } = source;
  const limit = (value: FloatValue, range: number): HexResult => ({ value, inexact: true, incremented: false, range });
  if (source.category !== 'finite') return limit(largest(to, negative && !isNan(source)), Ieee.invalid);
  if (isZero(source)) return { value: trueZero(to, negative), inexact: false, incremented: false };
  const rounded = roundToPrecision(changeRadix(source, from.radix, 16, to.precision), to.precision, 16, rounding);
  const value = normalized(rounded.value, to);
  if (value.exponent > to.maxExponent) return limit(largest(to, negative), Ieee.overflow);
  return value.exponent < to.minExponent ? limit(trueZero(to, negative), Ieee.underflow) : { ...rounded, value };
}

function binaryToHex(cpu: Cpu, i: Operation): void {
  const source = read(cpu, i, 2);
  const { value, range } = toHex(source, formatOf(i, 2), HFP[8], 'zero');
  write(cpu, i.r1, HFP[8], value);
  cpu.conditionCode = range === Ieee.invalid || range === Ieee.overflow ? 3 : signCode(source);
}

function hexToBinary(cpu: Cpu, i: Operation): void {
  const to = formatOf(i, 1);
  const rounding = roundingFor(cpu, HFP[8], i.m3);
  const source = read(cpu, i, 2);
  const { value } = roundToPrecision(
    { ...source, exponent: 4 * source.exponent },
    to.precision,
    2,
    rounding,
    to.minExponent,
  );
  const overflows = isTooLarge(value, to);
  write(cpu, i.r1, to, overflows ? overflowed(to, source.negative, rounding) : value);
  cpu.conditionCode = overflows ? 3 : signCode(source);
}

/** PFPO's operands by their codes in R0, and that register's other bits. */
const FORMAT_CODES = [HFP[4], HFP[8], HFP[16], undefined, undefined, BFP[4], BFP[8], BFP[16], DFP[4], DFP[8], DFP[16]];
const CONVERT_RADIX = 1;
const SUPPRESS_INEXACT = 0x80;
const HFP_OVERFLOW_IS_IEEE = 0x20;
const HFP_UNDERFLOW_IS_IEEE = 0x10;
const DFP_REPORT_QUANTUM = 0x20;
const DFP_PREFER_UNITS = 0x10;
const SOURCE_REGISTER = 4;
const ALL_FLAGS = 0xfc0000;

function deliverHex(cpu: Cpu, { value, inexact, incremented, range }: HexResult, control: Control): FloatValue {
  const asIeee =
    cpu.low[0] &
    (range === Ieee.overflow ? HFP_OVERFLOW_IS_IEEE : range === Ieee.underflow ? HFP_UNDERFLOW_IS_IEEE : 0);
  if (range && !asIeee) signal(cpu, Ieee.invalid);
  else {
    if (range) setFlag(cpu, range);
    signalRounding(cpu, control, inexact, incremented);
  }
  return value;
}

/** A payload is a whole number that BFP keeps with its bits reversed. One that does not fit becomes zero. */
function convertPayload(nan: FloatValue, from: FloatFormat, to: FloatFormat): FloatValue {
  const reversed = (payload: bigint, { precision }: FloatFormat): bigint =>
    BigInt(`0b${[...payload.toString(2).padStart(precision - 2, '0')].reverse().join('')}`);
  if (from.kind === to.kind) return resizePayload(nan, from, to);
  if (to.kind === 'dfp') {
    const payload = reversed(nan.coefficient, from);
    return { ...nan, coefficient: payload < power(10, to.precision - 1) ? payload : 0n };
  }
  return {
    ...nan,
    coefficient: digitCount(nan.coefficient, 2) <= to.precision - 2 ? reversed(nan.coefficient, to) : 0n,
  };
}

function convertRadix(cpu: Cpu, from: FloatFormat, to: FloatFormat, rounding: Rounding): FloatValue {
  const options = cpu.low[0];
  const reportQuantum = to.kind === 'dfp' && (options & DFP_REPORT_QUANTUM) !== 0;
  const control = { rounding, suppressInexact: (options & SUPPRESS_INEXACT) !== 0, reportQuantum };
  const source = from.unpack(registerBits(cpu, SOURCE_REGISTER, from.size));
  if (to.kind === 'hfp') return deliverHex(cpu, toHex(source, from, to, rounding), control);
  if (isNan(source)) return convertPayload(nanResult(cpu, source)!, from, to);
  if (source.category === 'infinity') return canonical(source);
  let exact = changeRadix(source, from.radix, to.radix, to.precision);
  if (to.kind === 'dfp') exact = trimZeros(exact, 10, options & DFP_PREFER_UNITS || isZero(exact) ? 0 : Infinity);
  const { value, scaled } = deliver(cpu, exact, to, control, exact.exponent, 0);
  if (!scaled) return value;
  // A trapped result is scaled to lie between 1 and the radix, and R1 gets the power that was taken out.
  const digits = digitCount(value.coefficient, to.radix);
  cpu.low[1] = value.exponent + digits - 1;
  return { ...value, exponent: 1 - digits };
}

/** As in z390, the two formats may also have the same radix. */
function performOperation(cpu: Cpu): void {
  const options = cpu.low[0];
  const [to, from] = [FORMAT_CODES[(options >> 16) & 0xff], FORMAT_CODES[(options >> 8) & 0xff]];
  const method = options & 15;
  const rounding = method > 7 ? ROUNDINGS[method] : [dfpRounding(cpu), bfpRounding(cpu)][method];
  const valid = ((options >> 24) & 0x7f) === CONVERT_RADIX && from && to && rounding;
  if (options < 0) {
    cpu.low[1] = 0;
    cpu.conditionCode = valid ? 0 : 3;
    return;
  }
  if (!valid) raise(Interruption.specification);
  // Condition code 1 tells of an exception in this operation, so earlier flags are set aside meanwhile.
  const earlierFlags = cpu.fpc & ALL_FLAGS;
  cpu.fpc &= ~ALL_FLAGS;
  try {
    cpu.low[1] = 0;
    write(cpu, 0, to, convertRadix(cpu, from, to, rounding));
    cpu.conditionCode = cpu.fpc & ALL_FLAGS ? 1 : 0;
  } finally {
    cpu.fpc |= earlierFlags;
  }
}

export const radix: Semantics = {
  'THDER THDR': binaryToHex,
  'TBEDR TBDR': hexToBinary,
  PFPO: performOperation,
};
