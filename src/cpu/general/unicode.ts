import type { Cpu } from '../cpu';
import type { Semantic, Semantics } from '../operation';
import { consume, lengthIn, readUnit } from './longOperand';

/** A character and the bytes that it took, or the condition code with which conversion ends. */
type Reading = { codePoint: number; size: number } | { end: number };

const EXHAUSTED: Reading = { end: 0 };
const INVALID: Reading = { end: 2 };
const TARGET_FULL = 1;

interface Encoding {
  /** `strict` is the instruction's well-formedness check. */
  read(cpu: Cpu, address: number, length: number, strict: boolean): Reading;
  write(codePoint: number): number[];
}

const isHighSurrogate = (unit: number): boolean => unit >= 0xd800 && unit <= 0xdbff;
const bigEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, at) => (value >> (8 * (size - 1 - at))) & 0xff);

/** The second bytes that are well formed after the first bytes that restrict them. */
const SECOND_BYTE_RANGES: Record<number, [number, number]> = {
  0xe0: [0xa0, 0xbf],
  0xed: [0x80, 0x9f],
  0xf0: [0x90, 0xbf],
  0xf4: [0x80, 0x8f],
};

const UTF8: Encoding = {
  read(cpu, address, length, strict) {
    if (length < 1) return EXHAUSTED;
    const first = cpu.storage.uint8(address);
    if (first < 0x80) return { codePoint: first, size: 1 };
    if (first < (strict ? 0xc2 : 0xc0) || first > (strict ? 0xf4 : 0xf7)) return INVALID;
    const size = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    if (length < size) return EXHAUSTED;
    let codePoint = first & (0x7f >> size);
    for (let at = 1; at < size; at++) {
      const byte = cpu.storage.uint8(address + at);
      const [lowest, highest] = (at === 1 && SECOND_BYTE_RANGES[first]) || [0x80, 0xbf];
      if (strict && (byte < lowest || byte > highest)) return INVALID;
      codePoint = (codePoint << 6) | (byte & 0x3f);
    }
    return { codePoint, size };
  },
  write(codePoint) {
    if (codePoint < 0x80) return [codePoint];
    const size = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    return Array.from({ length: size }, (_, at) => {
      const bits = codePoint >> (6 * (size - 1 - at));
      return at === 0 ? (0xf00 >> size) | bits : 0x80 | (bits & 0x3f);
    });
  },
};

function surrogatePair(codePoint: number): number[] {
  const offset = (codePoint - 0x10000) & 0xfffff;
  return [...bigEndian(0xd800 | (offset >> 10), 2), ...bigEndian(0xdc00 | (offset & 0x3ff), 2)];
}

const UTF16: Encoding = {
  read(cpu, address, length, strict) {
    if (length < 2) return EXHAUSTED;
    const first = cpu.storage.uint16(address);
    if (!isHighSurrogate(first)) return { codePoint: first, size: 2 };
    if (length < 4) return EXHAUSTED;
    const second = cpu.storage.uint16(address + 2);
    if (strict && (second & 0xfc00) !== 0xdc00) return INVALID;
    return { codePoint: 0x10000 + (((first & 0x3ff) << 10) | (second & 0x3ff)), size: 4 };
  },
  write: (codePoint) => (codePoint < 0x10000 ? bigEndian(codePoint, 2) : surrogatePair(codePoint)),
};

const UTF32: Encoding = {
  read(cpu, address, length) {
    if (length < 4) return EXHAUSTED;
    const codePoint = readUnit(cpu, address, 4);
    return isHighSurrogate(codePoint) || codePoint > 0x10ffff ? INVALID : { codePoint, size: 4 };
  },
  write: (codePoint) => bigEndian(codePoint, 4),
};

const convert =
  (source: Encoding, target: Encoding): Semantic =>
  (cpu, i) => {
    for (;;) {
      const reading = source.read(cpu, cpu.addressIn(i.r2), lengthIn(cpu, i.r2 + 1), (i.m3 & 1) === 1);
      if ('end' in reading) return (cpu.conditionCode = reading.end);
      // Four bytes of UTF-8 make a surrogate pair even when fewer would have held the character.
      const bytes =
        target === UTF16 && source === UTF8 && reading.size === 4
          ? surrogatePair(reading.codePoint)
          : target.write(reading.codePoint);
      if (bytes.length > lengthIn(cpu, i.r1 + 1)) return (cpu.conditionCode = TARGET_FULL);
      cpu.storage.write(cpu.addressIn(i.r1), bytes);
      consume(cpu, i.r1, bytes.length);
      consume(cpu, i.r2, reading.size);
      cpu.spend(SPENT_PER_CHARACTER);
    }
  };

/** A character costs about as much time as this many bytes of a move. */
const SPENT_PER_CHARACTER = 256;

export const unicode: Semantics = {
  CU12: convert(UTF8, UTF16),
  CU14: convert(UTF8, UTF32),
  CU21: convert(UTF16, UTF8),
  CU24: convert(UTF16, UTF32),
  CU41: convert(UTF32, UTF8),
  CU42: convert(UTF32, UTF16),
};
