/** Program-interruption codes. The first fifteen are abends S0C1 to S0CF. */
export const Interruption = {
  operation: 0x01,
  privilegedOperation: 0x02,
  execute: 0x03,
  protection: 0x04,
  addressing: 0x05,
  specification: 0x06,
  data: 0x07,
  fixedPointOverflow: 0x08,
  fixedPointDivide: 0x09,
  decimalOverflow: 0x0a,
  decimalDivide: 0x0b,
  exponentOverflow: 0x0c,
  exponentUnderflow: 0x0d,
  significance: 0x0e,
  floatingPointDivide: 0x0f,
  specialOperation: 0x13,
  squareRoot: 0x1d,
  stackFull: 0x30,
  stackEmpty: 0x31,
} as const;

/** Bits of the PSW's program mask. */
export const ProgramMask = {
  fixedPointOverflow: 8,
  decimalOverflow: 4,
  exponentUnderflow: 2,
  significance: 1,
} as const;

/** Data-exception codes, other than the IEEE ones. */
export const Dxc = { decimal: 0x00, compareAndTrap: 0xff } as const;

/** Which of an interruption code's several rules was broken. */
export type Cause =
  | 'beyond-top'
  | 'protected-storage'
  | 'misaligned'
  | 'odd-instruction-address'
  | 'bad-register'
  | 'decimal-lengths'
  | 'bad-digit'
  | 'bad-sign'
  | 'no-room-for-product'
  | 'zero-divisor'
  | 'result-too-large'
  | 'not-implemented';

/** What the CPU knows that helps to explain an interruption. */
export interface Facts {
  cause?: Cause;
  /** The storage at fault: an operand, or the byte of it that is wrong. */
  storageAddress?: number;
  /** The boundary that a misaligned operand needs. */
  boundary?: number;
  dxc?: number;
  /** With `not-implemented`: the instruction that assembles but does not run. */
  mnemonic?: string;
}

/** Thrown to abandon an instruction. It is no Error, because a stack trace would cost time and say nothing. */
export class ProgramCheck {
  constructor(
    readonly code: number,
    readonly facts: Facts = {},
  ) {}
}

export function raise(code: number, facts?: Facts): never {
  throw new ProgramCheck(code, facts);
}

export function requireBoundary(address: number, boundary: number): number {
  if (address & (boundary - 1))
    raise(Interruption.specification, { cause: 'misaligned', storageAddress: address, boundary });
  return address;
}
