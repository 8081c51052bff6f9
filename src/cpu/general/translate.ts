import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { advance, consume, lengthIn, readUnit, requireEvenLength, shorten, writeUnit } from './longOperand';

function translateExtended(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const start = cpu.addressIn(i.r1);
  const length = lengthIn(cpu, i.r1 + 1);
  const table = cpu.addressIn(i.r2);
  const test = cpu.low[0] & 0xff;
  let done = 0;
  try {
    for (; done < length && storage.uint8(start + done) !== test; done++) {
      storage.setUint8(start + done, storage.uint8(table + storage.bytes[start + done]));
    }
  } finally {
    consume(cpu, i.r1, done);
  }
  cpu.conditionCode = done < length ? 1 : 0;
}

/** TROO and its kin, by the sizes of their source and target characters. */
const translateCharacters =
  (sourceSize: number, targetSize: number): Semantic =>
  (cpu, i) => {
    if (sourceSize === 2) requireEvenLength(cpu, i.r1 + 1);
    const to = cpu.addressIn(i.r1);
    const from = cpu.addressIn(i.r2);
    const count = lengthIn(cpu, i.r1 + 1) / sourceSize;
    const table = cpu.addressIn(1) - (cpu.addressIn(1) % 8);
    const test = i.m3 & 1 ? undefined : cpu.low[0] & (targetSize === 1 ? 0xff : 0xffff);
    let done = 0;
    try {
      for (; done < count; done++) {
        const entry = readUnit(
          cpu,
          table + targetSize * readUnit(cpu, from + done * sourceSize, sourceSize),
          targetSize,
        );
        if (entry === test) break;
        writeUnit(cpu, to + done * targetSize, targetSize, entry);
      }
    } finally {
      advance(cpu, i.r1, done * targetSize);
      shorten(cpu, i.r1 + 1, done * sourceSize);
      if (i.r2 !== i.r1) advance(cpu, i.r2, done * sourceSize);
      cpu.spend(done);
    }
    cpu.conditionCode = done < count ? 1 : 0;
  };

/** Bits of TRTE's mask. */
const WIDE_ARGUMENTS = 8;
const WIDE_ENTRIES = 4;
const SHORT_TABLE = 2;

function translateAndTestExtended(cpu: Cpu, i: Operation, direction: number): void {
  const size = i.m3 & WIDE_ARGUMENTS ? 2 : 1;
  const entrySize = i.m3 & WIDE_ENTRIES ? 2 : 1;
  if (size === 2) requireEvenLength(cpu, i.r1 + 1);
  const start = cpu.addressIn(i.r1);
  const length = lengthIn(cpu, i.r1 + 1);
  const table = cpu.addressIn(1);
  let entry = 0;
  let done = 0;
  for (; done < length; done += size) {
    const argument = readUnit(cpu, start + direction * done, size);
    entry = i.m3 & SHORT_TABLE && argument > 0xff ? 0 : readUnit(cpu, table + entrySize * argument, entrySize);
    if (entry !== 0) break;
  }
  advance(cpu, i.r1, direction * done);
  shorten(cpu, i.r1 + 1, done);
  cpu.spend(done);
  if ((i.r2 & ~1) !== i.r1) cpu.setAddress(i.r2, entry);
  cpu.conditionCode = entry === 0 ? 0 : 1;
}

export const translate: Semantics = {
  TRE: translateExtended,
  TROO: translateCharacters(1, 1),
  TROT: translateCharacters(1, 2),
  TRTO: translateCharacters(2, 1),
  TRTT: translateCharacters(2, 2),
  TRTE: (cpu, i) => translateAndTestExtended(cpu, i, 1),
  TRTRE: (cpu, i) => translateAndTestExtended(cpu, i, -1),
};
