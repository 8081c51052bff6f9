import type { Facts } from './programCheck';

/** A program interruption. The PSW points past the instruction, or past the EX that ran it. */
export interface ProgramCheckStop extends Facts {
  reason: 'program-check';
  code: number;
  /** The instruction-length code: the length in halfwords. */
  ilc: number;
  /** Of the failing instruction; after a branch to an odd address, of the branch. */
  address: number;
}

/** One of ASSIST's X instructions, for the caller to carry out. It has been counted, and the PSW points past it. */
export interface ExtensionStop {
  reason: 'extension';
  mnemonic: string;
  /** The register of XDECI, XDECO, XHEXI and XHEXO. */
  register: number;
  /** The effective address of the area; undefined for XDUMP without operands. */
  area: number | undefined;
  /** The length operand's value, which is a register's contents if it was written `(r)`. */
  length: number;
}

/** The instruction just finished stored into a halfword marked `Shadow.watched`. */
export interface WatchStop {
  reason: 'watch';
  address: number;
  length: number;
}

/** Why `Cpu.run` returned. `cpu.instructionAddress` and `cpu.instructionLength` describe the last instruction begun. */
export type Stop =
  | { reason: 'budget' }
  | { reason: 'svc'; number: number }
  | ProgramCheckStop
  | ExtensionStop
  /** The next instruction is not in storage. The PSW still points at it, and it has not been counted. */
  | { reason: 'fetch-outside'; address: number }
  /** The PSW points at the instruction, which has not run. */
  | { reason: 'breakpoint'; address: number }
  | WatchStop;
