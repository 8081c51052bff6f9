import { bitsToBytes } from '../../arch/float/value';
import { FLOAT_FORMATS } from '../../arch/float/formats';
import { hexToBytes } from '../../base/format';
import { byMnemonic } from '../operation';
import type { Draft } from './draft';
import { DATA_ADDRESS, DATA_SIZE, FRAME } from './frame';
import { randomFloat, randomPacked } from './values';

// What particular instructions need beyond what the table says of their operands.

const TABLE = DATA_ADDRESS + 512;

const bytesOf = (length: number, byte: () => number) => Uint8Array.from({ length }, byte);
const fillData = (draft: Draft, choices: number[]) =>
  draft.put(
    DATA_ADDRESS,
    bytesOf(DATA_SIZE, () => draft.random.pick(choices)),
  );
const mostlyZeros = (draft: Draft, length: number) =>
  bytesOf(length, () => (draft.random.oneIn(25) ? draft.random.below(256) : 0));

/** Results are unpredictable where the operands of these overlap. */
function separate(draft: Draft) {
  const { number, kind } = draft.instruction.operands[1];
  draft.addresses[number] = DATA_ADDRESS + 336 + draft.random.below(8);
  if (kind === 'storage') draft.aim(draft.values[1], draft.addresses[number]);
  else draft.setAddress(draft.values[1].value, draft.addresses[number]);
}

function compareLong(draft: Draft) {
  fillData(draft, [...new Array(draft.random.pick([3, 60])).fill(0x40), 0xc1]);
  const [, second, padding] = draft.values;
  if (padding)
    Object.assign(padding, {
      base: 0,
      value: draft.random.pick([0x40, 0x4040, 0x7f]) & draft.instruction.operands[2].max,
    });
  else draft.view.setUint8(FRAME.general + 8 * (second.value | 1) + 4, draft.random.pick([0x40, 0x7f]));
}

function strings(draft: Draft) {
  const { random } = draft;
  separate(draft);
  fillData(draft, [...new Array(12).fill(0xc1), 0xc2, 0x15]);
  for (const end of [100, 440]) draft.put(DATA_ADDRESS + end, [0x15, 0x15, 0x15]);
  draft.set(0, random.oneIn(30) ? 0x10015 : 0x15, 32);
}

function search(draft: Draft) {
  strings(draft);
  draft.setAddress(draft.values[0].value, draft.addresses[2] + draft.random.below(40));
  if (draft.instruction.mnemonic === 'SRSTU') draft.set(0, 0xc115, 16);
}

function unicode(draft: Draft) {
  const { random } = draft;
  separate(draft);
  const points = Array.from({ length: 120 }, () => random.below(random.pick([0x80, 0x800, 0xd800, 0x110000])));
  const text = String.fromCodePoint(...points);
  const encoded = {
    1: new TextEncoder().encode(text),
    2: Uint8Array.from(text.split('').flatMap((unit) => [...bitsToBytes(BigInt(unit.charCodeAt(0)), 2)])),
    4: Uint8Array.from(points.flatMap((point) => [...bitsToBytes(BigInt(point), 4)])),
  }[draft.instruction.mnemonic[2]]!.slice(0, 120);
  if (random.oneIn(4)) encoded[random.below(8)] = random.below(256);
  draft.put(draft.addresses[2], encoded);
  if (draft.values[2]) draft.values[2].value &= 1;
}

function edit(draft: Draft) {
  const { random } = draft;
  separate(draft);
  const length = (draft.values[0].length = random.between(1, 24));
  draft.put(
    draft.addresses[1],
    bytesOf(length, () => random.pick([0x20, 0x20, 0x20, 0x20, 0x21, 0x22, 0x4b, 0x40, 0x5c])),
  );
  draft.put(draft.addresses[2], [...randomPacked(random, random.between(1, 6)), ...randomPacked(random, 14)]);
}

function multiplyOrDivide(draft: Draft) {
  const { random } = draft;
  const [first, second] = draft.values;
  if (random.oneIn(12)) return;
  first.length = random.between(2, 16);
  second.length = random.between(1, Math.min(8, first.length - 1));
  draft.put(draft.addresses[1], randomPacked(random, first.length, second.length - random.below(2)));
  draft.put(draft.addresses[2], randomPacked(random, second.length));
}

