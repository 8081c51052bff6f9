import { quotient, roundToExponent, trimZeros } from '../../arch/float/rounding';
import {
  finite,
  fromInteger,
  isNan,
  isZero,
  signedCoefficient,
  special,
  type FloatFormat,
  type FloatSize,
  type FloatValue,
} from '../../arch/float/value';
import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { arithmeticControl, conversionControl, Ieee, signal, signalRounding, type Control } from './control';
import { negated, product, sum } from './exact';
import { deliver, invalidOperation, isTiny, nanResult, resizePayload } from './ieeeResult';
import {
  formatOf,
  integerOperand,
  integerRange,
  read,
  setInteger,
  shorterFormat,
  signCode,
  withinReach,
  write,
} from './operands';

// What BFP and DFP do alike.

export const isInfinite = ({ category }: FloatValue): boolean => category === 'infinity';
export const infinity = (negative: boolean): FloatValue => special('infinity', negative);

/** Works on operands that are not NaNs. */
type Arithmetic = (cpu: Cpu, a: FloatValue, b: FloatValue, format: FloatFormat, control: Control) => FloatValue;

export const add: Arithmetic = (cpu, a, b, format, control) => {
  if (isInfinite(a) && isInfinite(b) && a.negative !== b.negative) return invalidOperation(cpu);
  if (isInfinite(a) || isInfinite(b)) return infinity((isInfinite(a) ? a : b).negative);
  const exact = sum(a, b, format, control.rounding === 'floor');
  return deliver(cpu, exact, format, control, Math.min(a.exponent, b.exponent)).value;
};

const subtract: Arithmetic = (cpu, a, b, format, control) => add(cpu, a, negated(b), format, control);

export const isInvalidProduct = (a: FloatValue, b: FloatValue): boolean =>
  (isInfinite(a) && isZero(b)) || (isZero(a) && isInfinite(b));

export const multiply: Arithmetic = (cpu, a, b, format, control) => {
  if (isInvalidProduct(a, b)) return invalidOperation(cpu);
  if (isInfinite(a) || isInfinite(b)) return infinity(a.negative !== b.negative);
  return deliver(cpu, product(a, b), format, control).value;
};

const divide: Arithmetic = (cpu, a, b, format, control) => {
  const negative = a.negative !== b.negative;
  if (isInfinite(a)) return isInfinite(b) ? invalidOperation(cpu) : infinity(negative);
  if (isInfinite(b)) return finite(negative, 0n, format.minExponent);
  if (isZero(b)) {
    if (isZero(a)) return invalidOperation(cpu);
    signal(cpu, Ieee.divideByZero);
    return infinity(negative);
  }
  const { radix, precision } = format;
  const preferred = a.exponent - b.exponent;
  const exact = quotient(negative, a.coefficient, b.coefficient, preferred, precision, radix);
  return deliver(cpu, radix === 10 ? trimZeros(exact, radix, preferred) : exact, format, control, preferred).value;
};

/** BFP works on operands 1 and 2, and DFP on 2 and 3. */
const arithmetic =
  (operate: Arithmetic): Semantic =>
  (cpu, i) => {
    const format = formatOf(i, 1);
    const first = format.kind === 'bfp' ? 1 : 2;
    const a = read(cpu, i, first, format);
    const b = read(cpu, i, first + 1, format);
    const result = nanResult(cpu, a, b) ?? operate(cpu, a, b, format, arithmeticControl(cpu, format, i.m4));
    write(cpu, i.r1, format, result);
    if (i.instruction!.conditionRule) cpu.conditionCode = signCode(result);
  };

export function compare(cpu: Cpu, i: Operation, signalsQuietNan: boolean): void {
  const a = read(cpu, i, 1);
  const b = read(cpu, i, 2);
  if (nanResult(cpu, a, b)) {
    if (signalsQuietNan) signal(cpu, Ieee.invalid);
    cpu.conditionCode = 3;
  } else if (isInfinite(a) && isInfinite(b) && a.negative === b.negative) cpu.conditionCode = 0;
  else
    cpu.conditionCode = signCode(isInfinite(a) ? a : isInfinite(b) ? negated(b) : sum(a, negated(b), formatOf(i, 1)));
}

/** A DFP infinity's unused digits become zeros. */
export const canonical = (value: FloatValue): FloatValue => (isInfinite(value) ? infinity(value.negative) : value);

function loadAndTest(cpu: Cpu, i: Operation): void {
  const value = read(cpu, i, 2);
  write(cpu, i.r1, formatOf(i, 1), nanResult(cpu, value) ?? canonical(value));
  cpu.conditionCode = signCode(value);
}

/** In DFP, the first bit of M4 lets signalling NaNs, and the digits of an infinity, pass as they are. */
export function resizeSpecial(cpu: Cpu, value: FloatValue, from: FloatFormat, to: FloatFormat, m4 = 0): FloatValue {
  const passes = to.kind === 'dfp' && m4 & 8;
  return resizePayload(passes ? value : (nanResult(cpu, value) ?? canonical(value)), from, to);
}

function loadLengthened(cpu: Cpu, i: Operation): void {
  const value = read(cpu, i, 2);
  const to = formatOf(i, 1);
  write(cpu, i.r1, to, value.category === 'finite' ? value : resizeSpecial(cpu, value, formatOf(i, 2), to, i.m4));
}

