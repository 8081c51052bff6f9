import type { Body } from '../wasm/body';
import { store } from '../wasm/memory';
import type { Routine } from '../wasm/module';
import { i64, type Local, type Value } from '../wasm/value';
import { characteristic, FRACTION, SIGN, UNUSUAL } from './hfp';

/** The lower limb holds fourteen digits and the guard digit. */
const LOWER_BITS = 60;
const LOWER = (1n << 60n) - 1n;

/** Moves any carry or borrow out of the lower limb. */
function settle(body: Body, upper: Local, lower: Local): void {
  body.set(upper, upper.add(lower.sar(LOWER_BITS)));
  body.set(lower, lower.and(LOWER));
}

function negateIf(body: Body, condition: Value, upper: Local, lower: Local): void {
  body.when(condition, () => {
    for (const limb of [upper, lower]) body.set(limb, limb.negated());
    settle(body, upper, lower);
  });
}

function shiftRight(body: Body, upper: Local, lower: Local, bits: Value): void {
  body.set(lower, lower.shr(bits).or(upper.shl(i64(LOWER_BITS).sub(bits)).and(LOWER)));
  body.set(upper, upper.shr(bits));
}

/** The halves of two extended numbers, and where to store the low half of their sum. A zero sum is UNUSUAL. */
export const addHexExtended: Routine = {
  parameters: ['i64', 'i64', 'i64', 'i64', 'i32'],
  result: 'i64',
  write(body, [aHigh, aLow, bHigh, bLow, lowHalf]) {
    const [first, second] = [aHigh, bHigh].map(characteristic);
    const exponent = body.variable(first.is('gt', second).choose(first, second));
    const aligned = (high: Value, low: Value): Local[] => {
      const [upper, lower] = [high.and(FRACTION), low.and(FRACTION).shl(4)].map((limb) => body.variable(limb));
      const gap = body.variable(exponent.sub(characteristic(high)));
      body.while(gap.is('gt', 0), () => {
        shiftRight(body, upper, lower, gap.is('gt', 14).choose(i64(14), gap).shl(2));
        body.set(gap, gap.sub(14));
      });
      negateIf(body, high.is('lt', 0), upper, lower);
      return [upper, lower];
    };
    const [[upper, lower], other] = [aligned(aHigh, aLow), aligned(bHigh, bLow)];
    [upper, lower].forEach((limb, place) => body.set(limb, limb.add(other[place])));
    settle(body, upper, lower);
    body.returnIf(upper.or(lower).is('eq', 0), i64(UNUSUAL));
    const sign = body.pin(upper.and(SIGN));
    negateIf(body, sign.is('ne', 0), upper, lower);
    body.when(upper.is('gt', FRACTION), () => {
      shiftRight(body, upper, lower, i64(4));
      body.set(exponent, exponent.add(1));
    });
    body.while(upper.is('le', FRACTION >> 4n), () => {
      body.set(upper, upper.shl(4).or(lower.shr(LOWER_BITS - 4)));
      body.set(lower, lower.shl(4).and(LOWER));
      body.set(exponent, exponent.sub(1));
    });
    body.emit(store(8, lowHalf, sign.or(exponent.sub(14).and(127).shl(56)).or(lower.shr(4))));
    body.return(exponent.is('gtU', 127).choose(i64(UNUSUAL), sign.or(exponent.shl(56)).or(upper)));
  },
};
