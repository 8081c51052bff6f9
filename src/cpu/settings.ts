import type { CodePageName } from '../arch/codePage';

/** Where STCK gets the time. */
export interface Clock {
  /** Milliseconds since 1970 UTC, with a fraction where the clock has one. */
  now(): number;
}

export interface CpuSettings {
  /** Bytes of storage, at most MAX_STORAGE. */
  storageSize: number;
  clock: Clock;
  /** `370` makes later operation codes S0C1, allows only floating-point registers 0, 2, 4 and 6, and starts in 24-bit mode. */
  architecture: '370' | 'z';
  /** ASSIST's X instructions stop the run for the caller to carry out. Otherwise they are S0C1. */
  assistInstructions: boolean;
  /** Halfword, fullword and doubleword operands must lie on their boundaries, as on System/360. */
  enforceAlignment: boolean;
  /** What an operand at or beyond `storage.top` raises: S0C5, or S0C4 as in ASSIST. */
  beyondTop: 'addressing' | 'protection';
  /** A program's store below this address is S0C4. */
  protectBelow: number;
  /** z390's ASCII mode: UNPK and ED give ASCII text, and X'3' is a plus sign. */
  ascii: boolean;
  /** Turns ED's EBCDIC pattern into text in ASCII mode. */
  codePage: CodePageName;
  /** Keep the last instructions and branches for dumps. */
  history: boolean;
  /** Compile hot code to WebAssembly. `always` compiles everything before it first runs, to test the compiler. */
  jit: 'off' | 'on' | 'always';
}

export const MAX_STORAGE = 2 ** 30;

export const DEFAULT_SETTINGS: Omit<CpuSettings, 'storageSize' | 'clock'> = {
  architecture: 'z',
  assistInstructions: false,
  enforceAlignment: false,
  beyondTop: 'addressing',
  protectBelow: 0,
  ascii: false,
  codePage: '1047',
  history: false,
  jit: 'on',
};

export type CpuOptions = Pick<CpuSettings, 'storageSize' | 'clock'> & Partial<CpuSettings>;
