import type { Cpu } from '../cpu';
import { Interruption, raise } from '../programCheck';
import { addQuietly64 } from './add';

// Operands whose address is in a register and whose length, if any, is in the next.

/** Moves an address on, clearing the bits that the addressing mode does not use. */
export function advance(cpu: Cpu, r: number, bytes: number): void {
  if (cpu.amode === 64) addQuietly64(cpu, r, r, cpu.signed(bytes));
  else cpu.low[r] = (cpu.low[r] + bytes) & cpu.addressMask;
}

/** A length has 64 bits in 64-bit mode, and otherwise 32. */
export const lengthIn = (cpu: Cpu, r: number): number =>
  (cpu.low[r] >>> 0) + (cpu.amode === 64 ? (cpu.high[r] >>> 0) * 2 ** 32 : 0);

export function shorten(cpu: Cpu, r: number, bytes: number): void {
  if (cpu.amode === 64) addQuietly64(cpu, r, r, cpu.signed(-bytes));
  else cpu.low[r] -= bytes;
}

/** Records in a register pair that some of its operand has been used. */
export function consume(cpu: Cpu, r: number, bytes: number): void {
  advance(cpu, r, bytes);
  shorten(cpu, r + 1, bytes);
  cpu.spend(bytes);
}

export function requireEvenLength(cpu: Cpu, r: number): void {
  if (cpu.low[r] & 1) raise(Interruption.specification);
}

/** A character of one, two or four bytes. */
export const readUnit = ({ storage }: Cpu, address: number, size: number): number =>
  size === 1 ? storage.uint8(address) : size === 2 ? storage.uint16(address) : storage.int32(address) >>> 0;

export function writeUnit({ storage }: Cpu, address: number, size: number, value: number): void {
  if (size === 1) storage.setUint8(address, value);
  else if (size === 2) storage.setInt16(address, value);
  else storage.setInt32(address, value);
}
