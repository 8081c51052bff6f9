import { bytesToHex, hex } from '../base/format';
import { decode, type Decoded, type InstructionSet } from './decode';
import { instructionLength } from './formats';
import type { Instruction, Operand, OperandValue } from './instruction';
import { EXTENDED_MNEMONICS } from './table';

export interface Disassembly {
  mnemonic: string;
  /** Source text that assembles to the same instruction. */
  operands: string;
  length: number;
}

function indexAliases(): ReadonlyMap<Instruction, readonly Instruction[]> {
  const index = new Map<Instruction, Instruction[]>();
  for (const instruction of EXTENDED_MNEMONICS) {
    const { of } = instruction.alias!;
    if (!index.has(of)) index.set(of, []);
    index.get(of)!.push(instruction);
  }
  return index;
}

const ALIASES_OF = indexAliases();

/** Only aliases that fix some operands and pass on the others unchanged can be recognised. */
function describes({ alias, operands }: Instruction, { values }: Decoded): boolean {
  const list = alias!.arguments;
  return (
    list.every(({ from, constant }, place) => constant === (from === undefined ? values[place].value : 0)) &&
    list.filter(({ from }) => from !== undefined).length === operands.length &&
    operands.length < list.length
  );
}

/** The same instruction under the extended mnemonic that people would write, if there is one. */
export function preferExtended(decoded: Decoded): Decoded {
  const instruction = ALIASES_OF.get(decoded.instruction)?.find((alias) => describes(alias, decoded));
  if (!instruction) return decoded;
  const values: OperandValue[] = [];
  instruction.alias!.arguments.forEach(({ from }, place) => {
    if (from !== undefined) values[from] = decoded.values[place];
  });
  return { instruction, values };
}

export function operandText(operand: Operand, { value, base, index, length }: OperandValue): string {
  switch (operand.kind) {
    case 'relative':
      return `*${value < 0 ? '' : '+'}${2 * value}`;
    case 'immediate':
      return operand.signed || value < 10 || operand.number !== 2
        ? `${value}`
        : `X'${hex(value, operand.field.width / 4)}'`;
    case 'strided':
      return `${value}(${index})`;
    case 'storage':
      if (operand.length) return `${value}(${length},${base})`;
      if (index) return `${value}(${index},${base})`;
      return base ? `${value}(${operand.index ? ',' : ''}${base})` : `${value}`;
    default:
      return `${value}`;
  }
}

/** Bytes that are no instruction come out as a DC. */
export function disassemble(bytes: ArrayLike<number>, start = 0, set?: InstructionSet): Disassembly {
  const decoded = decode(bytes, start, set);
  if (!decoded) {
    const length = Math.min(instructionLength(bytes[start]), bytes.length - start);
    return { mnemonic: 'DC', operands: `X'${bytesToHex(bytes, start, start + length)}'`, length };
  }
  const { instruction, values } = preferExtended(decoded);
  const isDefault = ({ optional, fallback }: Operand, { value, base }: OperandValue): boolean =>
    optional && value === fallback && !base;
  let count = values.length;
  while (count > 0 && isDefault(instruction.operands[count - 1], values[count - 1])) count--;
  const operands = values.slice(0, count).map((value, place) => operandText(instruction.operands[place], value));
  return { mnemonic: instruction.mnemonic, operands: operands.join(','), length: instruction.length };
}
