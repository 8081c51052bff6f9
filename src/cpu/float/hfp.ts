import { HFP } from '../../arch/float/hfp';
import { integerSquareRoot, quotient, roundToExponent, roundToPrecision } from '../../arch/float/rounding';
import {
  digitCount,
  finite,
  fromInteger,
  isZero,
  power,
  signedCoefficient,
  withSign,
  type FloatFormat,
  type FloatSize,
  type FloatValue,
} from '../../arch/float/value';
import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { Interruption, ProgramMask, raise } from '../programCheck';
import { roundingFor } from './control';
import { negated, product, sum } from './exact';
import { quickProduct, quickQuotient, quickSum, withShortcut } from './longHfp';
import { formatOf, integerOperand, integerRange, read, setInteger, setRegisterBits, signCode, write } from './operands';

export const trueZero = ({ minExponent }: FloatFormat, negative = false): FloatValue =>
  finite(negative, 0n, minExponent);

const withExponent = (value: FloatValue, exponent: number): FloatValue =>
  roundToExponent(value, exponent, 16, 'zero').value;

/** Truncates a value that is not zero, or pads it, so that its first digit is the format's first. */
export const normalized = (value: FloatValue, { precision }: FloatFormat): FloatValue =>
  withExponent(value, value.exponent + digitCount(value.coefficient, 16) - precision);

/** Stores a result whose characteristic may be out of range, and returns what was stored. */
function store(cpu: Cpu, r: number, format: FloatFormat, value: FloatValue): FloatValue {
  let result = value;
  if (value.exponent > format.maxExponent) cpu.interruptAfter(Interruption.exponentOverflow);
  else if (value.exponent < format.minExponent) {
    if (cpu.programMask & ProgramMask.exponentUnderflow) cpu.interruptAfter(Interruption.exponentUnderflow);
    else result = trueZero(format);
  }
  write(cpu, r, format, result);
  return result;
}

function storeNormalized(cpu: Cpu, i: Operation, exact: FloatValue): void {
  const format = formatOf(i, 1);
  store(cpu, i.r1, format, isZero(exact) ? trueZero(format) : normalized(exact, format));
}

/** The operand with the smaller characteristic is shifted right, and keeps only one guard digit of what falls off. */
function alignedSum(a: FloatValue, b: FloatValue): FloatValue {
  const exponent = Math.max(a.exponent, b.exponent) - 1;
  const total = signedCoefficient(withExponent(a, exponent)) + signedCoefficient(withExponent(b, exponent));
  return finite(total < 0n, total < 0n ? -total : total, exponent);
}

/** Drops the guard digit, and another if the sum has carried. */
const withoutGuard = (total: FloatValue, { precision }: FloatFormat, guardDigits = 1): FloatValue =>
  withExponent(total, total.exponent + Math.max(guardDigits, digitCount(total.coefficient, 16) - precision));

/** The two registers of an extended value. Unlike the format's own packing, this knows no true zero. */
const halves = (value: FloatValue): bigint[] => [
  HFP[8].pack(withExponent(value, value.exponent + HFP[8].precision)),
  HFP[8].pack({ ...value, coefficient: value.coefficient % power(16, HFP[8].precision) }),
];

const addition =
  (subtract: boolean, normalize: boolean): Semantic =>
  (cpu, i) => {
    const format = formatOf(i, 1);
    const second = read(cpu, i, 2, format);
    const total = alignedSum(read(cpu, i, 1, format), subtract ? negated(second) : second);
    const result = normalize && !isZero(total) ? normalized(total, format) : withoutGuard(total, format);
    if (!isZero(result)) return (cpu.conditionCode = signCode(store(cpu, i.r1, format, result)));
    const interrupts = cpu.programMask & ProgramMask.significance;
    if (interrupts) cpu.interruptAfter(Interruption.significance);
    write(cpu, i.r1, format, interrupts ? withSign(result, false) : trueZero(format));
    if (interrupts && format.size === 16) cpu.float[i.r1 + 2] = halves(withSign(result, false))[1];
    return (cpu.conditionCode = 0);
  };

function multiply(cpu: Cpu, i: Operation): void {
  const from = formatOf(i, 2);
  storeNormalized(cpu, i, product(read(cpu, i, 1, from), read(cpu, i, 2, from)));
}

function multiplyAndAdd(cpu: Cpu, i: Operation, subtract: boolean): void {
  const addend = read(cpu, i, 1);
  const exact = product(read(cpu, i, 2), read(cpu, i, 3));
  storeNormalized(cpu, i, sum(exact, subtract ? negated(addend) : addend, formatOf(i, 1)));
}

function divide(cpu: Cpu, i: Operation): void {
  const a = read(cpu, i, 1);
  const b = read(cpu, i, 2);
  if (isZero(b)) raise(Interruption.floatingPointDivide, { cause: 'zero-divisor' });
  const { precision } = formatOf(i, 1);
  storeNormalized(
    cpu,
    i,
    quotient(a.negative !== b.negative, a.coefficient, b.coefficient, a.exponent - b.exponent, precision, 16),
  );
}

function squareRoot(cpu: Cpu, i: Operation): void {
  const { negative, coefficient, exponent } = read(cpu, i, 2);
  if (negative && coefficient !== 0n) raise(Interruption.squareRoot);
  const { precision } = formatOf(i, 1);
  const shift = 2 * (precision + 1) + (exponent & 1);
  const root = finite(false, integerSquareRoot(coefficient * power(16, shift)), (exponent - shift) / 2);
  storeNormalized(cpu, i, roundToPrecision(root, precision, 16, 'nearestAway').value);
}

