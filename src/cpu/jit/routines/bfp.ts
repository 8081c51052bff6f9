import type { Body } from '../wasm/body';
import type { Routine } from '../wasm/module';
import type { Value } from '../wasm/value';

// The rounding errors of long BFP operations, which are themselves exact while nothing overflows or underflows.

/** Knuth's two-sum: what `sum`, the rounded `a + b`, left out. */
export function sumError(body: Body, a: Value, b: Value, sum: Value): Value {
  const part = body.pin(sum.sub(a));
  return body.pin(a.sub(sum.sub(part)).add(b.sub(part)));
}

/** Dekker's product: what `product`, the rounded `a * b`, left out. */
export function productError(body: Body, a: Value, b: Value, product: Value): Value {
  const [[a1, a0], [b1, b0]] = [a, b].map((value) => {
    const spread = body.pin(value.mul(2 ** 27 + 1));
    const upper = body.pin(spread.sub(spread.sub(value)));
    return [upper, body.pin(value.sub(upper))];
  });
  return body.pin(a1.mul(b1).sub(product).add(a1.mul(b0)).add(a0.mul(b1)).add(a0.mul(b0)));
}

/** Zero, or of a size for which these errors are exact. */
export const isModerate = (value: Value): Value =>
  value
    .unary('abs')
    .is('lt', 2 ** 400)
    .and(
      value
        .unary('abs')
        .is('gt', 2 ** -400)
        .or(value.is('eq', 0)),
    );

/** `a + b`, with a last bit of 1 if it is not exact, so that rounding it again does no harm. */
export function oddSum(body: Body, a: Value, b: Value): Value {
  const sum = body.pin(a.add(b));
  const lost = sumError(body, a, b, sum);
  const bits = body.pin(sum.reinterpreted());
  const odd = bits.add(bits.xor(lost.reinterpreted()).sar(63)).or(1);
  return lost.is('eq', 0).choose(bits, odd).reinterpreted();
}

/** `a * b + c` with one rounding, for moderate operands. After Boldo and Melquiond, the errors' sum is rounded to odd. */
export const fusedMultiplyAdd: Routine = {
  parameters: ['f64', 'f64', 'f64'],
  result: 'f64',
  write(body, [a, b, c]) {
    const product = body.pin(a.mul(b));
    const sum = body.pin(c.add(product));
    const errors = [sumError(body, c, product, sum), productError(body, a, b, product)] as const;
    const rest = body.pin(oddSum(body, ...errors));
    body.returnIf(rest.is('eq', 0), sum);
    body.return(sum.add(rest));
  },
};
