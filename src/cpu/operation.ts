import { readOperand } from '../arch/decode';
import type { Instruction, Operand, OperandValue } from '../arch/instruction';
import type { Cpu } from './cpu';
import { ZERO } from './registers';

/** What an instruction does. The PSW already points past it. */
export type Semantic = (cpu: Cpu, i: Operation) => unknown;

/** Keyed by mnemonic. Instructions that differ only in how their fields are encoded share a key, with blanks between. */
export type Semantics = Record<string, Semantic>;

/** Joins tables that are keyed as Semantics are. */
export function byMnemonic<Value>(tables: readonly Record<string, Value>[]): Map<string, Value> {
  const joined = new Map<string, Value>();
  for (const table of tables)
    for (const key in table) for (const mnemonic of key.split(' ')) joined.set(mnemonic, table[key]);
  return joined;
}

/** A decoded instruction. Fields have their names from the Principles of Operation, and all instances have one shape. */
export class Operation {
  r1 = 0;
  r2 = 0;
  r3 = 0;
  m1 = 0;
  m3 = 0;
  m4 = 0;
  /** Immediates are sign- or zero-extended as the table says. A relative operand's distance in halfwords is in `i2`. */
  i1 = 0;
  i2 = 0;
  i3 = 0;
  i4 = 0;
  i5 = 0;
  /** Lengths are in bytes, not less one. */
  l1 = 0;
  l2 = 0;
  b1 = ZERO;
  d1 = 0;
  /** The only index. A branch target, or a relative operand, is always here as an address, whatever its number. */
  x2 = ZERO;
  b2 = ZERO;
  d2 = 0;
  b4 = ZERO;
  d4 = 0;
  /** Which of `dispatch`'s calls runs it. */
  callSite = -1;
  /** It has a breakpoint, compiled code starts at it, or it is patched. */
  needsAttention = false;
  /** The program rewrites its second byte. In the cache it stands for whatever that byte makes it. */
  isPatched = false;
  /** This instruction as each EX has modified it. */
  variants: (Operation | undefined)[] | undefined = undefined;

  constructor(
    readonly address: number,
    /** How far the PSW moves: for the target of an EX, the length of the EX. */
    readonly length: number,
    /** The instruction's first four bytes and its last two, with zeros beyond its end. */
    readonly head: number,
    readonly tail: number,
    readonly instruction: Instruction | undefined,
    public run: Semantic,
  ) {}
}

type NumberField = `${'r' | 'm' | 'i' | 'l' | 'b' | 'd'}${number}` & keyof Operation;

function setOperand(operation: Operation, operand: Operand, { value, base, index, length }: OperandValue): void {
  const number = operand.type === 'target' && operand.kind !== 'register' ? 2 : operand.number;
  const set = (letter: string, to: number): void => {
    const name = `${letter}${number}` as NumberField;
    if (name in operation) operation[name] = to | 0;
  };
  if (operand.kind === 'relative') {
    operation.d2 = (operation.address + 2 * value) | 0;
    if (operand.number === 2) operation.i2 = value | 0;
  } else if (operand.kind === 'storage') {
    set('d', value);
    set('b', base || ZERO);
    if (length) set('l', length);
    if (index) operation.x2 = index;
  } else {
    set(operand.kind[0], value);
  }
}

/** Fills in an operation's fields from its bytes. */
export function decodeFields(operation: Operation, bytes: ArrayLike<number>): void {
  for (const operand of operation.instruction?.operands ?? [])
    setOperand(operation, operand, readOperand(bytes, 0, operand));
}

export const instructionBytes = (head: number, tail: number): Uint8Array =>
  Uint8Array.of(head >> 24, head >> 16, head >> 8, head, tail >> 8, tail);