function execute(draft: Draft) {
  const { random } = draft;
  const base = draft.freeRegister().toString(16);
  draft.setAddress(parseInt(base, 16), DATA_ADDRESS);
  const [move, compare, scan] = ['D2', 'D5', 'DD'].map((opcode) => `${opcode}00${base}000${base}200`);
  const targets = [move, move, compare, scan, `9500${base}004`, `9601${base}004`, '1A00', '1812', `4400${base}000`];
  draft.put(draft.addresses[2], hexToBytes(random.pick(targets)));
}

function lockedOperation(draft: Draft) {
  const { random } = draft;
  const [first, second, third, list] = draft.values;
  draft.set(0, random.below(25) | (random.oneIn(20) ? 0x100 : 0), 32);
  fillData(draft, [0]);
  for (let at = 0; at < 160; at += 16) {
    const isAddress = at >= 64 && at % 32 === 0;
    const value = isAddress ? DATA_ADDRESS + 512 + at : at % 32 === 0 && !random.oneIn(4) ? 0 : random.bits(128);
    draft.put(DATA_ADDRESS + at, bitsToBytes(BigInt(value), 16));
  }
  draft.aim(list, DATA_ADDRESS);
  draft.aim(second, DATA_ADDRESS + 256);
  for (const operand of [first, third]) {
    operand.value = draft.freeRegister(true);
    if (!random.oneIn(4)) draft.set(operand.value, 0);
  }
}

function compareAndSwap(draft: Draft) {
  const { size, pair } = draft.instruction.operands[0];
  const r = draft.values[0].value;
  const halves = (pair ? [r & 14, r | 1] : [r]).flatMap((one) => [...bitsToBytes(draft.register(one), size)]);
  if (draft.random.oneIn(2)) draft.put(draft.addresses[2], halves);
}

function convertRadix(draft: Draft) {
  const { random } = draft;
  const [to, from] = [0, 1].map(() => random.pick([0, 1, 2, 5, 6, 7, 8, 9, 10]));
  const [kind, first] = from > 7 ? (['dfp', 8] as const) : from > 4 ? (['bfp', 5] as const) : (['hfp', 0] as const);
  draft.setFloat(4, randomFloat(random, FLOAT_FORMATS[kind][([4, 8, 16] as const)[from - first]], random.below(6)));
  draft.set(0, 0x01000000 | (to << 16) | (from << 8) | (random.below(256) & 0xbf), 32);
}

function digitsInRegisters(draft: Draft) {
  const { mnemonic, operands } = draft.instruction;
  const digits = randomPacked(draft.random, operands[0].size, 0, mnemonic[2] === 'S');
  draft.frame.set(digits, FRAME.general + 8 * (draft.values[1].value & (digits.length === 8 ? 15 : 14)));
}

function translateCharacters(draft: Draft) {
  separate(draft);
  fillData(draft, [0, 0, 0, 1, 2, 3, 0, 9]);
  draft.setAddress(1, DATA_ADDRESS - 256 + 4096 * draft.random.below(2));
  draft.put(
    draft.addresses[2],
    bytesOf(120, () => draft.random.pick([0, 0, 1, 0xf0])),
  );
  draft.set(0, draft.random.pick([0, 9, 77]), 16);
  draft.values[2].value &= 1;
}

/** Mostly, short fractions of like size: their product is exact, which is where Hercules can be compared. */
function multiplyAndAdd(draft: Draft) {
  const { random, instruction, values } = draft;
  if (random.oneIn(4)) return;
  values[0].value &= 13;
  instruction.operands.forEach(({ kind, size }, place) => {
    const bytes = bytesOf(size, () => random.between(16, 127)).fill(0, size === 4 ? 2 : 4);
    bytes[0] = 0x40 | (random.below(2) << 7);
    if (kind === 'storage') draft.put(draft.addresses[2], bytes);
    else draft.setFloat(values[place].value, bytes);
  });
}

function cryptography(draft: Draft, functions: number[], options: number, unit: number) {
  const { random, instruction, values } = draft;
  draft.set(0, random.pick(functions) | options, 32);
  draft.setAddress(1, TABLE);
  instruction.operands.forEach(({ kind, number }, place) => {
    if (kind === 'mask') return (values[place].value = 0);
    draft.setAddress(values[place].value & 14, DATA_ADDRESS + 160 * (number - 1));
    return (
      number === 2 && !random.oneIn(10) && draft.setLength(values[place].value | 1, unit * random.below(140 / unit))
    );
  });
}

