import {
  integerSquareRoot,
  quotient,
  roundToExponent,
  roundToPrecision,
  withStickyDigit,
} from '../../arch/float/rounding';
import { finite, isZero, withSign, type FloatValue } from '../../arch/float/value';
import type { Cpu } from '../cpu';
import { order } from '../general/compare';
import type { Operation, Semantic, Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { arithmeticControl, BFP_MODE_BITS, Ieee, roundingFor } from './control';
import { negated, product, sum } from './exact';
import {
  add,
  compare,
  convertFromInteger,
  generalAdd,
  generalDivide,
  generalMultiply,
  generalSubtract,
  infinity,
  isInfinite,
  isInvalidProduct,
  multiply,
} from './ieee';
import { deliver, invalidOperation, isTooLarge, magnitude, nanResult, resizePayload, scaleFactor } from './ieeeResult';
import { formatOf, read, signCode, write } from './operands';

/** FPC bits that must read as NATIVE_FPC for the host's arithmetic to do: to nearest, with "inexact" already flagged. */
export const NATIVE_FPC_BITS = (Ieee.inexact << 24) | (Ieee.inexact << 16) | BFP_MODE_BITS;
export const NATIVE_FPC = Ieee.inexact << 16;
const SMALLEST_NORMAL = 2 ** -1022;

const secondDouble = (cpu: Cpu, i: Operation, fromStorage: boolean): number =>
  fromStorage ? cpu.storage.view.getFloat64(cpu.storage.checkFetch(cpu.address2(i), 8)) : cpu.doubles[i.r2];

function compareLong(cpu: Cpu, i: Operation, fromStorage: boolean): void {
  const [a, b] = [cpu.doubles[i.r1], secondDouble(cpu, i, fromStorage)];
  if (Number.isNaN(a) || Number.isNaN(b)) compare(cpu, i, false);
  else cpu.conditionCode = order(a, b);
}

const generalFromInteger = convertFromInteger(true);

/** A normal result of the host's own long arithmetic then raises nothing new. */
const natively =
  (operate: (a: number, b: number) => number, general: Semantic, fromStorage: boolean): Semantic =>
  (cpu, i) => {
    const { doubles } = cpu;
    const result = operate(doubles[i.r1], secondDouble(cpu, i, fromStorage));
    const size = Math.abs(result);
    if ((cpu.fpc & NATIVE_FPC_BITS) !== NATIVE_FPC || !(size > SMALLEST_NORMAL && size < Infinity))
      return general(cpu, i);
    doubles[i.r1] = result;
    return i.instruction!.conditionRule && cpu.setSignCode(result);
  };

const longForms = (stem: string, operate: (a: number, b: number) => number, general: Semantic): Semantics => ({
  [`${stem}DBR`]: natively(operate, general, false),
  [`${stem}DB`]: natively(operate, general, true),
});

function multiplyWidening(cpu: Cpu, i: Operation): void {
  const [to, from] = [formatOf(i, 1), formatOf(i, 2)];
  const a = read(cpu, i, 1, from);
  const b = read(cpu, i, 2);
  const nan = nanResult(cpu, a, b);
  write(cpu, i.r1, to, nan ? resizePayload(nan, from, to) : multiply(cpu, a, b, to, arithmeticControl(cpu, to)));
}

function multiplyAndAdd(cpu: Cpu, i: Operation, subtract: boolean): void {
  const format = formatOf(i, 1);
  const [addend, b, a] = [1, 2, 3].map((number) => read(cpu, i, number));
  const finish = (): FloatValue => {
    const exact = isInfinite(a) || isInfinite(b) ? infinity(a.negative !== b.negative) : product(a, b);
    return add(cpu, exact, subtract ? negated(addend) : addend, format, arithmeticControl(cpu, format));
  };
  write(cpu, i.r1, format, isInvalidProduct(a, b) ? invalidOperation(cpu) : (nanResult(cpu, b, a, addend) ?? finish()));
}

function squareRoot(cpu: Cpu, i: Operation): void {
  const format = formatOf(i, 1);
  const source = read(cpu, i, 2);
  const root = (): FloatValue => {
    const shift = 2 * (format.precision + 2) + (source.exponent & 1);
    const square = source.coefficient << BigInt(shift);
    const whole = integerSquareRoot(square);
    const exponent = (source.exponent - shift) / 2;
    const exact =
      whole * whole === square ? finite(false, whole, exponent) : withStickyDigit(false, whole, exponent, 2);
    return deliver(cpu, exact, format, arithmeticControl(cpu, format)).value;
  };
  const result = isZero(source)
    ? source
    : (nanResult(cpu, source) ?? (source.negative ? invalidOperation(cpu) : undefined));
  write(cpu, i.r1, format, result ?? (isInfinite(source) ? source : root()));
}

/** A quotient with more bits than the format has is cut short, and the program repeats with the remainder. */
function divideToInteger(cpu: Cpu, i: Operation): void {
  const format = formatOf(i, 1);
  const rounding = roundingFor(cpu, format, i.m4);
  if (i.r1 === i.r2 || i.r1 === i.r3 || i.r2 === i.r3) raise(Interruption.specification, { cause: 'bad-register' });
  const a = read(cpu, i, 1);
  const b = read(cpu, i, 2);
  const finish = (remainder: FloatValue, whole: FloatValue, code: number): void => {
    write(cpu, i.r1, format, remainder);
    write(cpu, i.r3, format, whole);
    cpu.conditionCode = code;
  };
  const nan = nanResult(cpu, a, b) ?? (isInfinite(a) || isZero(b) ? invalidOperation(cpu) : undefined);
  if (nan) return finish(nan, nan, 1);
  const negative = a.negative !== b.negative;
  const { precision } = format;
  const exact = isInfinite(b)
    ? finite(negative, 0n, 0)
    : quotient(negative, a.coefficient, b.coefficient, a.exponent - b.exponent, precision, 2);
  const partial = !isZero(exact) && magnitude(exact, format) > precision;
  const { value } = partial ? roundToPrecision(exact, precision, 2, 'zero') : roundToExponent(exact, 0, 2, rounding);
  const whole = roundToPrecision(value, precision, 2, 'zero').value;
  const difference = isZero(whole) ? a : sum(a, negated(product(whole, b)), format, a.negative);
  const remainder = deliver(cpu, difference, format, arithmeticControl(cpu, format)).value;
  const overflows = isTooLarge(whole, format);
  const scaled = overflows ? finite(negative, whole.coefficient, whole.exponent - scaleFactor(format)) : whole;
  finish(remainder, scaled, (partial && !isZero(difference) ? 2 : 0) + (overflows ? 1 : 0));
}

const loadWithSign =
  (sign: (negative: boolean) => boolean): Semantic =>
  (cpu, i) => {
    const source = read(cpu, i, 2);
    const result = withSign(source, sign(source.negative));
    write(cpu, i.r1, formatOf(i, 1), result);
    cpu.conditionCode = signCode(result);
  };

export const bfp: Semantics = {
  ...longForms('A', (a, b) => a + b, generalAdd),
  ...longForms('S', (a, b) => a - b, generalSubtract),
  ...longForms('M', (a, b) => a * b, generalMultiply),
  ...longForms('D', (a, b) => a / b, generalDivide),
  ...longForms('SQ', (_, b) => Math.sqrt(b), squareRoot),
  CDBR: (cpu, i) => compareLong(cpu, i, false),
  CDB: (cpu, i) => compareLong(cpu, i, true),
  CDFBRA: (cpu, i) => (i.m3 === 0 ? (cpu.doubles[i.r1] = cpu.low[i.r2]) : generalFromInteger(cpu, i)),
  'MDEBR MDEB MXDBR MXDB': multiplyWidening,
  'MAEBR MAEB MADBR MADB': (cpu, i) => multiplyAndAdd(cpu, i, false),
  'MSEBR MSEB MSDBR MSDB': (cpu, i) => multiplyAndAdd(cpu, i, true),
  'SQEBR SQEB SQXBR': squareRoot,
  'DIEBR DIDBR': divideToInteger,
  'LCEBR LCDBR LCXBR': loadWithSign((negative) => !negative),
  'LPEBR LPDBR LPXBR': loadWithSign(() => false),
  'LNEBR LNDBR LNXBR': loadWithSign(() => true),
};
