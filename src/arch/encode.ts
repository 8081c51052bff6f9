import { opcodeExtension } from './formats';
import type { Argument, Field, Instruction, OperandValue } from './instruction';

/** ORs the low bits of a value into a field. */
function insertField(bytes: Uint8Array, start: number, { bit, width, high }: Field, value: number): void {
  let rest = value;
  for (let end = bit + width; end > bit;) {
    const shift = -end & 7;
    const count = Math.min(8 - shift, end - bit);
    bytes[start + ((end - 1) >> 3)] |= (rest & ((1 << count) - 1)) << shift;
    rest >>= count;
    end -= count;
  }
  if (high) insertField(bytes, start, high, rest);
}

function applyArgument(
  { from, combine, constant }: Argument,
  values: readonly (OperandValue | undefined)[],
): OperandValue | undefined {
  const given = from === undefined ? undefined : values[from];
  if (given && constant === 0) return given;
  const value = given?.value ?? 0;
  return { value: combine === 'or' ? constant | value : combine === 'add' ? constant + value : constant - value };
}

/**
 * Assembles an instruction into `bytes` at `start`. Values are cut to fit their fields, so check them first against
 * each operand's `min` and `max`. A missing value takes the operand's `fallback`.
 */
export function encode(
  instruction: Instruction,
  values: readonly (OperandValue | undefined)[],
  bytes: Uint8Array = new Uint8Array(instruction.length),
  start = 0,
): Uint8Array {
  const { alias, opcode, operands } = instruction;
  if (alias)
    return encode(
      alias.of,
      alias.arguments.map((argument) => applyArgument(argument, values)),
      bytes,
      start,
    );

  const extensionDigits = (opcode.length - 2) as 0 | 1 | 2;
  const code = parseInt(opcode, 16);
  for (let at = 1; at < instruction.length; at++) bytes[start + at] = 0;
  bytes[start] = code >> (4 * extensionDigits);
  if (extensionDigits) insertField(bytes, start, opcodeExtension(bytes[start], extensionDigits), code);
  for (let place = 0; place < operands.length; place++) {
    const operand = operands[place];
    const given = values[place];
    insertField(bytes, start, operand.field, given ? given.value : operand.fallback);
    if (operand.base && given?.base) insertField(bytes, start, operand.base, given.base);
    if (operand.index && given?.index) insertField(bytes, start, operand.index, given.index);
    if (operand.length && given?.length) insertField(bytes, start, operand.length, given.length - 1);
  }
  return bytes;
}
