import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { Interruption, raise, requireBoundary } from '../programCheck';
import { SCRATCH, ZERO } from '../registers';
import { add64, addQuietly64, MINUS, signedResult } from './add';
import { trap } from './compare';
import { relativeDoubleword, relativeWord } from './relative';

const signedByte = (value: number): number => (value << 24) >> 24;
const signedHalfword = (value: number): number => (value << 16) >> 16;
const LOW_31_BITS = 0x7fffffff;

export const reverseBytes = (word: number): number =>
  (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);

/** A range of registers wraps from 15 to 0. */
export const registerCount = (first: number, last: number): number => ((last - first) & 15) + 1;

function loadWords(cpu: Cpu, i: Operation, words: Int32Array, address: number): void {
  const { view } = cpu.storage;
  const count = registerCount(i.r1, i.r3);
  cpu.storage.checkFetch(address, 4 * count);
  for (let n = 0; n < count; n++) words[(i.r1 + n) & 15] = view.getInt32(address + 4 * n);
}

function loadMultiple64(cpu: Cpu, i: Operation): void {
  const count = registerCount(i.r1, i.r3);
  const address = cpu.storage.checkFetch(cpu.address2(i), 8 * count);
  for (let n = 0; n < count; n++) cpu.doublewordAt(address + 8 * n, (i.r1 + n) & 15);
}

function loadMultipleDisjoint(cpu: Cpu, i: Operation): void {
  const lowHalves = cpu.storage.checkFetch(cpu.address(ZERO, i.b4, i.d4), 4 * registerCount(i.r1, i.r3));
  loadWords(cpu, i, cpu.high, cpu.address2(i));
  loadWords(cpu, i, cpu.low, lowHalves);
}

function loadAndTest(cpu: Cpu, r1: number, value: number): void {
  cpu.low[r1] = value;
  cpu.setSignCode(value);
}

function loadAndTest64(cpu: Cpu, r1: number, r2: number): void {
  cpu.copy64(r1, r2);
  cpu.setSignCode64(r1);
}

function loadSigned64(cpu: Cpu, r1: number, r2: number, negative: boolean): void {
  if (cpu.high[r2] < 0 === negative) loadAndTest64(cpu, r1, r2);
  else add64(cpu, r1, ZERO, r2, MINUS);
}

function loadReversed64({ high, low }: Cpu, r1: number, r2: number): void {
  const top = reverseBytes(low[r2]);
  low[r1] = reverseBytes(high[r2]);
  high[r1] = top;
}

function loadAddress(cpu: Cpu, i: Operation): void {
  if (cpu.amode !== 64) {
    cpu.low[i.r1] = cpu.address2(i);
    return;
  }
  addQuietly64(cpu, SCRATCH, cpu.signed(i.d2), i.x2);
  addQuietly64(cpu, i.r1, SCRATCH, i.b2);
}

function loadWideAddress(cpu: Cpu, r1: number, address: bigint): void {
  if (cpu.amode === 64) cpu.set64(r1, address);
  else cpu.setAddress(r1, Number(BigInt.asIntN(32, address)));
}

/** The index and displacement are added in 32 bits, and count elements of 2^`shift` bytes. */
const loadIndexedAddress =
  (shift: bigint, isSigned: boolean): Semantic =>
  (cpu, i) => {
    const index = cpu.low[i.x2] + i.d2;
    loadWideAddress(cpu, i.r1, (BigInt(isSigned ? index | 0 : index >>> 0) << shift) + cpu.uint64(i.b2));
  };

function insertUnderMask(cpu: Cpu, i: Operation, words: Int32Array): void {
  let address = cpu.storage.checkFetch(cpu.address2(i), 1);
  let word = words[i.r1];
  let inserted = 0;
  let unused = 32;
  for (let shift = 24; shift >= 0; shift -= 8) {
    if (!(i.m3 & (1 << (shift >> 3)))) continue;
    const byte = cpu.storage.uint8(address++);
    word = (word & ~(0xff << shift)) | (byte << shift);
    unused -= 8;
    inserted |= byte << unused;
  }
  words[i.r1] = word;
  cpu.setSignCode(inserted);
}

function loadHigh({ high, low }: Cpu, r1: number, value: number): void {
  high[r1] = value;
  low[r1] = 0;
}

