import type { ConditionRule } from './conditionCodes';
import type { Level } from './levels';

/** Bits of an instruction, counted from its left end. */
export interface Field {
  bit: number;
  width: number;
  /** High-order bits that are kept elsewhere: a long displacement's top byte, or a vector register's fifth bit. */
  high?: Field;
}

/** How an operand is written. `strided` is the S/370 vector facility's `RS2(RT2)`: two general registers. */
export type OperandKind = 'register' | 'mask' | 'immediate' | 'relative' | 'storage' | 'strided';
export type RegisterClass = 'general' | 'float' | 'access' | 'control' | 'vector';

/** `target` is a branch address; `number` is a value written as an address, such as a shift count. */
export type DataType =
  'binary' | 'character' | 'packed' | 'zoned' | 'hfp' | 'bfp' | 'dfp' | 'vector' | 'address' | 'target' | 'number';

/** What the instruction does to the register or storage that an operand names. */
export type Access = 'read' | 'write' | 'update' | 'none';

export interface Operand {
  /** As the Principles of Operation writes it, such as `R1` or `D2(X2,B2)`. */
  name: string;
  /** The operand's number in the Principles of Operation, which is not always its place in the source. */
  number: number;
  kind: OperandKind;
  /** The register, mask, immediate, displacement, or relative distance in halfwords. */
  field: Field;
  signed: boolean;
  /** The range of `field`. */
  min: number;
  max: number;
  base?: Field;
  /** What stands before the base in the parentheses when it is a register: X, V, MVCK's R, or a stride. */
  index?: Field;
  /** Holds the length less one. */
  length?: Field;
  /** Trailing operands may be optional; `fallback` is then assembled. */
  optional: boolean;
  fallback: number;
  registerClass?: RegisterClass;
  /** `even`: general registers r and r+1, r even. `float`: floating-point registers r and r+2, bit 2 of r clear. */
  pair?: 'even' | 'float';
  /** The operand is bits 0-31 of a general register. */
  highWord?: boolean;
  type: DataType;
  /** Bytes used, or 0 where a length field or the machine's state decides. */
  size: number;
  /** The boundary that System/360 and ASSIST require of a storage operand. */
  alignment: number;
  access: Access;
}

/** `call` saves a return address; `execute` runs one instruction from elsewhere; `service` leaves the program. */
export type Flow = 'next' | 'branch' | 'call' | 'execute' | 'service';

/** The chapter of the Principles of Operation. */
export type Group =
  'general' | 'decimal' | 'float' | 'hfp' | 'bfp' | 'dfp' | 'control' | 'vector' | 'vector370' | 'assist';

/** An operand of the real instruction, in terms of an extended mnemonic's: `constant`, combined with operand `from`. */
export interface Argument {
  from?: number;
  combine: 'or' | 'add' | 'subtract';
  constant: number;
}

export interface Instruction {
  mnemonic: string;
  /** Two, three or four hexadecimal digits. */
  opcode: string;
  format: string;
  length: 2 | 4 | 6;
  /** In the order of the source. */
  operands: readonly Operand[];
  /** General registers that are used without being named. */
  implicitReads: readonly number[];
  implicitWrites: readonly number[];
  /** Undefined where the condition code is kept. */
  conditionRule?: ConditionRule;
  readsConditionCode: boolean;
  flow: Flow;
  privileged: boolean;
  group: Group;
  /** The first OPTABLE level that has it and, if it was withdrawn, the last. */
  level: Level;
  lastLevel?: Level;
  meaning: string;
  /** Set for an extended mnemonic or a second name. */
  alias?: { of: Instruction; arguments: readonly Argument[] };
}

/** One operand's numbers. `length` is as written in the source, so 1 to 256; 0 assembles as 1 does. */
export interface OperandValue {
  value: number;
  base?: number;
  index?: number;
  length?: number;
}
