import type { Instruction } from './instruction';
import { ALIASES } from './instructions/aliases';
import { ASSIST } from './instructions/assist';
import { BFP } from './instructions/bfp';
import { CONDITIONAL_ALIASES } from './instructions/conditions';
import { CONTROL } from './instructions/control';
import { DECIMAL } from './instructions/decimal';
import { DFP } from './instructions/dfp';
import { FLOAT } from './instructions/float';
import { GENERAL } from './instructions/general';
import { HFP } from './instructions/hfp';
import { VECTOR } from './instructions/vector';
import { VECTOR370 } from './instructions/vector370';
import { VECTOR_ALIASES } from './instructions/vectorAliases';
import { isAvailable, type OpcodeChoice } from './levels';
import { parseAliases, parseInstructions } from './rows';

/** Every instruction that has an operation code of its own. */
export const MACHINE_INSTRUCTIONS: readonly Instruction[] = parseInstructions({
  general: GENERAL,
  decimal: DECIMAL,
  float: FLOAT,
  hfp: HFP,
  bfp: BFP,
  dfp: DFP,
  control: CONTROL,
  vector: VECTOR,
  vector370: VECTOR370,
  assist: ASSIST,
});

export const EXTENDED_MNEMONICS: readonly Instruction[] = parseAliases(
  CONDITIONAL_ALIASES + ALIASES + VECTOR_ALIASES,
  MACHINE_INSTRUCTIONS,
);

export const INSTRUCTIONS: readonly Instruction[] = [...EXTENDED_MNEMONICS, ...MACHINE_INSTRUCTIONS];

/** XDUMP without operands has an operation code of its own, and `opcodeTable` holds the form with operands. */
export const XDUMP_REGISTERS: Instruction = MACHINE_INSTRUCTIONS.find(({ opcode }) => opcode === 'E16')!;

/** The instructions that an assembly knows, by upper-case mnemonic. The map is new, so the caller may change it. */
export function opcodeTable(choice: OpcodeChoice): Map<string, Instruction> {
  const table = new Map<string, Instruction>();
  for (const instruction of INSTRUCTIONS) {
    if (instruction !== XDUMP_REGISTERS && isAvailable(instruction, choice))
      table.set(instruction.mnemonic, instruction);
  }
  return table;
}