/** An extended result with no digits becomes a true zero, though it keeps its sign. */
function storeUnnormalized(cpu: Cpu, i: Operation, value: FloatValue): void {
  const format = formatOf(i, 1);
  write(cpu, i.r1, format, format.size === 16 && isZero(value) ? trueZero(format, value.negative) : value);
}

const loadWithSign =
  (sign: (negative: boolean) => boolean): Semantic =>
  (cpu, i) => {
    const source = read(cpu, i, 2);
    const result = withSign(source, sign(source.negative));
    storeUnnormalized(cpu, i, result);
    cpu.conditionCode = signCode(result);
  };

const lengthened = (value: FloatValue, from: FloatFormat, to: FloatFormat): FloatValue =>
  withExponent(value, value.exponent + from.precision - to.precision);

const loadRounded =
  (size: FloatSize): Semantic =>
  (cpu, i) => {
    const source = read(cpu, i, 2);
    const exponent = source.exponent + formatOf(i, 2).precision - HFP[size].precision;
    const { value } = roundToExponent(source, exponent, 16, 'nearestAway');
    store(cpu, i.r1, HFP[size], withoutGuard(value, HFP[size], 0));
  };

function loadInteger(cpu: Cpu, i: Operation): void {
  const source = read(cpu, i, 2);
  storeNormalized(cpu, i, withExponent(source, Math.max(0, source.exponent)));
}

function convertToInteger(cpu: Cpu, i: Operation): void {
  const source = read(cpu, i, 2);
  const whole = signedCoefficient(roundToExponent(source, 0, 16, roundingFor(cpu, formatOf(i, 2), i.m3)).value);
  const [least, greatest] = integerRange(i, true);
  const limited = whole < least ? least : whole > greatest ? greatest : whole;
  setInteger(cpu, i, limited);
  cpu.conditionCode = limited === whole ? signCode(source) : 3;
}

/** These raise nothing, and their characteristics wrap. `part` is the half of the extended result that is kept. */
const multiplyUnnormalized =
  (adds: boolean, part: 'both' | 'high' | 'low'): Semantic =>
  (cpu, i) => {
    const extended = HFP[16];
    let result = product(read(cpu, i, 2), read(cpu, i, 3));
    if (adds) {
      const addend = lengthened(read(cpu, i, 1, HFP[8]), HFP[8], extended);
      result = withoutGuard(alignedSum(result, addend), extended);
    }
    const [high, low] = halves(result);
    if (part === 'both') setRegisterBits(cpu, i.r1 & ~2, 16, (high << 64n) | low);
    else cpu.float[i.r1] = part === 'high' ? high : low;
  };

const HALF = finite(false, 8n, -1);

export const hfp: Semantics = {
  'AER AE AXR': addition(false, true),
  'ADR AD': withShortcut(quickSum(false), addition(false, true)),
  'SER SE SXR': addition(true, true),
  'SDR SD': withShortcut(quickSum(true), addition(true, true)),
  'AUR AU AWR AW': addition(false, false),
  'SUR SU SWR SW': addition(true, false),
  'CER CE CDR CD CXR': (cpu, i) =>
    (cpu.conditionCode = signCode(alignedSum(read(cpu, i, 1), negated(read(cpu, i, 2))))),
  'MEER MEE MXR MER ME MXDR MXD': multiply,
  'MDR MD': withShortcut(quickProduct, multiply),
  'MAER MAE MADR MAD': (cpu, i) => multiplyAndAdd(cpu, i, false),
  'MSER MSE MSDR MSD': (cpu, i) => multiplyAndAdd(cpu, i, true),
  'MYR MY': multiplyUnnormalized(false, 'both'),
  'MYHR MYH': multiplyUnnormalized(false, 'high'),
  'MYLR MYL': multiplyUnnormalized(false, 'low'),
  'MAYR MAY': multiplyUnnormalized(true, 'both'),
  'MAYHR MAYH': multiplyUnnormalized(true, 'high'),
  'MAYLR MAYL': multiplyUnnormalized(true, 'low'),
  'DER DE DXR': divide,
  'DDR DD': withShortcut(quickQuotient, divide),
  'HER HDR': (cpu, i) => storeNormalized(cpu, i, product(read(cpu, i, 2), HALF)),
  'SQER SQE SQDR SQD SQXR': squareRoot,
  'LTER LTDR LTXR': loadWithSign((negative) => negative),
  'LCER LCDR LCXR': loadWithSign((negative) => !negative),
  'LPER LPDR LPXR': loadWithSign(() => false),
  'LNER LNDR LNXR': loadWithSign(() => true),
  'LDER LDE LXDR LXD LXER LXE': (cpu, i) =>
    storeUnnormalized(cpu, i, lengthened(read(cpu, i, 2), formatOf(i, 2), formatOf(i, 1))),
  'LRER LEXR': loadRounded(4),
  LRDR: loadRounded(8),
  'FIER FIDR FIXR': loadInteger,
  'CEFR CDFR CXFR CEGR CDGR CXGR': (cpu, i) => storeNormalized(cpu, i, fromInteger(integerOperand(cpu, i, true))),
  'CFER CFDR CFXR CGER CGDR CGXR': convertToInteger,
};
