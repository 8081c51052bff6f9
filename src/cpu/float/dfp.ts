import { roundToExponent, roundToPrecision } from '../../arch/float/rounding';
import {
  digitCount,
  finite,
  isNan,
  isZero,
  power,
  special,
  type FloatFormat,
  type FloatValue,
} from '../../arch/float/value';
import type { Cpu } from '../cpu';
import { order } from '../general/compare';
import type { Operation, Semantic, Semantics } from '../operation';
import { arithmeticControl, signalRounding } from './control';
import { canonical, isInfinite, testPair } from './ieee';
import { invalidOperation, magnitude, nanResult } from './ieeeResult';
import { formatOf, read, write } from './operands';

// What only DFP has: operations on a number's exponent and digits.

function compareExponents(cpu: Cpu, i: Operation): void {
  const a = read(cpu, i, 1);
  const b = read(cpu, i, 2);
  const alike = isNan(a) === isNan(b) && isInfinite(a) === isInfinite(b);
  cpu.conditionCode = alike ? order(a.exponent, b.exponent) : 3;
}

function quantized(cpu: Cpu, i: Operation, format: FloatFormat): FloatValue {
  const source = read(cpu, i, 3);
  const pattern = read(cpu, i, 2);
  const nan = nanResult(cpu, source, pattern);
  if (nan) return nan;
  if (isInfinite(source) || isInfinite(pattern))
    return source.category === pattern.category ? canonical(source) : invalidOperation(cpu);
  if (!isZero(source) && magnitude(source, format) - pattern.exponent > format.precision) return invalidOperation(cpu);
  const control = arithmeticControl(cpu, format, i.m4);
  const { value, inexact, incremented } = roundToExponent(source, pattern.exponent, 10, control.rounding);
  signalRounding(cpu, control, inexact, incremented, source.exponent !== pattern.exponent);
  return value;
}

function rerounded(cpu: Cpu, i: Operation, format: FloatFormat): FloatValue {
  const source = read(cpu, i, 3);
  if (source.category !== 'finite') return nanResult(cpu, source) ?? canonical(source);
  const control = arithmeticControl(cpu, format, i.m4);
  const digits = cpu.low[i.r2] & 63 || format.precision;
  const { value, inexact, incremented } = roundToPrecision(source, digits, 10, control.rounding);
  if (value.exponent > format.maxExponent) return invalidOperation(cpu);
  signalRounding(cpu, control, inexact, incremented, source.exponent !== value.exponent);
  return value;
}

/** What stands for a biased exponent, or a count of digits, in values that have none. */
const SPECIAL_CODES = { infinity: -1, quietNan: -2, signalingNan: -3 };

const extract =
  (measure: (value: FloatValue, format: FloatFormat) => number): Semantic =>
  (cpu, i) => {
    const value = read(cpu, i, 2);
    cpu.signed(value.category === 'finite' ? measure(value, formatOf(i, 2)) : SPECIAL_CODES[value.category], i.r1);
  };

/** An infinity or a NaN has no room for the leftmost digit. */
export const fitDigits = (value: FloatValue, { precision }: FloatFormat): FloatValue => ({
  ...value,
  coefficient: value.coefficient % power(10, value.category === 'finite' ? precision : precision - 1),
});

function withBiasedExponent(cpu: Cpu, i: Operation, format: FloatFormat): FloatValue {
  const { negative, coefficient } = read(cpu, i, 3);
  const biased = Number(cpu.int64(i.r2));
  if (biased >= 0 && biased + format.minExponent <= format.maxExponent)
    return finite(negative, coefficient, biased + format.minExponent);
  const category =
    biased === SPECIAL_CODES.infinity
      ? 'infinity'
      : biased === SPECIAL_CODES.signalingNan
        ? 'signalingNan'
        : 'quietNan';
  return fitDigits(special(category, negative, coefficient), format);
}

const shifted =
  (left: boolean) =>
  (cpu: Cpu, i: Operation, format: FloatFormat): FloatValue => {
    const source = read(cpu, i, 3);
    const unit = power(10, (cpu.low[i.x2] + cpu.low[i.b2] + i.d2) & 63);
    return fitDigits({ ...source, coefficient: left ? source.coefficient * unit : source.coefficient / unit }, format);
  };

function testDataGroup(cpu: Cpu, i: Operation): void {
  const { minExponent, maxExponent, precision } = formatOf(i, 1);
  const value = read(cpu, i, 1);
  const extreme = value.exponent === minExponent || value.exponent === maxExponent;
  const finitePlace = (): number => {
    if (isZero(value)) return extreme ? 4 : 5;
    return extreme ? 3 : digitCount(value.coefficient, 10) < precision ? 2 : 1;
  };
  testPair(cpu, i, value, value.category === 'finite' ? finitePlace() : 0);
}

const giving =
  (result: (cpu: Cpu, i: Operation, format: FloatFormat) => FloatValue): Semantic =>
  (cpu, i) => {
    const format = formatOf(i, 1);
    write(cpu, i.r1, format, result(cpu, i, format));
  };

export const dfp: Semantics = {
  'CEDTR CEXTR': compareExponents,
  'QADTR QAXTR': giving(quantized),
  'RRDTR RRXTR': giving(rerounded),
  'EEDTR EEXTR': extract((value, format) => value.exponent - format.minExponent),
  'ESDTR ESXTR': extract((value) => digitCount(value.coefficient, 10)),
  'IEDTR IEXTR': giving(withBiasedExponent),
  'SLDT SLXT': giving(shifted(true)),
  'SRDT SRXT': giving(shifted(false)),
  'TDGET TDGDT TDGXT': testDataGroup,
};
