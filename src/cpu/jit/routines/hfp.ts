import type { Body } from '../wasm/body';
import type { Routine } from '../wasm/module';
import { constant, i64, type Value } from '../wasm/value';
import { highProduct } from './integers';

// Long HFP numbers as i64. A short one is a long one with zeros for its right half.

/** What a routine gives when the interpreter must do the work. That number itself merely takes the slow way too. */
export const UNUSUAL = -1n;
export const SIGN = 1n << 63n;
export const FRACTION = (1n << 56n) - 1n;

export const characteristic = (number: Value): Value => number.shr(56).and(127);

/** How many bits to the left a fraction of 14 digits must move to be normalized. */
const leadingZeros = (fraction: Value, spareBits = 8): Value => fraction.unary('clz').sub(spareBits).and(-4);

function normalizedParts(body: Body, number: Value): [Value, Value] {
  const shift = body.pin(leadingZeros(number.and(FRACTION)));
  return [body.pin(number.and(FRACTION).shl(shift)), body.pin(characteristic(number).sub(shift.shr(2)))];
}

function finish(body: Body, sign: Value, exponent: Value, fraction: Value): void {
  const pinned = body.pin(exponent);
  body.return(pinned.is('gtU', 127).choose(i64(UNUSUAL), sign.and(SIGN).or(pinned.shl(56)).or(fraction)));
}

/** The signed sum of two aligned fractions with a guard digit, of which `kept` masks the digits; and its characteristic. */
export function alignedSum(body: Body, a: Value, b: Value, kept: Value): [Value, Value] {
  const [first, second] = [a, b].map((number) => body.pin(characteristic(number)));
  const exponent = body.pin(first.is('gt', second).choose(first, second));
  const term = (number: Value, own: Value): Value => {
    const gap = body.pin(exponent.sub(own));
    const digits = body.pin(
      number
        .and(FRACTION)
        .shl(4)
        .shr(gap.is('gt', 15).choose(i64(15), gap).shl(2))
        .and(kept),
    );
    return number.is('lt', 0).choose(digits.negated(), digits);
  };
  return [body.pin(term(a, first).add(term(b, second))), exponent];
}

/** A true zero is given for a zero sum; the caller sees to the significance exception. */
export const addHex: Routine = {
  parameters: ['i64', 'i64', 'i64'],
  result: 'i64',
  isInlined: true,
  write(body, [a, b, kept]) {
    const [total, exponent] = alignedSum(body, a, b, kept);
    body.returnIf(total.is('eq', 0), i64(0));
    const magnitude = body.pin(total.is('lt', 0).choose(total.negated(), total));
    const shift = body.pin(leadingZeros(magnitude, 0));
    finish(body, total, exponent.add(1).sub(shift.shr(2)), magnitude.shl(shift).shr(8));
  },
};

const hasZeroFraction = (number: Value): Value => number.shl(8).is('eq', 0);

export const multiplyHex: Routine = {
  parameters: ['i64', 'i64'],
  result: 'i64',
  isInlined: true,
  write(body, [a, b]) {
    body.returnIf(hasZeroFraction(a).or(hasZeroFraction(b)), i64(0));
    const [[x, xExponent], [y, yExponent]] = [a, b].map((number) => normalizedParts(body, number));
    const product = body.pin(highProduct(body, body.pin(x.shl(8)), body.pin(y.shl(8))));
    const shift = body.pin(leadingZeros(product, 0));
    finish(body, a.xor(b), xExponent.add(yExponent).sub(64).sub(shift.shr(2)), product.shl(shift).shr(8));
  },
};

