import { FLOAT_FORMATS } from '../../arch/float/formats';
import { bitsToBytes, type FloatKind, type FloatSize } from '../../arch/float/value';
import type { Instruction, Operand, OperandValue } from '../../arch/instruction';
import { randomOperands } from '../../arch/testing/operands';
import type { Random } from '../../arch/testing/random';
import { CODE_ADDRESS, DATA_ADDRESS, FRAME, FRAME_SIZE, viewOf } from './frame';
import { randomFloat, randomInteger, randomPacked, randomWord, randomZoned } from './values';

const NO_STORAGE_HERE = 0x7f000000;

/** A case being made: random at first, then arranged so that the instruction has something to work on. */
export class Draft {
  readonly frame = new Uint8Array(FRAME_SIZE);
  readonly view = viewOf(this.frame);
  readonly values: OperandValue[];
  readonly amode: number;
  /** By operand number, for operands in storage. */
  readonly addresses: number[] = [];
  /** Registers that hold an address or a length, and must be left alone. */
  private readonly reserved = new Set<number>();
  private readonly region: number;
  private previous: Uint8Array | undefined;

  constructor(
    readonly instruction: Instruction,
    readonly random: Random,
  ) {
    const { view } = this;
    for (let at = FRAME.general; at < FRAME_SIZE; at += 4)
      view.setInt32(at, at < FRAME.access ? randomWord(random) : random.word());
    this.frame.fill(0, FRAME.fpc, FRAME.float).fill(0, FRAME.ending, FRAME.data);
    this.amode = random.pick([24, 31, 31, 64]);
    this.region = random.pick([0, 0, 1, 1, 2, 3, 4, 5]);
    const programMask = random.oneIn(3) ? random.below(16) : 0;
    view.setInt32(0, 0x00010000 | (random.below(4) << 12) | (programMask << 8) | (this.amode === 64 ? 1 : 0));
    view.setInt32(4, this.amode === 24 ? 0 : 1 << 31);
    view.setInt32(12, CODE_ADDRESS);
    view.setInt32(FRAME.fpc, this.randomFpc());
    this.values = randomOperands(instruction, random);
    for (const r of instruction.implicitReads) this.reserved.add(r);
  }

  randomFpc() {
    const { random } = this;
    const sometimes = (bits: number) => (random.oneIn(3) ? random.word() & bits : 0);
    return sometimes(0xf8000000) | sometimes(0xf80000) | (random.oneIn(3) ? 0x80000 : 0) | sometimes(0x73);
  }

  operand(number: number) {
    return this.values[this.instruction.operands.findIndex((operand) => operand.number === number)];
  }

  register(r: number) {
    return this.view.getBigUint64(FRAME.general + 8 * r);
  }

  /** Sets the low `bits` of a register and keeps it from other uses. */
  set(r: number, value: number | bigint, bits = 64) {
    const kept = (this.register(r) >> BigInt(bits)) << BigInt(bits);
    this.view.setBigUint64(FRAME.general + 8 * r, kept | BigInt.asUintN(bits, BigInt(value)));
    this.reserved.add(r);
  }

  setAddress(r: number, address: number | bigint) {
    this.set(r, address, this.amode);
  }

  setLength(r: number, length: number) {
    this.set(r, length, this.amode === 64 ? 64 : 32);
  }

  put(address: number, bytes: ArrayLike<number>) {
    if (address < NO_STORAGE_HERE) this.frame.set(bytes, FRAME.data + address - DATA_ADDRESS);
  }

  get(address: number, length: number) {
    return this.frame.slice(FRAME.data + address - DATA_ADDRESS).slice(0, length);
  }

  /** A register that nothing else in the case uses, or the even one of such a pair. */
  freeRegister(isPair = false): number {
    const r = this.random.between(2, 15) & (isPair ? 14 : 15);
    if (this.reserved.has(r) || (isPair && this.reserved.has(r + 1))) return this.freeRegister(isPair);
    this.reserved.add(r).add(isPair ? r + 1 : r);
    return r;
  }

  /** Chooses a base register's contents so that an operand comes to `address`. */
  aim(value: OperandValue, address: number) {
    if (value.index !== undefined) value.index = this.random.oneIn(2) ? 0 : this.freeRegister();
    value.base = this.freeRegister();
    this.setAddress(value.base, BigInt(address - value.value) - (value.index ? this.register(value.index) : 0n));
  }

  /** Each operand has its own third of the data, but now and then they overlap, or one is beyond storage. */
  placeFor({ number, alignment, type }: Operand) {
    const { random } = this;
    if (type === 'target') return CODE_ADDRESS + 2 * random.pick([random.between(-120, -2), random.between(4, 120)]);
    if (this.amode !== 24 && random.oneIn(60)) return NO_STORAGE_HERE;
    const own = DATA_ADDRESS + 16 * random.between(1, 2) + (number === 1 ? 0 : 320);
    if (type === 'character' && this.addresses[1] < NO_STORAGE_HERE && random.oneIn(6))
      return this.addresses[1] + random.between(-3, 3);
    return own + (random.oneIn(5) ? random.below(16) : random.below(16) & -alignment);
  }

  /** Bytes for an operand of any type. They are often those of the operand before, so that comparisons come out equal. */
  contents({ type }: Operand, size: number) {
    const { random, previous } = this;
    if (previous?.length === size && random.oneIn(6)) {
      if (random.oneIn(3)) previous[size - 1] ^= 1;
      return previous;
    }
    if (type === 'packed') this.previous = randomPacked(random, size);
    else if (type === 'zoned') this.previous = randomZoned(random, size);
    else if (type === 'binary') this.previous = bitsToBytes(randomInteger(random, size), size);
    else if (type === 'character') this.previous = Uint8Array.from({ length: size }, () => random.below(256));
    else this.previous = randomFloat(random, FLOAT_FORMATS[type as FloatKind][size as FloatSize], this.region);
    return this.previous;
  }

  setFloat(r: number, bytes: Uint8Array) {
    this.frame.set(bytes.subarray(0, 8), FRAME.float + 8 * r);
    this.frame.set(bytes.subarray(8), FRAME.float + 8 * (r | 2));
  }

  setGeneral(r: number, bytes: Uint8Array, highWord = false) {
    if (!this.reserved.has(r)) this.frame.set(bytes, FRAME.general + 8 * r + (highWord ? 0 : 8 - bytes.length));
  }
}