/** A result that traps stays in the source's format, with its exponent moved by `scale`. */
const loadRounded =
  (size: FloatSize, scale: number): Semantic =>
  (cpu, i) => {
    const from = formatOf(i, 2);
    const to = shorterFormat(from, size);
    const control = conversionControl(cpu, to, i.m3, i.m4);
    const source = read(cpu, i, 2);
    if (source.category !== 'finite') return write(cpu, i.r1, to, resizeSpecial(cpu, source, from, to, i.m4));
    const { value, scaled } = deliver(cpu, source, to, control, source.exponent, scale);
    write(cpu, i.r1, scaled ? from : to, value);
  };

function loadInteger(cpu: Cpu, i: Operation): void {
  const format = formatOf(i, 1);
  const control = conversionControl(cpu, format, i.m3, i.m4);
  const source = read(cpu, i, 2);
  if (source.category !== 'finite') return write(cpu, i.r1, format, nanResult(cpu, source) ?? canonical(source));
  const { value, inexact, incremented } = roundToExponent(
    source,
    Math.max(0, source.exponent),
    format.radix,
    control.rounding,
  );
  signalRounding(cpu, control, inexact, incremented, value.exponent !== source.exponent);
  write(cpu, i.r1, format, value);
}

export const convertFromInteger =
  (isSigned: boolean): Semantic =>
  (cpu, i) => {
    const format = formatOf(i, 1);
    const control = conversionControl(cpu, format, i.m3, i.m4);
    write(cpu, i.r1, format, deliver(cpu, fromInteger(integerOperand(cpu, i, isSigned)), format, control).value);
  };

const convertToInteger =
  (isSigned: boolean): Semantic =>
  (cpu, i) => {
    const format = formatOf(i, 2);
    const control = conversionControl(cpu, format, i.m3, i.m4 & ~1);
    const source = read(cpu, i, 2);
    const [least, greatest] = integerRange(i, isSigned);
    const { value, inexact, incremented } = roundToExponent(withinReach(source), 0, format.radix, control.rounding);
    const whole = signedCoefficient(value);
    if (source.category === 'finite' && whole >= least && whole <= greatest) {
      signalRounding(cpu, control, inexact, incremented);
      setInteger(cpu, i, whole);
      cpu.conditionCode = signCode(source);
      return;
    }
    signal(cpu, Ieee.invalid);
    signalRounding(cpu, control, format.kind === 'bfp', false);
    setInteger(cpu, i, source.negative || isNan(source) ? least : greatest);
    cpu.conditionCode = 3;
  };

/** The second operand's address has two bits for each kind of value, plus then minus. `place` counts pairs from the right. */
export function testPair(cpu: Cpu, i: Operation, { negative }: FloatValue, place: number): void {
  cpu.conditionCode = ((cpu.low[i.x2] + cpu.low[i.b2] + i.d2) >> (2 * place + (negative ? 0 : 1))) & 1;
}

const CLASS_PLACES = { signalingNan: 0, quietNan: 1, infinity: 2 };

function testDataClass(cpu: Cpu, i: Operation): void {
  const format = formatOf(i, 1);
  const value = read(cpu, i, 1);
  if (value.category !== 'finite') return testPair(cpu, i, value, CLASS_PLACES[value.category]);
  // The two radixes order normal and subnormal numbers differently.
  testPair(cpu, i, value, isZero(value) ? 5 : isTiny(value, format) === (format.kind === 'bfp') ? 3 : 4);
}

export const generalAdd = arithmetic(add);
export const generalSubtract = arithmetic(subtract);
export const generalMultiply = arithmetic(multiply);
export const generalDivide = arithmetic(divide);

export const ieee: Semantics = {
  'AEBR AEB AXBR ADTRA AXTRA': generalAdd,
  'SEBR SEB SXBR SDTRA SXTRA': generalSubtract,
  'MEEBR MEEB MXBR MDTRA MXTRA': generalMultiply,
  'DEBR DEB DXBR DDTRA DXTRA': generalDivide,
  'CEBR CEB CXBR CDTR CXTR': (cpu, i) => compare(cpu, i, false),
  'KEBR KEB KDBR KDB KXBR KDTR KXTR': (cpu, i) => compare(cpu, i, true),
  'LTEBR LTDBR LTXBR LTDTR LTXTR': loadAndTest,
  'LDEBR LDEB LXDBR LXDB LXEBR LXEB LDETR LXDTR': loadLengthened,
  LEDBRA: loadRounded(4, 512),
  LDXBRA: loadRounded(8, 8192),
  LEXBRA: loadRounded(4, 8192),
  LEDTR: loadRounded(4, 192),
  LDXTR: loadRounded(8, 3072),
  'FIEBRA FIDBRA FIXBRA FIDTR FIXTR': loadInteger,
  'CEFBRA CXFBRA CEGBRA CDGBRA CXGBRA CDFTR CXFTR CDGTRA CXGTRA': convertFromInteger(true),
  'CELFBR CDLFBR CXLFBR CELGBR CDLGBR CXLGBR CDLFTR CXLFTR CDLGTR CXLGTR': convertFromInteger(false),
  'CFEBRA CFDBRA CFXBRA CGEBRA CGDBRA CGXBRA CFDTR CFXTR CGDTRA CGXTRA': convertToInteger(true),
  'CLFEBR CLFDBR CLFXBR CLGEBR CLGDBR CLGXBR CLFDTR CLFXTR CLGDTR CLGXTR': convertToInteger(false),
  'TCEB TCDB TCXB TDCET TDCDT TDCXT': testDataClass,
};
