import { CONDITION_RULES, type ConditionRule } from './conditionCodes';
import { instructionLength } from './formats';
import type { Argument, Flow, Group, Instruction, Operand } from './instruction';
import type { Level } from './levels';
import { parseOperands } from './operands';

type Traits = Pick<
  Instruction,
  'implicitReads' | 'implicitWrites' | 'conditionRule' | 'readsConditionCode' | 'flow' | 'privileged'
>;

const FLOWS = ['branch', 'call', 'execute', 'service'];
const INSTRUCTION_ROW = /^(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(.+)$/gm;
const ALIAS_ROW = /^(\S+) +(\S+) +(\S+) +(\S+) *(.*)$/gm;
const ARGUMENT = /^(?:(\d+)([|+-]))?\$(\d)$/;
const COMBINATIONS: Record<string, Argument['combine']> = { '|': 'or', '+': 'add', '-': 'subtract' };

/** Many rows repeat a column's text; they share what is built from it. */
function sharing<T>(build: (text: string) => T): (text: string) => T {
  const built = new Map<string, T>();
  return (text) => {
    if (!built.has(text)) built.set(text, build(text));
    return built.get(text)!;
  };
}

function parseTraits(column: string): Traits {
  const words = column.split(',');
  const registers = (pattern: RegExp): number[] =>
    words.filter((word) => pattern.test(word)).map((word) => Number(word.replace(/\D/g, '')));
  return {
    implicitReads: registers(/^\+?r\d+$/),
    implicitWrites: registers(/^[+=]r\d+$/),
    conditionRule: words.find((word) => word in CONDITION_RULES) as ConditionRule | undefined,
    readsConditionCode: words.includes('cc'),
    flow: (words.find((word) => FLOWS.includes(word)) ?? 'next') as Flow,
    privileged: words.includes('priv'),
  };
}

/**
 * Reads rows of: mnemonic, operation code, format, level (`first..last` if withdrawn), operands (see parseOperands),
 * traits and meaning. The traits are `-`, or any of: a rule of CONDITION_RULES, `cc` if it reads the condition code, a
 * Flow, `priv`, and registers used without being named (`r1` read, `=r1` written, `+r1` both).
 */
export function parseInstructions(tables: Record<Group, string>): Instruction[] {
  const traitsOf = sharing(parseTraits);
  const operandsOf = sharing((text) => parseOperands(...(text.split(' ') as [string, string])));
  const instructions: Instruction[] = [];
  for (const [group, table] of Object.entries(tables) as [Group, string][]) {
    for (const row of table.matchAll(INSTRUCTION_ROW)) {
      const levels = row[4].split('..') as Level[];
      const traits = traitsOf(row[6]);
      instructions.push({
        mnemonic: row[1],
        opcode: row[2],
        format: row[3],
        length: instructionLength(parseInt(row[2].slice(0, 2), 16)),
        operands: operandsOf(`${row[3]} ${row[5]}`),
        implicitReads: traits.implicitReads,
        implicitWrites: traits.implicitWrites,
        conditionRule: traits.conditionRule,
        readsConditionCode: traits.readsConditionCode,
        flow: traits.flow,
        privileged: traits.privileged,
        group,
        level: levels[0],
        lastLevel: levels[1],
        meaning: row[7],
        alias: undefined,
      });
    }
  }
  return instructions;
}

function parseArgument(text: string): Argument {
  const match = ARGUMENT.exec(text);
  if (!match) return { combine: 'or', constant: Number(text) };
  return { from: Number(match[3]) - 1, combine: COMBINATIONS[match[2] ?? '|'], constant: Number(match[1] ?? 0) };
}

/**
 * Reads rows of: mnemonic, level, real instruction, that instruction's operands, and a meaning if it has its own.
 * An operand is a number; `$2`, the extended mnemonic's second operand; or a number, one of `|+-`, and such a `$2`.
 */
export function parseAliases(table: string, instructions: readonly Instruction[]): Instruction[] {
  const real = new Map(instructions.filter(({ group }) => group !== 'vector370').map((one) => [one.mnemonic, one]));
  const argumentsOf = sharing((column) => column.split(',').map(parseArgument));
  return Array.from(table.matchAll(ALIAS_ROW), (row) => {
    const of = real.get(row[3])!;
    const list = argumentsOf(row[4]);
    const operands: Operand[] = [];
    list.forEach(({ from }, place) => {
      if (from !== undefined) operands[from] ??= of.operands[place];
    });
    const meaning = row[5] || of.meaning;
    return { ...of, mnemonic: row[1], level: row[2] as Level, operands, meaning, alias: { of, arguments: list } };
  });
}
