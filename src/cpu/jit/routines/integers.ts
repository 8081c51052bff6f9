import type { Body } from '../wasm/body';
import type { Routine } from '../wasm/module';
import type { Value } from '../wasm/value';

const LOW = 0xffffffffn;

/** The left half of the unsigned 128-bit product. */
export function highProduct(body: Body, a: Value, b: Value): Value {
  const first = body.pin(
    a
      .shr(32)
      .mul(b.and(LOW))
      .add(a.and(LOW).mul(b.and(LOW)).shr(32)),
  );
  const second = a.and(LOW).mul(b.shr(32)).add(first.and(LOW));
  return a.shr(32).mul(b.shr(32)).add(first.shr(32)).add(second.shr(32));
}

/** Many hosts divide 32 bits several times as fast as 64. */
export function quickQuotient(body: Body, dividend: Value, divisor: Value, isSigned: boolean): Value {
  const quotient = body.variable(dividend.like(0));
  body.when(
    dividend.or(divisor).shr(32).is('eq', 0),
    () => body.set(quotient, dividend.to('i32').binary('divU', divisor.to('i32')).toUnsigned('i64')),
    () => body.set(quotient, dividend.binary(isSigned ? 'div' : 'divU', divisor)),
  );
  return quotient;
}

/** The unsigned 128-bit dividend's high and low halves, and a divisor greater than the high half. Knuth's algorithm D. */
export const wideQuotient: Routine = {
  parameters: ['i64', 'i64', 'i64'],
  result: 'i64',
  write(body, [high, low, divisor]) {
    body.when(high.is('eq', 0), () => body.return(low.binary('divU', divisor)));
    const shift = body.pin(divisor.unary('clz'));
    body.set(divisor, divisor.shl(shift));
    body.set(high, high.shl(shift).or(low.shr(1).shr(shift.xor(63))));
    body.set(low, low.shl(shift));
    const [first, second] = [low.shr(32), low.and(LOW)].map((digit) => {
      const guess = body.variable(high.binary('divU', divisor.shr(32)));
      const rest = body.variable(high.sub(guess.mul(divisor.shr(32))));
      const tooGreat = guess.is('gtU', LOW).or(guess.mul(divisor.and(LOW)).is('gtU', rest.shl(32).or(digit)));
      body.while(rest.is('leU', LOW).and(tooGreat), () => {
        body.set(guess, guess.sub(1));
        body.set(rest, rest.add(divisor.shr(32)));
      });
      body.set(high, high.shl(32).or(digit).sub(guess.mul(divisor)));
      return guess;
    });
    body.return(first.shl(32).or(second));
  },
};