/** The host's division guesses the quotient, and the exact remainder, which fits 64 bits, corrects it. */
export const divideHex: Routine = {
  parameters: ['i64', 'i64'],
  result: 'i64',
  isInlined: true,
  write(body, [a, b]) {
    body.returnIf(hasZeroFraction(b), i64(UNUSUAL));
    body.returnIf(hasZeroFraction(a), i64(0));
    const [[x, xExponent], [y, yExponent]] = [a, b].map((number) => normalizedParts(body, number));
    const carries = body.pin(x.is('ge', y));
    const reciprocal = body.pin(y.to('f64').like(1).binary('div', y.to('f64')));
    const scale = carries.choose(reciprocal.like(2 ** 52), 2 ** 56);
    const quotient = body.variable(x.to('f64').mul(scale).mul(reciprocal).to('i64'));
    const remainder = x.shl(carries.choose(i64(52), 56)).sub(quotient.mul(y));
    body.set(quotient, quotient.add(remainder.to('f64').mul(reciprocal).add(1024.5).to('i64').sub(1024)));
    finish(body, a.xor(b), xExponent.sub(yExponent).add(64).add(carries.to('i64')), quotient.add(remainder.sar(63)));
  },
};

/** From a 64-bit integer, truncating. */
export const integerToHex: Routine = {
  parameters: ['i64'],
  result: 'i64',
  write(body, [value]) {
    body.returnIf(value.is('eq', 0), i64(0));
    const magnitude = body.pin(value.is('lt', 0).choose(value.negated(), value));
    const shift = body.pin(leadingZeros(magnitude, 0));
    finish(body, value, i64(64 + 16).sub(shift.shr(2)), magnitude.shl(shift).shr(8));
  },
};

/** Unnormalized. A true zero is given for a zero sum. */
export const addHexUnnormalized: Routine = {
  parameters: ['i64', 'i64', 'i64'],
  result: 'i64',
  write(body, [a, b, kept]) {
    const [total, exponent] = alignedSum(body, a, b, kept);
    const magnitude = body.pin(total.is('lt', 0).choose(total.negated(), total));
    const carry = body.pin(magnitude.shr(60));
    const fraction = body.pin(magnitude.shr(carry.shl(2).add(4)).and(kept));
    body.returnIf(fraction.is('eq', 0), i64(0));
    finish(body, total, exponent.add(carry), fraction);
  },
};

/** The whole part of a number, normalized. */
export const wholeHex: Routine = {
  parameters: ['i64'],
  result: 'i64',
  write(body, [number]) {
    const dropped = body.pin(i64(64 + 14).sub(characteristic(number)));
    const whole = body.pin(number.and(dropped.is('gt', 0).choose(i64(-1).shl(dropped.shl(2)), -1)));
    body.returnIf(dropped.is('ge', 14).or(hasZeroFraction(whole)), i64(0));
    const [fraction, exponent] = normalizedParts(body, whole);
    finish(body, number, exponent, fraction);
  },
};

/** As for a quotient, a guess and its exact remainder. `half` is half of a short root's last digit, or 0 for a long root. */
export const rootHex: Routine = {
  parameters: ['i64', 'i64'],
  result: 'i64',
  write(body, [number, half]) {
    body.returnIf(hasZeroFraction(number), i64(0));
    body.returnIf(number.is('lt', 0), i64(UNUSUAL));
    const [fraction, exponent] = normalizedParts(body, number);
    const isOdd = body.pin(exponent.and(1).to('i32'));
    const estimate = body.pin(
      fraction
        .to('f64')
        .mul(isOdd.choose(constant('f64', 2 ** 52), 2 ** 56))
        .unary('sqrt'),
    );
    const root = body.variable(estimate.to('i64'));
    const remainder = fraction.shl(isOdd.choose(i64(52), 56)).sub(root.mul(root));
    body.set(root, root.add(remainder.to('f64').binary('div', estimate.mul(2)).add(1024.5).to('i64').sub(1024)));
    body.set(root, root.add(remainder.sar(63)));
    const rounded = body.pin(root.add(half.is('eq', 0).choose(remainder.is('gt', root).to('i64'), half)));
    body.returnIf(rounded.is('gt', FRACTION), i64(UNUSUAL));
    finish(body, i64(0), exponent.add(65).sar(1), rounded);
  },
};
