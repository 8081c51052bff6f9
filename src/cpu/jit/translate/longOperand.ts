import { ZERO } from '../../registers';
import type { Translator } from '../translator';
import type { Value } from '../wasm/value';

// Operands whose address is in a register and whose length, if any, is in the next.

/** Longer operands are interpreted, so that they use up budget. */
export const LONGEST = 512;
export const LENGTH_24 = 0xffffff;

export interface LongOperand {
  r: number;
  address: Value;
  length: Value;
}

export const least = (a: Value, b: Value): Value => a.is('lt', b).choose(a, b);
export const addressIn = (t: Translator, r: number): Value => t.address(ZERO, r, 0);

/** One whose length fills its register, and is at most `longest`. */
export function extendedOperand(t: Translator, r: number, longest: number): LongOperand {
  const length = t.pin(t.registers.low(r + 1));
  t.giveUpIf(length.is('gtU', longest));
  if (t.cpu.amode === 64) t.giveUpIf(t.registers.high(r + 1));
  return { r, address: addressIn(t, r), length };
}

export function advance(t: Translator, r: number, address: Value, bytes: Value): void {
  t.setAddress(r, address.add(bytes).and(t.cpu.addressMask));
}

/** Records in a register pair that some of its operand has been used. */
export function consume(t: Translator, { r, address }: LongOperand, bytes: Value, lengthUsed = bytes): void {
  advance(t, r, address, bytes);
  t.registers.set(r + 1, t.registers.low(r + 1).sub(lengthUsed));
}
