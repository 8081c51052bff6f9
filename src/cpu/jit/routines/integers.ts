import type { Routine } from '../wasm/module';

const LOW = 0xffffffffn;

/** The left half of the unsigned 128-bit product. */
export const productHigh: Routine = {
  parameters: ['i64', 'i64'],
  result: 'i64',
  write(body, [a, b]) {
    const first = body.pin(
      a
        .shr(32)
        .mul(b.and(LOW))
        .add(a.and(LOW).mul(b.and(LOW)).shr(32)),
    );
    const second = a.and(LOW).mul(b.shr(32)).add(first.and(LOW));
    body.return(a.shr(32).mul(b.shr(32)).add(first.shr(32)).add(second.shr(32)));
  },
};
