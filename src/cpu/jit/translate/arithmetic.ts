import type { Operation } from '../../operation';
import { ProgramMask } from '../../programCheck';
import { arithmetic as arithmeticCondition, ordered, underMask, withCarry, zeroOrNot } from '../conditions';
import { highProduct, quickQuotient, wideQuotient } from '../routines/integers';
import type { Translation, Translations, Translator } from '../translator';
import { i32, type BinaryOperation, type Value } from '../wasm/value';
import { destination, inputs, operandsOf, pair, read, setPair, typeOf } from './operands';

/** Sets the code for a result that may have overflowed. `overflows` takes the result, then `values`. */
export function signedResult(
  t: Translator,
  result: Value,
  overflows: (...values: Value[]) => Value,
  ...values: Value[]
): void {
  if (t.cpu.programMask & ProgramMask.fixedPointOverflow) {
    t.giveUpIf(overflows(result, ...values));
    t.setCondition((kept) => ordered(kept, 0), result);
  } else t.setCondition((...kept) => arithmeticCondition(kept[0], overflows(...kept)), result, ...values);
}

/** Gives a result, and sets the condition code for it. */
export type Operate = (t: Translator, a: Value, b: Value) => Value;

/** Stores in the first operand what `operate` makes of the inputs. */
const operation =
  (isSigned: boolean, operate: Operate): Translation =>
  (t, i) => {
    const [a, b] = inputs(t, i, isSigned);
    destination(t, i, operandsOf(i)[0])(operate(t, a, b));
  };

export const signedSum =
  (subtract: boolean): Operate =>
  (t, a, b) => {
    const result = t.pin(subtract ? a.sub(b) : a.add(b));
    // Without overflow, the result lies on the side of `a` that the sign of `b` says.
    signedResult(t, result, (r, x, y) => r.is('lt', x).xor(y.is(subtract ? 'gt' : 'lt', 0)), a, b);
    return result;
  };

export const logicalSum =
  (subtract: boolean): Operate =>
  (t, a, b) => {
    const result = t.pin(subtract ? a.sub(b) : a.add(b));
    t.setCondition((r, x) => withCarry(r, r.is(subtract ? 'leU' : 'ltU', x)), result, a);
    return result;
  };

/** The masks are XORed into the second operand and into the result. */
export const bits =
  (name: BinaryOperation, secondMask = 0, resultMask = 0): Operate =>
  (t, a, b) => {
    const result = t.pin(a.binary(name, b.xor(secondMask)).xor(resultMask));
    t.setCondition(zeroOrNot, result);
    return result;
  };

const addSigned = (subtract: boolean): Translation => operation(true, signedSum(subtract));
const addLogical = (subtract: boolean): Translation => operation(false, logicalSum(subtract));
const bitwise = (...how: Parameters<typeof bits>): Translation => operation(false, bits(...how));

const addWithCarry = (subtract: boolean): Translation =>
  operation(false, (t, a, b) => {
    const carry = t.pin(t.condition.code().shr(1));
    const result = t.pin(a.add(subtract ? b.xor(-1) : b).add(carry.toUnsigned(a.type)));
    t.setCondition((r, x, c) => withCarry(r, r.is('ltU', x).or(r.is('eq', x).and(c))), result, a, carry);
    return result;
  });

/** NILL and its kin: the mnemonic's last letter says which halfword of the word. */
const halfwordShift = (i: Operation): number => (i.instruction!.mnemonic.endsWith('H') ? 16 : 0);

const bitwiseHalfword =
  (name: 'and' | 'or'): Translation =>
  (t, i) => {
    const [first] = operandsOf(i);
    const field = 0xffff << halfwordShift(i);
    const result = t.pin(read(t, i, first).binary(name, (i.i2 << halfwordShift(i)) | (name === 'and' ? ~field : 0)));
    t.setCondition((kept) => zeroOrNot(kept.and(field)), result);
    destination(t, i, first)(result);
  };

function testHalfword(t: Translator, i: Operation): void {
  const mask = i.i2 << halfwordShift(i);
  const leftmost = 0x80000000 >>> Math.clz32(mask);
  t.setCondition(
    (kept) => underMask(kept, i32(mask), kept.and(leftmost).is('ne', 0).add(1)),
    read(t, i, operandsOf(i)[0]).and(mask),
  );
}

function testByte(t: Translator, i: Operation): void {
  const [byte, mask] = inputs(t, i, false);
  t.setCondition((selected, kept) => underMask(selected, kept, i32(1)), byte.and(mask), mask);
}

const compare =
  (isSigned: boolean): Translation =>
  (t, i) =>
    t.setCondition((a, b) => ordered(a, b, isSigned), ...inputs(t, i, isSigned));

const multiplyPair =
  (isSigned: boolean): Translation =>
  (t, i) => {
    const odd = t.registers.low(i.r1 + 1);
    setPair(
      t,
      i.r1,
      read(t, i, operandsOf(i)[1], 'i64', isSigned).mul(isSigned ? odd.to('i64') : odd.toUnsigned('i64')),
    );
  };

function multiplyWide(t: Translator, i: Operation): void {
  const b = read(t, i, operandsOf(i)[1]);
  const a = t.pin(t.registers.whole(i.r1 + 1));
  t.registers.set(i.r1, highProduct(t.body, a, b));
  t.registers.set(i.r1 + 1, a.mul(b));
}

