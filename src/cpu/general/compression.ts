import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise } from '../programCheck';
import { consume, lengthIn } from './longOperand';

// CMPSC: Ziv-Lempel coding with a fixed dictionary of eight-byte entries. An index symbol is an entry's number.

/** Bits of R0. */
const TRANSLATES_SYMBOLS = 0x10000;
const LONG_SIBLING_LISTS = 0x200;
const EXPANDS = 0x100;
/** No character symbol is longer, which also stops a dictionary that loops. */
const LONGEST_SYMBOL = 260;
/** After this many symbols the instruction ends with condition code 3, for the program to repeat it. */
const MOST_SYMBOLS = 4096;
const SPENT_PER_SYMBOL = 256;

interface Dictionary {
  bits: number;
  entry(index: number): Uint8Array;
}

interface Child {
  index: number;
  character: number;
  /** Its own entry has to be looked at, for more characters or for its children. */
  isExamined: boolean;
}

const badDictionary = (): never => raise(Interruption.data);
const bitOf = (entry: Uint8Array, bit: number): boolean => (entry[bit >> 3] & (0x80 >> (bit & 7))) !== 0;
const pointerAt = (entry: Uint8Array, at: number): number => ((entry[at] & 0x1f) << 8) | entry[at + 1];

/** The characters that an entry adds after the one that its parent holds for it. */
function extension(entry: Uint8Array): Uint8Array {
  const count = entry[0] >> 5 <= 1 ? entry[1] >> 5 : Number(bitOf(entry, 10));
  return count > 4 ? badDictionary() : entry.subarray(3, 3 + count);
}

/** The children that an entry lists itself, and then those in its chain of sibling descriptors. */
function* childrenOf(cpu: Cpu, dictionary: Dictionary, parent: Uint8Array): Generator<Child> {
  const stated = parent[0] >> 5;
  const first = 3 + extension(parent).length;
  let more = stated > 1 && first + stated === 9;
  const own = more ? stated - 1 : stated;
  if (first + own > 8) badDictionary();
  let index = pointerAt(parent, 1);
  for (let place = 0; place < own; place++)
    yield { index: index++, character: parent[first + place], isExamined: bitOf(parent, 3 + place) };

  const isLong = (cpu.low[0] & LONG_SIBLING_LISTS) !== 0;
  const [countBits, room] = isLong ? [4, 14] : [3, 7];
  for (let seen = own; more; seen += room) {
    if (seen > LONGEST_SYMBOL) badDictionary();
    // The second half of a long descriptor is in the expansion dictionary, which follows.
    const list = Uint8Array.of(
      ...dictionary.entry(index),
      ...(isLong ? dictionary.entry(index + 2 ** dictionary.bits) : []),
    );
    const count = list[0] >> (8 - countBits);
    if (isLong && count === 0) badDictionary();
    more = count === (isLong ? 15 : 0);
    index++;
    for (let place = 0; place < (more ? room : count); place++) {
      // The descriptor has no bits for its last two; the parent has them for its first descriptor.
      const isExamined =
        place < room - 2 ? bitOf(list, countBits + place) : seen > own || bitOf(parent, 10 + place - room);
      yield { index: index++, character: list[room / 7 + place], isExamined };
    }
  }
}

/** The entry that matches the most of some text, and how much that is. */
function longestMatch(cpu: Cpu, dictionary: Dictionary, address: number, available: number): [number, number] {
  const textIs = (at: number, character: number): boolean =>
    at < available && cpu.storage.uint8(address + at) === character;
  let [index, length] = [cpu.storage.uint8(address), 1];
  for (let goesOn = true; goesOn && length < available;) {
    goesOn = false;
    let allAlike = true;
    let hasFailed = false;
    for (const child of childrenOf(cpu, dictionary, dictionary.entry(index))) {
      const matches = textIs(length, child.character);
      allAlike &&= matches;
      // Children may share a character only if they come first.
      if (hasFailed && !allAlike) break;
      if (!matches) continue;
      const rest = child.isExamined ? extension(dictionary.entry(child.index)) : new Uint8Array();
      hasFailed = !rest.every((character, at) => textIs(length + 1 + at, character));
      if (hasFailed) continue;
      [index, length, goesOn] = [child.index, length + 1 + rest.length, child.isExamined];
      break;
    }
    if (length > LONGEST_SYMBOL) badDictionary();
  }
  return [index, length];
}

