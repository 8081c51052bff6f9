import { instructionLength } from '../arch/formats';
import { REGISTER_OFFSETS, type Layout } from './layout';
import { instructionBytes, type Operation } from './operation';

export interface HistoryEntry {
  address: number;
  /** As they were when the instruction ran. An EX stands for its target too. */
  bytes: Uint8Array;
  /** From before the instruction ran. */
  conditionCode: number;
  programMask: number;
}

export const SHOWN = 10;
export const SLOTS = 16;
/** An entry is its address, its first four bytes, and its last two with the condition code and mask. */
export const ENTRY_WORDS = 3;
/** After the entries come the next slot and a count of entries that stops at SHOWN. */
export const NEXT = SLOTS * ENTRY_WORDS;
export const FILLED = NEXT + 1;
const RING_WORDS = FILLED + 1;

/** The last instructions of some kind, kept in the machine's memory so that they rewind with it. */
export class History {
  readonly words: Int32Array;

  constructor({ memory, registers }: Layout, ring: 0 | 1) {
    this.words = new Int32Array(
      memory.buffer,
      registers + REGISTER_OFFSETS.history + 4 * RING_WORDS * ring,
      RING_WORDS,
    );
  }

  /** `status` is the condition code times 16, plus the program mask. */
  record(operation: Operation, status: number): void {
    const { words } = this;
    const slot = words[NEXT];
    words[slot * ENTRY_WORDS] = operation.address;
    words[slot * ENTRY_WORDS + 1] = operation.head;
    words[slot * ENTRY_WORDS + 2] = (operation.tail << 8) | status;
    words[NEXT] = (slot + 1) & (SLOTS - 1);
    if (words[FILLED] < SHOWN) words[FILLED]++;
  }

  /** Up to ten, oldest first. */
  entries(): HistoryEntry[] {
    const { words } = this;
    return Array.from({ length: words[FILLED] }, (_, age) => {
      const at = ((words[NEXT] - words[FILLED] + age) & (SLOTS - 1)) * ENTRY_WORDS;
      const bytes = instructionBytes(words[at + 1], words[at + 2] >> 8);
      return {
        address: words[at],
        bytes: bytes.subarray(0, instructionLength(bytes[0])),
        conditionCode: (words[at + 2] >> 4) & 3,
        programMask: words[at + 2] & 15,
      };
    });
  }
}