/** Gives the remainder and quotient. A divisor of -1 is left to the interpreter, since the host traps on its overflow. */
function divide(t: Translator, dividend: Value, divisor: Value, isSigned: boolean): [Value, Value] {
  t.giveUpIf(isSigned ? divisor.add(1).is('leU', 1) : divisor.is('eq', 0));
  const pinned = t.pin(dividend);
  const quotient = quickQuotient(t.body, pinned, divisor, isSigned);
  return [t.pin(pinned.sub(quotient.mul(divisor))), quotient];
}

const dividePair =
  (isSigned: boolean): Translation =>
  (t, i) => {
    const [remainder, quotient] = divide(t, pair(t, i.r1), read(t, i, operandsOf(i)[1], 'i64', isSigned), isSigned);
    t.giveUpIf((isSigned ? quotient.add(2 ** 31) : quotient).shr(32).is('ne', 0));
    t.registers.set(i.r1, remainder.to('i32'));
    t.registers.set(i.r1 + 1, quotient.to('i32'));
  };

function divideSingle(t: Translator, i: Operation): void {
  const parts = divide(t, t.registers.whole(i.r1 + 1), read(t, i, operandsOf(i)[1], 'i64'), true);
  parts.forEach((part, place) => t.registers.set(i.r1 + place, part));
}

function divideWide(t: Translator, i: Operation): void {
  const divisor = read(t, i, operandsOf(i)[1]);
  const [high, low] = [i.r1, i.r1 + 1].map((r) => t.registers.whole(r));
  t.giveUpIf(high.is('geU', divisor));
  const quotient = t.pin(t.call(wideQuotient, high, low, divisor));
  t.registers.set(i.r1, low.sub(quotient.mul(divisor)));
  t.registers.set(i.r1 + 1, quotient);
}

/** LTR and its kin. Only the most negative number can overflow, by staying as it is. */
const loadWithSign =
  (change: (value: Value) => Value, canOverflow: boolean): Translation =>
  (t, i) => {
    const [first, second] = operandsOf(i);
    const result = t.pin(change(read(t, i, second, typeOf(first))));
    if (canOverflow) signedResult(t, result, (kept) => kept.is('eq', -(2 ** (kept.bits - 1))));
    else t.setCondition((kept) => ordered(kept, 0), result);
    t.registers.set(i.r1, result);
  };

export const arithmetic: Translations = {
  'AR A AY AH AHY AHI AFI ARK AHIK AHHHR AHHLR AIH ASI AGR AG AGFR AGF AGH AGHI AGFI AGRK AGHIK AGSI': addSigned(false),
  'SR S SY SH SHY SRK SHHHR SHHLR SGR SG SGFR SGF SGH SGRK': addSigned(true),
  'ALR AL ALY ALFI ALRK ALHSIK ALHHHR ALHHLR ALSIH ALSI ALGR ALG ALGFR ALGF ALGFI ALGRK ALGHSIK ALGSI':
    addLogical(false),
  'SLR SL SLY SLFI SLRK SLHHHR SLHHLR SLGR SLG SLGFR SLGF SLGFI SLGRK': addLogical(true),
  'ALCR ALC ALCGR ALCG': addWithCarry(false),
  'SLBR SLB SLBGR SLBG': addWithCarry(true),
  'MH MHY MHI MSFI MSR MS MSY MSGR MSG MSGFR MSGF MGH MGHI MSGFI': operation(true, (_, a, b) => a.mul(b)),
  'MR M MFY': multiplyPair(true),
  'MLR ML': multiplyPair(false),
  'MLGR MLG': multiplyWide,
  'DR D': dividePair(true),
  'DLR DL': dividePair(false),
  'DSGR DSG DSGFR DSGF': divideSingle,
  'DLGR DLG': divideWide,

  'NR N NY NILF NIHF NGR NG NI NIY NRK NGRK': bitwise('and'),
  'OR O OY OILF OIHF OGR OG OI OIY ORK OGRK': bitwise('or'),
  'XR X XY XILF XIHF XGR XG XI XIY XRK XGRK': bitwise('xor'),
  'NCRK NCGRK': bitwise('and', -1),
  'OCRK OCGRK': bitwise('or', -1),
  'NNRK NNGRK': bitwise('and', 0, -1),
  'NORK NOGRK': bitwise('or', 0, -1),
  'NXRK NXGRK': bitwise('xor', 0, -1),
  'NIHH NIHL NILH NILL': bitwiseHalfword('and'),
  'OIHH OIHL OILH OILL': bitwiseHalfword('or'),
  'TMHH TMHL TMLH TMLL': testHalfword,
  'TM TMY': testByte,

  'CR C CY CRL CH CHY CHRL CHI CFI CHHR CHLR CHF CIH CHHSI CHSI CGR CG CGRL CGFR CGF CGFRL CGH CGHRL CGHI CGFI CGHSI':
    compare(true),
  'CLR CL CLY CLRL CLHRL CLFI CLHHR CLHLR CLHF CLIH CLI CLIY CLHHSI CLFHSI': compare(false),
  'CLGR CLG CLGRL CLGFR CLGF CLGFRL CLGHRL CLGFI CLGHSI': compare(false),

  'LTR LT LTGR LTG LTGFR LTGF': loadWithSign((value) => value, false),
  'LCR LCGR LCGFR': loadWithSign((value) => value.negated(), true),
  'LPR LPGR LPGFR': loadWithSign((value) => value.is('lt', 0).choose(value.negated(), value), true),
  'LNR LNGR LNGFR': loadWithSign((value) => value.is('gt', 0).choose(value.negated(), value), false),
};
