import { FLOAT_FORMATS } from '../../arch/float/formats';
import {
  finite,
  isNan,
  isZero,
  type FloatFormat,
  type FloatKind,
  type FloatSize,
  type FloatValue,
} from '../../arch/float/value';
import type { Operand } from '../../arch/instruction';
import type { Cpu } from '../cpu';
import type { Operation } from '../operation';

// The instruction table says which format each operand has, so one function serves all lengths of an operation.

export function operandOf(i: Operation, number: number): Operand {
  const { operands } = i.instruction!;
  let place = 0;
  while (operands[place].number !== number) place++;
  return operands[place];
}

export function formatOf(i: Operation, number: number): FloatFormat {
  const { type, size } = operandOf(i, number);
  return FLOAT_FORMATS[type as FloatKind][size as FloatSize];
}

export const shorterFormat = ({ kind }: FloatFormat, size: FloatSize): FloatFormat => FLOAT_FORMATS[kind][size];

export function registerBits({ float }: Cpu, r: number, size: number): bigint {
  return size === 8 ? float[r] : size === 4 ? float[r] >> 32n : (float[r] << 64n) | float[r + 2];
}

/** A short number leaves the right half of its register alone. */
export function setRegisterBits(cpu: Cpu, r: number, size: number, bits: bigint): void {
  if (size === 4) cpu.floatWords[2 * r + 1] = Number(bits);
  else if (size === 8) cpu.float[r] = bits;
  else {
    cpu.float[r] = bits >> 64n;
    cpu.float[r + 2] = bits;
  }
}

export function operandBits(cpu: Cpu, i: Operation, number: number, size: number): bigint {
  if (number !== 2) return registerBits(cpu, number === 1 ? i.r1 : i.r3, size);
  if (operandOf(i, 2).kind === 'register') return registerBits(cpu, i.r2, size);
  return size === 4 ? BigInt(cpu.word(i) >>> 0) : cpu.storage.uint64(cpu.aligned2(i, 8));
}

/** Exact arithmetic on a byte of a number takes about as long as moving this many bytes. */
const SPENT_PER_BYTE = 64;

export function read(cpu: Cpu, i: Operation, number: number, format = formatOf(i, number)): FloatValue {
  cpu.spend(SPENT_PER_BYTE * format.size);
  return format.unpack(operandBits(cpu, i, number, format.size));
}

export function write(cpu: Cpu, r: number, format: FloatFormat, value: FloatValue): void {
  setRegisterBits(cpu, r, format.size, format.pack(value));
}

export const signCode = (value: FloatValue): number => (isNan(value) ? 3 : isZero(value) ? 0 : value.negative ? 1 : 2);

/** The integer in a general register that is the second operand. */
export function integerOperand(cpu: Cpu, i: Operation, isSigned: boolean): bigint {
  const bits = 8 * operandOf(i, 2).size;
  return (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, cpu.uint64(i.r2));
}

/** The least and the greatest integer that the first operand, a general register, can hold. */
export function integerRange(i: Operation, isSigned: boolean): [bigint, bigint] {
  const values = 1n << BigInt(8 * operandOf(i, 1).size);
  return isSigned ? [-values / 2n, values / 2n - 1n] : [0n, values - 1n];
}

export function setInteger(cpu: Cpu, i: Operation, value: bigint): void {
  if (operandOf(i, 1).size === 8) cpu.set64(i.r1, value);
  else cpu.low[i.r1] = Number(BigInt.asIntN(32, value));
}

/** Beyond 64 bits in every radix, so that a huge number need not be multiplied out to be found too large. */
const BEYOND_INTEGERS = 70;

export const withinReach = (value: FloatValue): FloatValue =>
  finite(value.negative, value.coefficient, Math.min(value.exponent, BEYOND_INTEGERS));
