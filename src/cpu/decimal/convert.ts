import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { isMinus, readPacked, writePacked } from './packed';

// PACK, UNPK and MVO work from the right, storing each byte as soon as they can: programs rely on it to convert in place.

const swapNibbles = (byte: number): number => (byte << 4) | (byte >> 4);

function pack(cpu: Cpu, i: Operation): void {
  const { bytes } = cpu.storage;
  const source = cpu.storage.checkFetch(cpu.address2(i), i.l2);
  const target = cpu.storage.checkStore(cpu.address1(i), i.l1);
  let from = source + i.l2 - 1;
  bytes[target + i.l1 - 1] = swapNibbles(bytes[from--]);
  for (let to = target + i.l1 - 2; to >= target; to--, from -= 2) {
    bytes[to] = (from >= source ? bytes[from] & 15 : 0) | (from > source ? bytes[from - 1] << 4 : 0);
  }
}

function unpack(cpu: Cpu, i: Operation): void {
  const { bytes } = cpu.storage;
  const zone = cpu.settings.ascii ? 0x30 : 0xf0;
  const source = cpu.storage.checkFetch(cpu.address2(i), i.l2);
  const target = cpu.storage.checkStore(cpu.address1(i), i.l1);
  let from = source + i.l2 - 1;
  bytes[target + i.l1 - 1] = swapNibbles(bytes[from--]);
  for (let to = target + i.l1 - 2; to >= target; to -= 2, from--) {
    const pair = from >= source ? bytes[from] : 0;
    bytes[to] = zone | (pair & 15);
    if (to > target) bytes[to - 1] = zone | (pair >> 4);
  }
}

function moveWithOffset(cpu: Cpu, i: Operation): void {
  const { bytes } = cpu.storage;
  const source = cpu.storage.checkFetch(cpu.address2(i), i.l2);
  const target = cpu.storage.checkStore(cpu.address1(i), i.l1);
  let carried = bytes[target + i.l1 - 1] & 15;
  for (let to = target + i.l1 - 1, from = source + i.l2 - 1; to >= target; to--, from--) {
    const byte = from >= source ? bytes[from] : 0;
    bytes[to] = (byte << 4) | carried;
    carried = byte >> 4;
  }
}

const WIDE_BYTES = 16;
const WIDE_DIGITS = 31;

/** PKA and PKU take at most 32 characters of `size` bytes each. */
function characterCount(length: number, size: number): number {
  if (length % size !== 0 || length / size > WIDE_DIGITS + 1)
    raise(Interruption.specification, { cause: 'decimal-lengths' });
  return length / size;
}

function packCharacters(cpu: Cpu, i: Operation, size: number): void {
  const count = Math.min(characterCount(i.l2, size), WIDE_DIGITS);
  const text = cpu.storage.read(cpu.address2(i), i.l2);
  const packed = new Uint8Array(WIDE_BYTES);
  packed[WIDE_BYTES - 1] = 0xc;
  for (let place = 1; place <= count; place++) {
    packed[WIDE_BYTES - 1 - (place >> 1)] |= (text[i.l2 - 1 - size * (place - 1)] & 15) << (place & 1 ? 4 : 0);
  }
  cpu.storage.write(cpu.address1(i), packed);
}

function unpackCharacters(cpu: Cpu, i: Operation, size: number): void {
  const count = characterCount(i.l1, size);
  const packed = cpu.storage.read(cpu.address2(i), WIDE_BYTES);
  const sign = packed[WIDE_BYTES - 1] & 15;
  const text = new Uint8Array(i.l1);
  for (let place = 1; place <= count; place++) {
    const digit = place > WIDE_DIGITS ? 0 : (packed[WIDE_BYTES - 1 - (place >> 1)] >> (place & 1 ? 4 : 0)) & 15;
    text[i.l1 - 1 - size * (place - 1)] = 0x30 | digit;
  }
  cpu.storage.write(cpu.address1(i), text);
  cpu.conditionCode = sign < 10 ? 3 : isMinus(sign) ? 1 : 0;
}

function convertToBinary(cpu: Cpu, i: Operation): void {
  // Fifteen digits are always read as a double.
  const value = readPacked(cpu, cpu.aligned2(i, 8), 8) as number;
  cpu.low[i.r1] = value;
  if (value !== (value | 0)) raise(Interruption.fixedPointDivide, { cause: 'result-too-large' });
}

function convertToBinary64(cpu: Cpu, i: Operation): void {
  const value = BigInt(readPacked(cpu, cpu.address2(i), WIDE_BYTES));
  if (value !== BigInt.asIntN(64, value)) raise(Interruption.fixedPointDivide, { cause: 'result-too-large' });
  cpu.set64(i.r1, value);
}

function convertToDecimal64(cpu: Cpu, i: Operation): void {
  const value = cpu.int64(i.r1);
  writePacked(
    cpu,
    cpu.storage.checkStore(cpu.address2(i), WIDE_BYTES),
    WIDE_BYTES,
    value < 0n ? -value : value,
    value < 0n,
  );
}

export const decimalConversion: Semantics = {
  PACK: pack,
  UNPK: unpack,
  MVO: moveWithOffset,
  PKA: (cpu, i) => packCharacters(cpu, i, 1),
  PKU: (cpu, i) => packCharacters(cpu, i, 2),
  UNPKA: (cpu, i) => unpackCharacters(cpu, i, 1),
  UNPKU: (cpu, i) => unpackCharacters(cpu, i, 2),
  'CVB CVBY': convertToBinary,
  CVBG: convertToBinary64,
  'CVD CVDY': (cpu, i) =>
    writePacked(cpu, cpu.storage.checkStore(cpu.aligned2(i, 8), 8), 8, Math.abs(cpu.low[i.r1]), cpu.low[i.r1] < 0),
  CVDG: convertToDecimal64,
};