const trapIfZero64 = (cpu: Cpu, r: number): unknown => cpu.high[r] | cpu.low[r] || trap();

function countToBlockBoundary(cpu: Cpu, i: Operation): void {
  if (i.m3 > 6) raise(Interruption.specification);
  const block = 64 << i.m3;
  const count = Math.min(16, block - ((cpu.low[i.x2] + cpu.low[i.b2] + i.d2) & (block - 1)));
  cpu.low[i.r1] = count;
  cpu.conditionCode = count === 16 ? 0 : 3;
}

export const load: Semantics = {
  LR: (cpu, i) => (cpu.low[i.r1] = cpu.low[i.r2]),
  'L LY': (cpu, i) => (cpu.low[i.r1] = cpu.word(i)),
  LRL: (cpu, i) => (cpu.low[i.r1] = relativeWord(cpu, i)),
  'LH LHY LHRL': (cpu, i) => (cpu.low[i.r1] = cpu.halfword(i)),
  LHR: (cpu, i) => (cpu.low[i.r1] = signedHalfword(cpu.low[i.r2])),
  LB: (cpu, i) => (cpu.low[i.r1] = signedByte(cpu.byte(i))),
  LBR: (cpu, i) => (cpu.low[i.r1] = signedByte(cpu.low[i.r2])),
  'LHI IILF': (cpu, i) => (cpu.low[i.r1] = i.i2),
  LLC: (cpu, i) => (cpu.low[i.r1] = cpu.byte(i)),
  LLCR: (cpu, i) => (cpu.low[i.r1] = cpu.low[i.r2] & 0xff),
  'LLH LLHRL': (cpu, i) => (cpu.low[i.r1] = cpu.halfword(i) & 0xffff),
  LLHR: (cpu, i) => (cpu.low[i.r1] = cpu.low[i.r2] & 0xffff),
  LZRF: (cpu, i) => (cpu.low[i.r1] = cpu.word(i) & ~0xff),

  LFH: (cpu, i) => (cpu.high[i.r1] = cpu.word(i)),
  LHH: (cpu, i) => (cpu.high[i.r1] = cpu.halfword(i)),
  LBH: (cpu, i) => (cpu.high[i.r1] = signedByte(cpu.byte(i))),
  LLHH: (cpu, i) => (cpu.high[i.r1] = cpu.halfword(i) & 0xffff),
  LLCH: (cpu, i) => (cpu.high[i.r1] = cpu.byte(i)),

  LGR: (cpu, i) => cpu.copy64(i.r1, i.r2),
  LG: (cpu, i) => cpu.doublewordAt(cpu.address2(i), i.r1),
  // Guarded storage is never enabled, which leaves LGG and LLGFSG as aligned loads.
  'LGRL LGG': (cpu, i) => cpu.copy64(i.r1, relativeDoubleword(cpu, i)),
  LGFR: (cpu, i) => cpu.signed(cpu.low[i.r2], i.r1),
  LGF: (cpu, i) => cpu.signed(cpu.word(i), i.r1),
  LGFRL: (cpu, i) => cpu.signed(relativeWord(cpu, i), i.r1),
  'LGH LGHRL': (cpu, i) => cpu.signed(cpu.halfword(i), i.r1),
  LGHR: (cpu, i) => cpu.signed(signedHalfword(cpu.low[i.r2]), i.r1),
  LGB: (cpu, i) => cpu.signed(signedByte(cpu.byte(i)), i.r1),
  LGBR: (cpu, i) => cpu.signed(signedByte(cpu.low[i.r2]), i.r1),
  'LGHI LGFI': (cpu, i) => cpu.signed(i.i2, i.r1),
  LLGFR: (cpu, i) => cpu.unsigned(cpu.low[i.r2], i.r1),
  LLGF: (cpu, i) => cpu.unsigned(cpu.word(i), i.r1),
  'LLGFRL LLGFSG': (cpu, i) => cpu.unsigned(relativeWord(cpu, i), i.r1),
  'LLGH LLGHRL': (cpu, i) => cpu.unsigned(cpu.halfword(i) & 0xffff, i.r1),
  LLGHR: (cpu, i) => cpu.unsigned(cpu.low[i.r2] & 0xffff, i.r1),
  LLGC: (cpu, i) => cpu.unsigned(cpu.byte(i), i.r1),
  LLGCR: (cpu, i) => cpu.unsigned(cpu.low[i.r2] & 0xff, i.r1),
  LLGT: (cpu, i) => cpu.unsigned(cpu.word(i) & LOW_31_BITS, i.r1),
  LLGTR: (cpu, i) => cpu.unsigned(cpu.low[i.r2] & LOW_31_BITS, i.r1),
  LLZRGF: (cpu, i) => cpu.unsigned(cpu.word(i) & ~0xff, i.r1),
  LZRG: (cpu, i) => (cpu.low[cpu.doublewordAt(cpu.address2(i), i.r1)] &= ~0xff),
  LPQ: (cpu, i) => {
    const address = requireBoundary(cpu.address2(i), 16);
    cpu.doublewordAt(address + 8, i.r1 + 1);
    cpu.doublewordAt(address, i.r1);
  },

  'LLILF LLILL': (cpu, i) => cpu.unsigned(i.i2, i.r1),
  LLILH: (cpu, i) => cpu.unsigned(i.i2 << 16, i.r1),
  'LLIHF LLIHL': (cpu, i) => loadHigh(cpu, i.r1, i.i2),
  LLIHH: (cpu, i) => loadHigh(cpu, i.r1, i.i2 << 16),
  IIHF: (cpu, i) => (cpu.high[i.r1] = i.i2),
  IIHH: (cpu, i) => (cpu.high[i.r1] = (cpu.high[i.r1] & 0xffff) | (i.i2 << 16)),
  IIHL: (cpu, i) => (cpu.high[i.r1] = (cpu.high[i.r1] & ~0xffff) | i.i2),
  IILH: (cpu, i) => (cpu.low[i.r1] = (cpu.low[i.r1] & 0xffff) | (i.i2 << 16)),
  IILL: (cpu, i) => (cpu.low[i.r1] = (cpu.low[i.r1] & ~0xffff) | i.i2),
  'IC ICY': (cpu, i) => (cpu.low[i.r1] = (cpu.low[i.r1] & ~0xff) | cpu.byte(i)),
  'ICM ICMY': (cpu, i) => insertUnderMask(cpu, i, cpu.low),
  ICMH: (cpu, i) => insertUnderMask(cpu, i, cpu.high),

  LTR: (cpu, i) => loadAndTest(cpu, i.r1, cpu.low[i.r2]),
  LT: (cpu, i) => loadAndTest(cpu, i.r1, cpu.word(i)),
  LTGR: (cpu, i) => loadAndTest64(cpu, i.r1, i.r2),
  LTG: (cpu, i) => loadAndTest64(cpu, i.r1, cpu.doubleword(i)),
  LTGFR: (cpu, i) => loadAndTest64(cpu, i.r1, cpu.signed(cpu.low[i.r2])),
  LTGF: (cpu, i) => loadAndTest64(cpu, i.r1, cpu.signed(cpu.word(i))),
  LCR: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, 0 - cpu.low[i.r2])),
  LCGR: (cpu, i) => add64(cpu, i.r1, ZERO, i.r2, MINUS),
  LCGFR: (cpu, i) => add64(cpu, i.r1, ZERO, cpu.signed(cpu.low[i.r2]), MINUS),
  LPR: (cpu, i) => (cpu.low[i.r1] = signedResult(cpu, Math.abs(cpu.low[i.r2]))),
  LPGR: (cpu, i) => loadSigned64(cpu, i.r1, i.r2, false),
  LPGFR: (cpu, i) => loadSigned64(cpu, i.r1, cpu.signed(cpu.low[i.r2]), false),
  LNR: (cpu, i) => loadAndTest(cpu, i.r1, 0 - Math.abs(cpu.low[i.r2])),
  LNGR: (cpu, i) => loadSigned64(cpu, i.r1, i.r2, true),
  LNGFR: (cpu, i) => loadSigned64(cpu, i.r1, cpu.signed(cpu.low[i.r2]), true),

  LAT: (cpu, i) => (cpu.low[i.r1] = cpu.word(i)) || trap(),
  LFHAT: (cpu, i) => (cpu.high[i.r1] = cpu.word(i)) || trap(),
  LGAT: (cpu, i) => trapIfZero64(cpu, cpu.doublewordAt(cpu.address2(i), i.r1)),
  LLGFAT: (cpu, i) => trapIfZero64(cpu, cpu.unsigned(cpu.word(i), i.r1)),
  LLGTAT: (cpu, i) => trapIfZero64(cpu, cpu.unsigned(cpu.word(i) & LOW_31_BITS, i.r1)),

  LRVR: (cpu, i) => (cpu.low[i.r1] = reverseBytes(cpu.low[i.r2])),
  LRV: (cpu, i) => (cpu.low[i.r1] = reverseBytes(cpu.word(i))),
  LRVH: (cpu, i) => (cpu.low[i.r1] = (cpu.low[i.r1] & ~0xffff) | (reverseBytes(cpu.halfword(i)) >>> 16)),
  LRVGR: (cpu, i) => loadReversed64(cpu, i.r1, i.r2),
  LRVG: (cpu, i) => loadReversed64(cpu, i.r1, cpu.doubleword(i)),

  LOCR: (cpu, i) => cpu.selects(i.m3) && (cpu.low[i.r1] = cpu.low[i.r2]),
  LOC: (cpu, i) => cpu.selects(i.m3) && (cpu.low[i.r1] = cpu.word(i)),
  LOCHI: (cpu, i) => cpu.selects(i.m3) && (cpu.low[i.r1] = i.i2),
  LOCFHR: (cpu, i) => cpu.selects(i.m3) && (cpu.high[i.r1] = cpu.high[i.r2]),
  LOCFH: (cpu, i) => cpu.selects(i.m3) && (cpu.high[i.r1] = cpu.word(i)),
  LOCHHI: (cpu, i) => cpu.selects(i.m3) && (cpu.high[i.r1] = i.i2),
  LOCGR: (cpu, i) => cpu.selects(i.m3) && cpu.copy64(i.r1, i.r2),
  LOCG: (cpu, i) => cpu.selects(i.m3) && cpu.copy64(i.r1, cpu.doubleword(i)),
  LOCGHI: (cpu, i) => cpu.selects(i.m3) && cpu.signed(i.i2, i.r1),
  SELR: (cpu, i) => (cpu.low[i.r1] = cpu.low[cpu.selects(i.m4) ? i.r2 : i.r3]),
  SELFHR: (cpu, i) => (cpu.high[i.r1] = cpu.high[cpu.selects(i.m4) ? i.r2 : i.r3]),
  SELGR: (cpu, i) => cpu.copy64(i.r1, cpu.selects(i.m4) ? i.r2 : i.r3),

  'LM LMY': (cpu, i) => loadWords(cpu, i, cpu.low, cpu.aligned2(i, 4)),
  LMH: (cpu, i) => loadWords(cpu, i, cpu.high, cpu.address2(i)),
  LMG: loadMultiple64,
  LMD: loadMultipleDisjoint,

  'LA LAY': loadAddress,
  LARL: (cpu, i) => {
    if (cpu.amode === 64) cpu.set64(i.r1, BigInt(i.address + 2 * i.i2));
    else cpu.low[i.r1] = cpu.address2(i);
  },
  LXAB: loadIndexedAddress(0n, true),
  LXAH: loadIndexedAddress(1n, true),
  LXAF: loadIndexedAddress(2n, true),
  LXAG: loadIndexedAddress(3n, true),
  LXAQ: loadIndexedAddress(4n, true),
  LLXAB: loadIndexedAddress(0n, false),
  LLXAH: loadIndexedAddress(1n, false),
  LLXAF: loadIndexedAddress(2n, false),
  LLXAG: loadIndexedAddress(3n, false),
  LLXAQ: loadIndexedAddress(4n, false),
  LCBB: countToBlockBoundary,

  // Programs run in the primary-space mode, whose access-list entry token is 0.
  'LAE LAEY': (cpu, i) => {
    loadAddress(cpu, i);
    cpu.access[i.r1] = 0;
  },
  'LAM LAMY': (cpu, i) => loadWords(cpu, i, cpu.access, requireBoundary(cpu.address2(i), 4)),
  CPYA: (cpu, i) => (cpu.access[i.r1] = cpu.access[i.r2]),
  SAR: (cpu, i) => (cpu.access[i.r1] = cpu.low[i.r2]),
  EAR: (cpu, i) => (cpu.low[i.r1] = cpu.access[i.r2]),
};