/** Each entry gives a piece of the text and where it goes, and points to the entry for the piece before. */
function expansionOf(dictionary: Dictionary, symbol: number): Uint8Array {
  if (symbol < 256) return Uint8Array.of(symbol);
  let entry = dictionary.entry(symbol);
  const text = new Uint8Array(entry[0] >> 5 ? (entry[0] >> 5) + entry[7] : entry[0] & 7);
  const place = (piece: Uint8Array, at: number): void =>
    piece.length === 0 || at + piece.length > text.length ? badDictionary() : text.set(piece, at);
  for (let pieces = 0; entry[0] >> 5; entry = dictionary.entry(pointerAt(entry, 0))) {
    if (entry[0] >> 5 > 5 || ++pieces > 127) badDictionary();
    place(entry.subarray(2, 2 + (entry[0] >> 5)), entry[7]);
  }
  place(entry.subarray(1, 1 + (entry[0] & 7)), 0);
  return text;
}

/** R1's last three bits say how many bits of the compressed operand's first byte have been used. */
function consumeSymbol(cpu: Cpu, r: number, bits: number): void {
  const used = (cpu.low[1] & 7) + bits;
  consume(cpu, r, used >> 3);
  cpu.low[1] = (cpu.low[1] & ~7) | (used & 7);
  cpu.spend(SPENT_PER_SYMBOL);
}

/** These two do one symbol, or give the condition code with which the instruction ends. */
function compressOne(cpu: Cpu, i: Operation, dictionary: Dictionary, table: number): number | undefined {
  const { storage } = cpu;
  const used = cpu.low[1] & 7;
  const bytes = (used + dictionary.bits + 7) >> 3;
  if (lengthIn(cpu, i.r2 + 1) === 0) return 0;
  if (lengthIn(cpu, i.r1 + 1) < bytes) return 1;
  const [index, length] = longestMatch(cpu, dictionary, cpu.addressIn(i.r2), lengthIn(cpu, i.r2 + 1));
  const symbol = (cpu.low[0] & TRANSLATES_SYMBOLS ? storage.uint16(table + 2 * index) : index) % 2 ** dictionary.bits;
  const to = cpu.addressIn(i.r1);
  const window = ((storage.uint8(to) >> (8 - used)) << (24 - used)) | (symbol << (24 - used - dictionary.bits));
  storage.write(to, [window >> 16, window >> 8, window].slice(0, bytes));
  consume(cpu, i.r2, length);
  consumeSymbol(cpu, i.r1, dictionary.bits);
  return undefined;
}

function expandOne(cpu: Cpu, i: Operation, dictionary: Dictionary): number | undefined {
  const end = (cpu.low[1] & 7) + dictionary.bits;
  const bytes = (end + 7) >> 3;
  if (lengthIn(cpu, i.r2 + 1) < bytes) return 0;
  const window = cpu.storage.read(cpu.addressIn(i.r2), bytes).reduce((all, byte) => (all << 8) | byte, 0);
  const text = expansionOf(dictionary, (window >> (8 * bytes - end)) % 2 ** dictionary.bits);
  if (lengthIn(cpu, i.r1 + 1) < text.length) return 1;
  cpu.storage.write(cpu.addressIn(i.r1), text);
  consume(cpu, i.r1, text.length);
  consumeSymbol(cpu, i.r2, dictionary.bits);
  return undefined;
}

function compressionCall(cpu: Cpu, i: Operation): void {
  const size = (cpu.low[0] >> 12) & 15;
  if (size < 1 || size > 5) raise(Interruption.specification);
  const origin = cpu.addressIn(1) - (cpu.low[1] & 0xfff);
  const dictionary = { bits: 8 + size, entry: (index: number) => cpu.storage.read(origin + 8 * index, 8) };
  const step = cpu.low[0] & EXPANDS ? expandOne : compressOne;
  let code: number | undefined;
  for (let done = 0; code === undefined && done < MOST_SYMBOLS; done++)
    code = step(cpu, i, dictionary, origin + 16 * (cpu.low[1] & 0xff8));
  cpu.conditionCode = code ?? 3;
}

export const compression: Semantics = { CMPSC: compressionCall };
