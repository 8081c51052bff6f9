import type { Operand } from '../../../arch/instruction';
import type { Operation } from '../../operation';
import { loadBig } from '../bigEndian';
import type { Translator } from '../translator';
import type { Value } from '../wasm/value';
import { addressOf, registerOf } from './operands';

export const LEFT_HALF = -1n << 32n;

/** An operand's bits as an i64. A short one has zeros for its right half. */
export function floatBits(t: Translator, i: Operation, operand: Operand, size = operand.size): Value {
  if (operand.kind === 'register') {
    const bits = t.registers.float(registerOf(i, operand)).reinterpreted();
    return t.pin(size === 4 ? bits.and(LEFT_HALF) : bits);
  }
  return t.pin(
    loadBig(t.body, size, t.checkFetch(addressOf(t, i, operand), size))
      .to('i64')
      .shl(64 - 8 * size),
  );
}

/** A short result is the left half of `bits`, and leaves the register's right half alone. */
export function setFloatBits({ registers }: Translator, r: number, size: number, bits: Value): void {
  const merged = size === 4 ? registers.float(r).reinterpreted().and(~LEFT_HALF).or(bits.and(LEFT_HALF)) : bits;
  registers.setFloat(r, merged.reinterpreted());
}
