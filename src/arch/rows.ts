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
const INSTRUCTION_ROW = /^(\S+) +(\S+) +(\S+) +([\w-]+)(?:\.\.(\S+))? +(\S+) +(\S+) +(.+)$/gm;
const ALIAS_ROW = /^(\S+) +(\S+) +(\S+) +(\S+) *(.*)$/gm;
const ARGUMENT = /^(?:(\d+)([|+-]))?\$(\d)$/;
const COMBINATIONS: Record<string, Argument['combine']> = { '|': 'or', '+': 'add', '-': 'subtract' };

/** Every command builds the table and uses few of its rows, so a row's operands are worked out when first asked for. */
class Row implements Instruction {
  readonly length: Instruction['length'];
  readonly implicitReads: readonly number[];
  readonly implicitWrites: readonly number[];
  readonly conditionRule: ConditionRule | undefined;
  readonly readsConditionCode: boolean;
  readonly flow: Flow;
  readonly privileged: boolean;
  private built: readonly Operand[] | undefined;

  constructor(
    readonly mnemonic: string,
    readonly opcode: string,
    readonly format: string,
    readonly group: Group,
    readonly level: Level,
    readonly lastLevel: Level | undefined,
    readonly meaning: string,
    traits: Traits,
    /** The operand column, or what an extended mnemonic stands for. */
    private readonly source: string | NonNullable<Instruction['alias']>,
  ) {
    this.length = instructionLength(parseInt(opcode.slice(0, 2), 16));
    this.implicitReads = traits.implicitReads;
    this.implicitWrites = traits.implicitWrites;
    this.conditionRule = traits.conditionRule;
    this.readsConditionCode = traits.readsConditionCode;
    this.flow = traits.flow;
    this.privileged = traits.privileged;
  }

  get alias(): Instruction['alias'] {
    return typeof this.source === 'string' ? undefined : this.source;
  }

  get operands(): readonly Operand[] {
    const { source } = this;
    return (this.built ??= typeof source === 'string' ? parseOperands(this.format, source) : passedOperands(source));
  }
}

function passedOperands({ of, arguments: list }: NonNullable<Instruction['alias']>): Operand[] {
  const operands: Operand[] = [];
  list.forEach(({ from }, place) => {
    if (from !== undefined) operands[from] ??= of.operands[place];
  });
  return operands;
}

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
  const instructions: Instruction[] = [];
  for (const [group, table] of Object.entries(tables) as [Group, string][]) {
    for (const row of table.matchAll(INSTRUCTION_ROW)) {
      const level = row[4] as Level;
      const lastLevel = row[5] as Level | undefined;
      instructions.push(new Row(row[1], row[2], row[3], group, level, lastLevel, row[8], traitsOf(row[7]), row[6]));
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
  const real = new Map<string, Instruction>();
  for (const one of instructions) if (one.group !== 'vector370') real.set(one.mnemonic, one);
  const argumentsOf = sharing((column) => column.split(',').map(parseArgument));
  return Array.from(table.matchAll(ALIAS_ROW), (row) => {
    const of = real.get(row[3])!;
    const alias = { of, arguments: argumentsOf(row[4]) };
    return new Row(
      row[1],
      of.opcode,
      of.format,
      of.group,
      row[2] as Level,
      of.lastLevel,
      row[5] || of.meaning,
      of,
      alias,
    );
  });
}