/** Entries 32 to 95 of a dictionary lie in the data: four characters' own, their children, and a sibling descriptor. */
function compression(draft: Draft) {
  const { random, values } = draft;
  const letter = () => random.between(32, 35);
  const setEntry = (index: number, ...head: number[]) =>
    draft.put(
      DATA_ADDRESS + 8 * (index - 32),
      bytesOf(8, letter).map((byte, at) => head[at] ?? byte),
    );
  for (let index = 32; index < 96; index++) {
    const children = index < 36 ? random.pick([1, 2, 3, 6]) : index < 60 ? random.below(2) : 0;
    const extension = index < 36 ? 0 : random.below(3);
    setEntry(
      index,
      (children << 5) | (children ? random.below(32) : 0),
      extension << 5,
      index < 36 ? 40 : random.between(60, 90),
    );
    if (index < 36) draft.put(DATA_ADDRESS + 8 * (index - 32) + 3, [36, 32 + (index & 1), 37, 34, 33 - (index & 1)]);
  }
  setEntry(45, (2 << 5) | random.below(32), 38, 35);
  const expands = random.oneIn(3);
  draft.put(
    TABLE,
    bytesOf(120, () => (expands ? random.pick([0, 0, 0, 1, 64]) : letter())),
  );
  draft.set(0, (random.pick([1, 1, 2, 3, 4, 5, 6]) << 12) | (expands ? 0x100 : 0), 32);
  draft.setAddress(1, (DATA_ADDRESS & ~0xfff) + random.between(1, 7));
  draft.put(TABLE + 128, [random.below(2) << 7]);
  draft.setAddress(values[0].value & 14, TABLE + 128);
  draft.setAddress(values[1].value & 14, TABLE);
}

