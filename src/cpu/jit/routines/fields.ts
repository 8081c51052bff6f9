import type { Body } from '../wasm/body';
import { copyMemory, fillMemory, load, store } from '../wasm/memory';
import type { Routine } from '../wasm/module';
import { i32, i64, type Local, type Value } from '../wasm/value';

// Work on fields whose length is known only at run time, or is too great to write out. Addresses have been checked.

/** Runs `step` at offsets `size` apart, from `at`, for as long as that many bytes remain. */
export function stride(body: Body, at: Local, length: Value, size: number, step: () => void): void {
  body.while(at.add(size).is('le', length), () => {
    step();
    body.set(at, at.add(size));
  });
}

/** Whether any byte of the shadow map is set, from one address in memory to another. */
export const marksIn: Routine = {
  parameters: ['i32', 'i32'],
  result: 'i32',
  write(body, [at, last]) {
    const marks = body.variable(i64(0));
    stride(body, at, last, 8, () => body.set(marks, marks.or(load(8, at))));
    const beyond = i32(7).sub(last.sub(at)).shl(3).to('i64');
    body.return(marks.or(load(8, at).shl(beyond)).is('ne', 0));
  },
};

/** Beyond this many bytes, the host's own copy is worth its call. */
const SHORT = 96;

/** MVC: to, from and length. A target that starts inside its source repeats the bytes before it. */
export const moveBytes: Routine = {
  parameters: ['i32', 'i32', 'i32'],
  write(body, [to, from, length]) {
    const at = body.variable(i32(0));
    const copy = (size: number): void =>
      stride(body, at, length, size, () => body.emit(store(size, to.add(at), load(size, from.add(at)))));
    const distance = body.pin(to.sub(from));
    body.when(length.is('gt', SHORT).and(distance.is('geU', length).or(distance.is('eq', 1))), () => {
      body.when(
        distance.is('eq', 1),
        () => body.emit(fillMemory(to, load(1, from), length)),
        () => body.emit(copyMemory(to, from, length)),
      );
      body.return();
    });
    body.when(distance.is('geU', 8), () => copy(8));
    copy(1);
  },
};

/** CLC: gives the difference of the first two bytes that differ. */
export const compareBytes: Routine = {
  parameters: ['i32', 'i32', 'i32'],
  result: 'i32',
  write(body, [first, second, length]) {
    const at = body.variable(i32(0));
    body.while(at.is('lt', length), () => {
      const unequal = body.pin(load(8, first.add(at)).xor(load(8, second.add(at))));
      body.set(at, at.add(unequal.unary('ctz').to('i32').shr(3)));
      body.returnIf(unequal.is('ne', 0).and(at.is('lt', length)), load(1, first.add(at)).sub(load(1, second.add(at))));
    });
    body.return(i32(0));
  },
};

/** NC and its kin: gives whether any bit of the result is one. */
export const combiningBytes = (combine: (old: Value, source: Value) => Value): Routine => ({
  parameters: ['i32', 'i32', 'i32'],
  result: 'i32',
  write(body, [to, from, length]) {
    const at = body.variable(i32(0));
    const any = body.variable(i32(0));
    const pass = (size: number): void =>
      stride(body, at, length, size, () => {
        const result = body.pin(combine(load(size, to.add(at)), load(size, from.add(at))));
        body.emit(store(size, to.add(at), result));
        body.set(any, any.or(result.is('ne', 0)));
      });
    body.when(to.sub(from).sub(1).is('geU', 7), () => pass(8));
    pass(1);
    body.return(any);
  },
});

/** TR: field, table and length. */
export const translateBytes: Routine = {
  parameters: ['i32', 'i32', 'i32'],
  write(body, [at, table, length]) {
    const end = body.pin(at.add(length));
    for (const size of [8, 1]) {
      stride(body, at, end, size, () => {
        for (let offset = 0; offset < size; offset++)
          body.emit(store(1, at, load(1, table.add(load(1, at, offset))), offset));
      });
    }
  },
};
