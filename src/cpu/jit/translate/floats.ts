import type { Operation } from '../../operation';
import { ProgramMask } from '../../programCheck';
import { storeBig } from '../bigEndian';
import { ordered } from '../conditions';
import { addHex, alignedSum, divideHex, FRACTION, integerToHex, multiplyHex, SIGN, UNUSUAL } from '../routines/hfp';
import type { Translation, Translations, Translator } from '../translator';
import type { Routine } from '../wasm/module';
import { i64, type Value } from '../wasm/value';
import { binaryFloats } from './binaryFloats';
import { floatBits, setFloatBits } from './floatOperands';
import { addressOf, operandsOf, read } from './operands';

// The floating-point support instructions, and short and long HFP.

const HALF = 0x4080000000000000n;

/** Has the sign of an HFP number, and is zero if its fraction is. */
const signedFraction = (bits: Value): Value => bits.and(FRACTION).xor(bits.sar(63)).sub(bits.sar(63));

function setResult(t: Translator, i: Operation, bits: Value): void {
  const pinned = t.pin(bits);
  if (i.instruction!.conditionRule) t.setCondition((kept) => ordered(signedFraction(kept), 0), pinned);
  setFloatBits(t, i.r1, operandsOf(i)[0].size, pinned);
}

const copy =
  (change: (bits: Value) => Value): Translation =>
  (t, i) =>
    setResult(t, i, change(floatBits(t, i, operandsOf(i)[1])));

function storeFloat(t: Translator, i: Operation): void {
  const [first, second] = operandsOf(i);
  const address = t.checkStore(addressOf(t, i, second), second.size);
  storeBig(t.body, second.size, address, floatBits(t, i, first, 8).shr(64 - 8 * second.size));
}

function usual(t: Translator, routine: Routine, ...values: Value[]): Value {
  const result = t.pin(t.call(routine, ...values));
  t.giveUpIf(result.is('eq', UNUSUAL));
  return result;
}

/** Both operands in the length of the second, and the digits that their sum keeps, its guard digit among them. */
function hexInputs(t: Translator, i: Operation): [Value, Value, Value] {
  const [first, second] = operandsOf(i);
  return [floatBits(t, i, first, second.size), floatBits(t, i, second), i64(second.size === 4 ? -1n << 32n : -1n)];
}

const addition =
  (sign: bigint): Translation =>
  (t, i) => {
    const [a, b, kept] = hexInputs(t, i);
    const sum = usual(t, addHex, a, b.xor(sign), kept);
    if (t.cpu.programMask & ProgramMask.significance) t.giveUpIf(sum.is('eq', 0));
    setResult(t, i, sum);
  };

function compare(t: Translator, i: Operation): void {
  const [a, b, kept] = hexInputs(t, i);
  t.setCondition((difference) => ordered(difference, 0), alignedSum(t.body, a, t.pin(b.xor(SIGN)), kept)[0]);
}

const applying =
  (routine: Routine): Translation =>
  (t, i) =>
    setResult(t, i, usual(t, routine, ...hexInputs(t, i).slice(0, 2)));

/** Only with truncation, and for numbers of at most 14 whole digits. */
function convertToInteger(t: Translator, i: Operation): boolean {
  if (i.m3 !== 0 && i.m3 !== 5) return false;
  const [first, , second] = operandsOf(i);
  const bits = floatBits(t, i, second);
  const dropped = t.pin(i64(64 + 14).sub(bits.shr(56).and(127)));
  t.giveUpIf(dropped.is('lt', 0));
  const magnitude = t.pin(dropped.is('gt', 14).choose(i64(0), bits.and(FRACTION).shr(dropped.shl(2))));
  if (first.size === 4) t.giveUpIf(magnitude.is('gt', 0x7fffffff));
  t.setCondition((kept) => ordered(signedFraction(kept), 0), bits);
  t.registers.set(
    i.r1,
    bits
      .is('lt', 0)
      .choose(magnitude.negated(), magnitude)
      .to(first.size === 4 ? 'i32' : 'i64'),
  );
  return true;
}

export const floats: Translations = {
  LDR: (t, i) => t.registers.setFloat(i.r1, t.registers.float(i.r2)),
  'LER LE LEY LD LDY LTER LTDR LDER LDE': copy((bits) => bits),
  'LCER LCDR LCDFR': copy((bits) => bits.xor(SIGN)),
  'LPER LPDR LPDFR': copy((bits) => bits.and(~SIGN)),
  'LNER LNDR LNDFR': copy((bits) => bits.or(SIGN)),
  'LZER LZDR': (t, i) => setResult(t, i, i64(0)),
  'STE STEY STD STDY': storeFloat,
  LDGR: (t, i) => setResult(t, i, t.registers.whole(i.r2)),
  LGDR: (t, i) => t.registers.set(i.r1, t.registers.float(i.r2).reinterpreted()),

  'AER AE ADR AD': addition(0n),
  'SER SE SDR SD': addition(SIGN),
  'CER CE CDR CD': compare,
  'MEER MEE MER ME MDR MD': applying(multiplyHex),
  'DER DE DDR DD': applying(divideHex),
  'HER HDR': (t, i) => setResult(t, i, usual(t, multiplyHex, floatBits(t, i, operandsOf(i)[1]), i64(HALF))),
  'CEFR CDFR CEGR CDGR': (t, i) => setResult(t, i, t.call(integerToHex, read(t, i, operandsOf(i)[1], 'i64'))),
  'CFER CFDR CGER CGDR': convertToInteger,
  ...binaryFloats,
};