const BY_MNEMONICS: Record<string, (draft: Draft) => unknown> = {
  'MVCLE MVCLU PKA PKU UNPKA UNPKU': separate,
  MVCRL: (draft) => draft.set(0, draft.random.below(256)),
  CKSM: (draft) => (draft.values[0].value = draft.freeRegister()),
  'CLCL CLCLE CLCLU': compareLong,
  CUSE: (draft) => {
    fillData(draft, [0x40, 0x40, 0xc1]);
    draft.set(0, draft.random.below(7), 8);
    draft.set(1, 0x40, 8);
  },
  'MVST CLST': strings,
  'SRST SRSTU': search,
  'CU12 CU14 CU21 CU24 CU41 CU42': unicode,
  MVCIN: (draft) => draft.aim(draft.values[1], DATA_ADDRESS + 700),
  TR: separate,
  TRE: (draft) => draft.setAddress(draft.values[1].value, TABLE),
  'TRT TRTR': (draft) => {
    draft.aim(draft.values[0], DATA_ADDRESS + 256);
    draft.aim(draft.values[1], TABLE);
    draft.put(TABLE, mostlyZeros(draft, 256));
  },
  'TRTE TRTRE': (draft) => {
    draft.values[1].value = draft.freeRegister();
    draft.setAddress(draft.values[0].value, DATA_ADDRESS + 128);
    draft.put(
      DATA_ADDRESS,
      bytesOf(256, () => draft.random.pick([0, draft.random.below(128)])),
    );
    draft.setAddress(1, TABLE);
    draft.put(TABLE, mostlyZeros(draft, 256));
  },
  'TROO TROT TRTO TRTT': translateCharacters,
  MVPG: (draft) => {
    draft.set(0, draft.random.pick([0, 0x100, 0x1000]), 32);
    draft.setAddress(draft.values[1].value, DATA_ADDRESS + 0x3000);
  },
  'ED EDMK': edit,
  'MP DP': multiplyOrDivide,
  SRP: (draft) =>
    Object.assign(draft.values[1], draft.random.oneIn(2) && { base: 0, value: draft.random.between(-6, 6) & 63 }),
  'CVB CVBY': (draft) => draft.put(draft.addresses[2], randomPacked(draft.random, 8, draft.random.between(1, 3))),
  CVBG: (draft) => draft.put(draft.addresses[2], randomPacked(draft.random, 16, draft.random.between(5, 7))),
  'EX EXRL': (draft) => {
    const value = draft.values[1];
    draft.addresses[2] = DATA_ADDRESS + 400;
    if (value.base === undefined) value.value = (draft.addresses[2] - draft.view.getInt32(12)) / 2;
    else draft.aim(value, draft.addresses[2]);
    execute(draft);
  },
  'BSM BASSM': (draft) => {
    const r = draft.values[1].value;
    const mode = draft.random.pick([24, 31, 64]);
    if (r !== 0) draft.set(r, 0x10900 + (mode === 64 ? 1 : mode === 31 ? 2 ** 31 : 0), mode === 64 ? 64 : 32);
  },
  BIC: (draft) => draft.put(draft.addresses[2], bitsToBytes(0x10900n, 8)),
  'CS CSY CSG CDS CDSY CDSG': compareAndSwap,
  CSST: (draft) => {
    draft.set(0, (draft.random.below(5) << 8) | draft.random.below(3), 32);
    draft.setAddress(1, TABLE + draft.random.below(16));
    draft.aim(draft.values[0], DATA_ADDRESS);
    draft.aim(draft.values[1], DATA_ADDRESS + 64);
    draft.values[2].value = draft.freeRegister(true);
    if (draft.random.oneIn(2)) return;
    draft.put(DATA_ADDRESS, new Uint8Array(16));
    for (const r of [0, 1]) draft.set(draft.values[2].value + r, 0);
  },
  PLO: lockedOperation,
  CMPSC: compression,
  CFC: (draft) => {
    fillData(draft, [...new Array(20).fill(1), 2]);
    [DATA_ADDRESS, 2 * draft.random.below(4), DATA_ADDRESS + 300].forEach((value, r) => draft.setAddress(r + 1, value));
    Object.assign(draft.values[0], { base: 0, value: draft.random.below(40) });
  },
  UPT: (draft) => {
    fillData(draft, [0, 0, 0, 0, 1]);
    draft.set(0, draft.random.pick([0, 1, 256, -1]));
    draft.setAddress(4, DATA_ADDRESS);
    draft.setLength(5, 8 * draft.random.below(80));
  },
  'KM KMC KMF KMO KMCTR KMAC PCC': (draft) => {
    const isLastBlock = draft.instruction.mnemonic === 'PCC';
    const decrypts = /KM(AC|CTR|O)|PCC/.test(draft.instruction.mnemonic) ? 0 : draft.random.below(2) << 7;
    const segment = draft.instruction.mnemonic === 'KMF' ? draft.random.pick([1, 4, 16, 16, 17]) << 24 : 0;
    cryptography(draft, [18, 19, 20, 100], decrypts | segment, 16);
    if (isLastBlock) draft.put(TABLE, [draft.random.pick([128, draft.random.below(135)])]);
  },
  KIMD: (draft) => cryptography(draft, [1, 2, 3, 100], 0, 64),
  KLMD: (draft) => cryptography(draft, [1, 2, 3, 100], 0, 1),
  MC: (draft) => (draft.values[1].value &= 31),
  'SFPC SFASR': (draft) => draft.random.oneIn(8) || draft.set(draft.values[0].value, draft.randomFpc(), 32),
  'LFPC LFAS': (draft) =>
    draft.random.oneIn(8) || draft.put(draft.addresses[2], bitsToBytes(BigInt(draft.randomFpc() >>> 0), 4)),
  SRNMB: (draft) => Object.assign(draft.values[0], { base: 0, value: draft.random.below(9) }),
  'MAER MAE MADR MAD MSER MSE MSDR MSD MAYR MAY MAYHR MAYH MAYLR MAYL': multiplyAndAdd,
  PFPO: convertRadix,
  'CDSTR CXSTR CDUTR CXUTR': digitsInRegisters,
  'IEDTR IEXTR': (draft) =>
    draft.random.oneIn(4) ||
    draft.set(draft.values[2].value, draft.random.between(-5, draft.random.pick([5, 800, 12300]))),
  'RRDTR RRXTR': (draft) => draft.set(draft.values[2].value, draft.random.below(draft.random.pick([17, 36, 64])), 6),
};

export const RECIPES = byMnemonic([BY_MNEMONICS]);
