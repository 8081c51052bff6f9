import { REGISTER_OFFSETS, type Layout } from './layout';

export type AddressingMode = 24 | 31 | 64;

/** A slot after the sixteen general registers that always holds 0. Decoding puts it in place of base or index register 0. */
export const ZERO = 16;
/** Slots in which an instruction widens an operand, so that 64-bit arithmetic takes only register numbers. */
export const SCRATCH = 17;
export const SECOND_SCRATCH = 18;

/** Places in `status`. */
export const PC = 0;
export const CONDITION_CODE = 1;
const PROGRAM_MASK = 2;
const AMODE = 3;
const ADDRESS_MASK = 4;
const PROBLEM_STATE = 5;
const FPC = 6;
const INSTRUCTION_ADDRESS = 7;
const INSTRUCTION_LENGTH = 8;
const KEY = 9;

const TWO_TO_32 = 2 ** 32;
/** No storage is here, so it stands in the PSW for any 64-bit address too large to hold. */
const FAR_ADDRESS = 0x7ffffffe;

/** The registers and the PSW, as views of the machine's memory, and the address arithmetic that depends on them. */
export class Registers {
  /** Bits 32-63 of the general registers: all that System/370 has. Only the first sixteen are real. */
  readonly low: Int32Array;
  /** Bits 0-31 of the general registers. */
  readonly high: Int32Array;
  readonly access: Int32Array;
  /** The floating-point registers' bits. */
  readonly float: BigUint64Array;
  /** The same as words: register r's left half is at 2r + 1, and its right half at 2r. */
  readonly floatWords: Int32Array;
  /** The same as long BFP numbers. */
  readonly doubles: Float64Array;
  private readonly status: Int32Array;
  /** The PSW's instruction address. It and the fields below are used so much that the memory has only copies. */
  pc = 0;
  conditionCode = 0;
  /** Of the last instruction begun. For the target of an EX, they describe the EX. */
  instructionAddress = 0;
  instructionLength = 0;
  private mask = 0;

  constructor({ memory: { buffer }, registers }: Layout) {
    const words = (from: number, to: number): Int32Array => new Int32Array(buffer, registers + from, (to - from) / 4);
    const at = REGISTER_OFFSETS;
    this.low = words(at.low, at.high);
    this.high = words(at.high, at.access);
    this.access = words(at.access, at.status);
    this.status = words(at.status, at.history);
    this.floatWords = words(at.float, at.low);
    this.float = new BigUint64Array(buffer, registers + at.float, 16);
    this.doubles = new Float64Array(buffer, registers + at.float, 16);
  }

  /** Brings the memory up to date with the fields above, for compiled code or a copy. */
  storeStatus(): void {
    this.status[PC] = this.pc;
    this.status[CONDITION_CODE] = this.conditionCode;
    this.status[INSTRUCTION_ADDRESS] = this.instructionAddress;
    this.status[INSTRUCTION_LENGTH] = this.instructionLength;
  }

  loadStatus(): void {
    this.pc = this.status[PC];
    this.conditionCode = this.status[CONDITION_CODE];
    this.noteInstruction(this.status[INSTRUCTION_ADDRESS], this.status[INSTRUCTION_LENGTH]);
    this.mask = this.status[ADDRESS_MASK];
  }

  get programMask(): number {
    return this.status[PROGRAM_MASK];
  }
  set programMask(mask: number) {
    this.status[PROGRAM_MASK] = mask;
  }

  get amode(): AddressingMode {
    return this.status[AMODE] as AddressingMode;
  }
  set amode(mode: AddressingMode) {
    this.status[AMODE] = mode;
    this.mask = this.status[ADDRESS_MASK] = mode === 24 ? 0xffffff : mode === 31 ? 0x7fffffff : -1;
  }

  /** The bits of a register's low half that are part of an address. */
  get addressMask(): number {
    return this.mask;
  }

  /** While it is false, LPSW and LPSWE run. Other privileged instructions never do. */
  get problemState(): boolean {
    return this.status[PROBLEM_STATE] === 1;
  }
  set problemState(on: boolean) {
    this.status[PROBLEM_STATE] = on ? 1 : 0;
  }

  /** The PSW key. Programs can read it, but storage has no keys. */
  get key(): number {
    return this.status[KEY];
  }
  set key(key: number) {
    this.status[KEY] = key;
  }

  get fpc(): number {
    return this.status[FPC];
  }
  set fpc(value: number) {
    this.status[FPC] = value;
  }

  protected noteInstruction(address: number, length: number): void {
    this.instructionAddress = address;
    this.instructionLength = length;
  }

  /** Points the PSW at an address that has already been cut to the addressing mode. */
  protected goTo(address: number): void {
    this.pc = address > 0x7fffffff ? FAR_ADDRESS : address | 0;
  }

  uint64(r: number): bigint {
    return (BigInt(this.high[r] >>> 0) << 32n) | BigInt(this.low[r] >>> 0);
  }

  int64(r: number): bigint {
    return (BigInt(this.high[r]) << 32n) | BigInt(this.low[r] >>> 0);
  }

  /** Keeps the value's low 64 bits. */
  set64(r: number, value: bigint): void {
    this.high[r] = Number(BigInt.asIntN(32, value >> 32n));
    this.low[r] = Number(BigInt.asIntN(32, value));
  }

  /** Index plus base plus displacement. Name ZERO for no register. Beyond 2^53, far outside storage, it is approximate. */
  address(index: number, base: number, displacement: number): number {
    const { mask } = this;
    if (mask < 0) return this.address64(index, base, displacement);
    return (this.low[index] + this.low[base] + displacement) & mask;
  }

  /** The address that a register holds; register 0 is no exception. */
  addressIn(r: number): number {
    return this.address(ZERO, r, 0);
  }

  /** Puts an address in storage into a register, as LA would. */
  setAddress(r: number, address: number): void {
    this.low[r] = address & this.addressMask;
    if (this.amode === 64) this.high[r] = 0;
  }

  private address64(index: number, base: number, displacement: number): number {
    const low = (this.low[index] >>> 0) + (this.low[base] >>> 0) + displacement;
    const high = (this.high[index] + this.high[base] + Math.floor(low / TWO_TO_32)) >>> 0;
    return high === 0 ? low >>> 0 : high * TWO_TO_32 + (low >>> 0);
  }
}
