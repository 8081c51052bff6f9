import type { Operation } from '../operation';

/** More destinations than this are left to the interpreter to find. */
const MAX_SUCCESSORS = 48;
export const ALL_REGISTERS = 0xffff;

/** What has been seen of one instruction in one mode: where it led, and which registers always held the same. */
export class Site {
  readonly successors: number[] = [];
  readonly values = new Int32Array(16);
  /** A bit for each register that has held more than one value here. */
  varied = ALL_REGISTERS;
  /** A bit for each register whose value its compiled code counts on. */
  reliesOn = 0;
  /** For an EX, what it last ran. */
  target: Operation | undefined = undefined;
  /** Runs have come to it from outside compiled code. */
  isEntry = false;
  /** It is never compiled: it has a breakpoint, or keeps being overwritten. */
  isExcluded = false;
  /** The sites that it has been compiled with, itself among them. */
  region: Site[] | undefined = undefined;
  private seen = false;

  constructor(
    /** A patched instruction as it last was. */
    public operation: Operation,
  ) {}

  get address(): number {
    return this.operation.address;
  }

  /** The value that a register has always had here. */
  stable(r: number): number | undefined {
    return this.varied & (1 << r) ? undefined : this.values[r];
  }

  noteRegisters(low: Int32Array): void {
    if (!this.seen) {
      this.values.set(low.subarray(0, 16));
      this.varied = 0;
      this.seen = true;
    }
    for (let r = 0; r < 16; r++) if (this.values[r] !== low[r]) this.varied |= 1 << r;
  }

  /** Tells whether it is new. */
  noteSuccessor(address: number): boolean {
    const { successors } = this;
    return successors.length < MAX_SUCCESSORS && !successors.includes(address) && successors.push(address) > 0;
  }
}

export const fallThrough = ({ operation }: Site): number => operation.address + operation.length;
