import { opcodeExtension } from './formats';
import type { Field, Instruction, Operand, OperandValue } from './instruction';
import { isAvailable, type OpcodeChoice } from './levels';
import { MACHINE_INSTRUCTIONS } from './table';

/** Which machine reads the bytes. Some operation codes have meant different things over the years. */
export interface InstructionSet {
  architecture: '370' | 'z';
  assist: boolean;
}

export const Z_ARCHITECTURE: InstructionSet = { architecture: 'z', assist: false };

/** First bytes of System/370's later instructions, which ASSIST's interpreter does not know. */
const UNKNOWN_TO_ASSIST = new Set([0x0d, 0x4d, 0xac, 0xad, 0xae, 0xaf, 0xb2, 0xba, 0xbb, 0xd9, 0xda, 0xdb, 0xe5, 0xe8]);

export interface Decoded {
  instruction: Instruction;
  /** One for each of the instruction's operands. */
  values: OperandValue[];
}

/** The unsigned value of a field. */
export function readField(bytes: ArrayLike<number>, start: number, { bit, width, high }: Field): number {
  let value = 0;
  const end = bit + width;
  for (let at = bit >> 3; at * 8 < end; at++) value = value * 256 + bytes[start + at];
  value = (Math.floor(value / (1 << (-end & 7))) << (32 - width)) >>> (32 - width);
  return high ? value | (readField(bytes, start, high) << width) : value;
}

export function readOperand(bytes: ArrayLike<number>, start: number, operand: Operand): OperandValue {
  const raw = readField(bytes, start, operand.field);
  return {
    value: raw > operand.max ? raw + 2 * operand.min : raw,
    base: operand.base && readField(bytes, start, operand.base),
    index: operand.index && readField(bytes, start, operand.index),
    length: operand.length && readField(bytes, start, operand.length) + 1,
  };
}

const opcodeKey = (digits: number, code: number): number => (digits << 16) | code;

function indexByOpcode(): ReadonlyMap<number, readonly Instruction[]> {
  const index = new Map<number, Instruction[]>();
  for (const instruction of MACHINE_INSTRUCTIONS) {
    if (instruction.level === 'vector') continue;
    const key = opcodeKey(instruction.opcode.length, parseInt(instruction.opcode, 16));
    index.set(key, [...(index.get(key) ?? []), instruction]);
  }
  return index;
}

const BY_OPCODE = indexByOpcode();

/** The instruction whose operation code is at `start`, or undefined if the machine has none such. */
export function identify(bytes: ArrayLike<number>, start: number, set: InstructionSet): Instruction | undefined {
  const choice: OpcodeChoice = { optable: set.architecture === '370' ? '370' : 'z17', assist: set.assist };
  const known = (digits: number, code: number): Instruction | undefined =>
    BY_OPCODE.get(opcodeKey(digits, code))?.find((one) =>
      one.level === 'z390' ? set.architecture === 'z' : isAvailable(one, choice),
    );
  const first = bytes[start];
  if (set.architecture === '370' && set.assist && UNKNOWN_TO_ASSIST.has(first)) return undefined;
  return (
    known(3, (first << 4) | readField(bytes, start, opcodeExtension(first, 1))) ??
    known(2, first) ??
    known(4, (first << 8) | readField(bytes, start, opcodeExtension(first, 2)))
  );
}

/** Never gives an extended mnemonic. Undefined for an unknown operation code, or if the bytes end too soon. */
export function decode(bytes: ArrayLike<number>, start = 0, set = Z_ARCHITECTURE): Decoded | undefined {
  const instruction = identify(bytes, start, set);
  if (!instruction || start + instruction.length > bytes.length) return undefined;
  return { instruction, values: instruction.operands.map((operand) => readOperand(bytes, start, operand)) };
}
