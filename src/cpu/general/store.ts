import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { requireBoundary } from '../programCheck';
import { registerCount, reverseBytes } from './load';

function storeWords(cpu: Cpu, i: Operation, words: Int32Array, address: number): void {
  const { view } = cpu.storage;
  const count = registerCount(i.r1, i.r3);
  cpu.storage.checkStore(address, 4 * count);
  for (let n = 0; n < count; n++) view.setInt32(address + 4 * n, words[(i.r1 + n) & 15]);
}

function storeMultiple64(cpu: Cpu, i: Operation): void {
  const count = registerCount(i.r1, i.r3);
  const address = cpu.storage.checkStore(cpu.address2(i), 8 * count);
  for (let n = 0; n < count; n++) cpu.storeDoubleword(address + 8 * n, (i.r1 + n) & 15);
}

function storeUnderMask(cpu: Cpu, i: Operation, word: number): void {
  const { m3 } = i;
  if (m3 === 0) return;
  const count = (m3 >> 3) + ((m3 >> 2) & 1) + ((m3 >> 1) & 1) + (m3 & 1);
  let address = cpu.storage.checkStore(cpu.address2(i), count);
  for (let byte = 3; byte >= 0; byte--) if (m3 & (1 << byte)) cpu.storage.bytes[address++] = word >> (8 * byte);
}

export const store: Semantics = {
  'ST STY': (cpu, i) => cpu.storage.setInt32(cpu.aligned2(i, 4), cpu.low[i.r1]),
  STRL: (cpu, i) => cpu.storage.setInt32(requireBoundary(cpu.address2(i), 4), cpu.low[i.r1]),
  'STH STHY STHRL': (cpu, i) => cpu.storage.setInt16(cpu.aligned2(i, 2), cpu.low[i.r1]),
  'STC STCY': (cpu, i) => cpu.storage.setUint8(cpu.address2(i), cpu.low[i.r1]),
  STFH: (cpu, i) => cpu.storage.setInt32(cpu.address2(i), cpu.high[i.r1]),
  STHH: (cpu, i) => cpu.storage.setInt16(cpu.address2(i), cpu.high[i.r1]),
  STCH: (cpu, i) => cpu.storage.setUint8(cpu.address2(i), cpu.high[i.r1]),
  STG: (cpu, i) => cpu.storeDoubleword(cpu.address2(i), i.r1),
  'STGRL NTSTG': (cpu, i) => cpu.storeDoubleword(requireBoundary(cpu.address2(i), 8), i.r1),
  STPQ: (cpu, i) => {
    const address = cpu.storage.checkStore(requireBoundary(cpu.address2(i), 16), 16);
    cpu.storeDoubleword(address, i.r1);
    cpu.storeDoubleword(address + 8, i.r1 + 1);
  },
  STRVH: (cpu, i) => cpu.storage.setInt16(cpu.address2(i), reverseBytes(cpu.low[i.r1]) >> 16),
  STRV: (cpu, i) => cpu.storage.setInt32(cpu.address2(i), reverseBytes(cpu.low[i.r1])),
  STRVG: (cpu, i) => cpu.storage.view.setBigUint64(cpu.storage.checkStore(cpu.address2(i), 8), cpu.uint64(i.r1), true),
  'STCM STCMY': (cpu, i) => storeUnderMask(cpu, i, cpu.low[i.r1]),
  STCMH: (cpu, i) => storeUnderMask(cpu, i, cpu.high[i.r1]),

  STOC: (cpu, i) => cpu.selects(i.m3) && cpu.storage.setInt32(cpu.address2(i), cpu.low[i.r1]),
  STOCFH: (cpu, i) => cpu.selects(i.m3) && cpu.storage.setInt32(cpu.address2(i), cpu.high[i.r1]),
  STOCG: (cpu, i) => cpu.selects(i.m3) && cpu.storeDoubleword(cpu.address2(i), i.r1),

  'STM STMY': (cpu, i) => storeWords(cpu, i, cpu.low, cpu.aligned2(i, 4)),
  STMH: (cpu, i) => storeWords(cpu, i, cpu.high, cpu.address2(i)),
  'STAM STAMY': (cpu, i) => storeWords(cpu, i, cpu.access, requireBoundary(cpu.address2(i), 4)),
  STMG: storeMultiple64,

  'MVI MVIY': (cpu, i) => cpu.storage.setUint8(cpu.address1(i), i.i2),
  MVHHI: (cpu, i) => cpu.storage.setInt16(cpu.address1(i), i.i2),
  MVHI: (cpu, i) => cpu.storage.setInt32(cpu.address1(i), i.i2),
  MVGHI: (cpu, i) => cpu.storeDoubleword(cpu.address1(i), cpu.signed(i.i2)),
};
