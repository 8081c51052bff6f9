import type { Instruction, OperandValue } from '../instruction';
import { fieldWidth } from '../operands';
import type { Random } from './random';

export { operandText } from '../disassemble';
export { encode } from '../encode';
export { INSTRUCTIONS } from '../table';
export { Random } from './random';

/** Any values that fit the fields, with valid register pairs. */
export function randomOperands(instruction: Instruction, random: Random): OperandValue[] {
  return instruction.operands.map(({ min, max, pair, base, index, length }) => ({
    value: random.between(min, max),
    base: base && random.between(1, 15),
    index: index && random.between(1, 2 ** fieldWidth(index) - 1),
    length: length && random.between(1, 2 ** length.width),
    ...(pair && { value: random.below(16) & (pair === 'even' ? 14 : 13) }),
  }));
}
