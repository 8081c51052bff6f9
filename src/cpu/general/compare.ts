import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Dxc, Interruption, raise } from '../programCheck';
import { SECOND_SCRATCH } from '../registers';
import { relativeDoubleword, relativeWord } from './relative';

/** These give the condition code of a comparison. */
export const order = (a: number, b: number): number => (a === b ? 0 : a < b ? 1 : 2);
export const logicalOrder = (a: number, b: number): number => order(a ^ (1 << 31), b ^ (1 << 31));
export const order64 = ({ high, low }: Cpu, a: number, b: number): number =>
  order(high[a], high[b]) || logicalOrder(low[a], low[b]);
const logicalOrder64 = ({ high, low }: Cpu, a: number, b: number): number =>
  logicalOrder(high[a], high[b]) || logicalOrder(low[a], low[b]);

const firstDoubleword = (cpu: Cpu, i: Operation): number => cpu.doublewordAt(cpu.address1(i), SECOND_SCRATCH);

function compareFields(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const { bytes } = storage;
  const first = storage.checkFetch(cpu.address1(i), i.l1);
  const second = storage.checkFetch(cpu.address2(i), i.l1);
  const last = i.l1 - 1;
  let at = 0;
  while (at < last && bytes[first + at] === bytes[second + at]) at++;
  cpu.conditionCode = order(bytes[first + at], bytes[second + at]);
}

function compareUnderMask(cpu: Cpu, i: Operation, word: number): void {
  let address = cpu.storage.checkFetch(cpu.address2(i), 1);
  let code = 0;
  for (let byte = 3; byte >= 0; byte--) {
    if (!(i.m3 & (1 << byte))) continue;
    const other = cpu.storage.uint8(address++);
    code ||= order((word >>> (8 * byte)) & 0xff, other);
  }
  cpu.conditionCode = code;
}

export const trap = (): never => raise(Interruption.data, { dxc: Dxc.compareAndTrap });

function branchOn(cpu: Cpu, i: Operation, code: number): void {
  if (i.m3 & (8 >> code)) cpu.branch(cpu.address2(i));
}

function trapOn(i: Operation, code: number): void {
  if (i.m3 & (8 >> code)) trap();
}

export const compare: Semantics = {
  CR: (cpu, i) => (cpu.conditionCode = order(cpu.low[i.r1], cpu.low[i.r2])),
  'C CY': (cpu, i) => (cpu.conditionCode = order(cpu.low[i.r1], cpu.word(i))),
  CRL: (cpu, i) => (cpu.conditionCode = order(cpu.low[i.r1], relativeWord(cpu, i))),
  'CH CHY CHRL': (cpu, i) => (cpu.conditionCode = order(cpu.low[i.r1], cpu.halfword(i))),
  'CHI CFI': (cpu, i) => (cpu.conditionCode = order(cpu.low[i.r1], i.i2)),
  CHHR: (cpu, i) => (cpu.conditionCode = order(cpu.high[i.r1], cpu.high[i.r2])),
  CHLR: (cpu, i) => (cpu.conditionCode = order(cpu.high[i.r1], cpu.low[i.r2])),
  CHF: (cpu, i) => (cpu.conditionCode = order(cpu.high[i.r1], cpu.word(i))),
  CIH: (cpu, i) => (cpu.conditionCode = order(cpu.high[i.r1], i.i2)),
  CHHSI: (cpu, i) => (cpu.conditionCode = order(cpu.storage.int16(cpu.address1(i)), i.i2)),
  CHSI: (cpu, i) => (cpu.conditionCode = order(cpu.storage.int32(cpu.address1(i)), i.i2)),
  CGR: (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, i.r2)),
  CG: (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, cpu.doubleword(i))),
  CGRL: (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, relativeDoubleword(cpu, i))),
  CGFR: (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, cpu.signed(cpu.low[i.r2]))),
  CGF: (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, cpu.signed(cpu.word(i)))),
  CGFRL: (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, cpu.signed(relativeWord(cpu, i)))),
  'CGH CGHRL': (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, cpu.signed(cpu.halfword(i)))),
  'CGHI CGFI': (cpu, i) => (cpu.conditionCode = order64(cpu, i.r1, cpu.signed(i.i2))),
  CGHSI: (cpu, i) => (cpu.conditionCode = order64(cpu, firstDoubleword(cpu, i), cpu.signed(i.i2))),

  CLR: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.low[i.r1], cpu.low[i.r2])),
  'CL CLY': (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.low[i.r1], cpu.word(i))),
  CLRL: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.low[i.r1], relativeWord(cpu, i))),
  CLHRL: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.low[i.r1], cpu.halfword(i) & 0xffff)),
  CLFI: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.low[i.r1], i.i2)),
  CLHHR: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.high[i.r1], cpu.high[i.r2])),
  CLHLR: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.high[i.r1], cpu.low[i.r2])),
  CLHF: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.high[i.r1], cpu.word(i))),
  CLIH: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.high[i.r1], i.i2)),
  'CLI CLIY': (cpu, i) => (cpu.conditionCode = order(cpu.storage.uint8(cpu.address1(i)), i.i2)),
  CLHHSI: (cpu, i) => (cpu.conditionCode = order(cpu.storage.uint16(cpu.address1(i)), i.i2)),
  CLFHSI: (cpu, i) => (cpu.conditionCode = logicalOrder(cpu.storage.int32(cpu.address1(i)), i.i2)),
  CLGR: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, i.r2)),
  CLG: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, cpu.doubleword(i))),
  CLGRL: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, relativeDoubleword(cpu, i))),
  CLGFR: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, cpu.unsigned(cpu.low[i.r2]))),
  CLGF: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, cpu.unsigned(cpu.word(i)))),
  CLGFRL: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, cpu.unsigned(relativeWord(cpu, i)))),
  CLGHRL: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, cpu.unsigned(cpu.halfword(i) & 0xffff))),
  CLGFI: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, i.r1, cpu.unsigned(i.i2))),
  CLGHSI: (cpu, i) => (cpu.conditionCode = logicalOrder64(cpu, firstDoubleword(cpu, i), cpu.unsigned(i.i2))),
  CLC: compareFields,
  'CLM CLMY': (cpu, i) => compareUnderMask(cpu, i, cpu.low[i.r1]),
  CLMH: (cpu, i) => compareUnderMask(cpu, i, cpu.high[i.r1]),

  'CRB CRJ': (cpu, i) => branchOn(cpu, i, order(cpu.low[i.r1], cpu.low[i.r2])),
  'CIB CIJ': (cpu, i) => branchOn(cpu, i, order(cpu.low[i.r1], i.i2)),
  'CGRB CGRJ': (cpu, i) => branchOn(cpu, i, order64(cpu, i.r1, i.r2)),
  'CGIB CGIJ': (cpu, i) => branchOn(cpu, i, order64(cpu, i.r1, cpu.signed(i.i2))),
  'CLRB CLRJ': (cpu, i) => branchOn(cpu, i, logicalOrder(cpu.low[i.r1], cpu.low[i.r2])),
  'CLIB CLIJ': (cpu, i) => branchOn(cpu, i, logicalOrder(cpu.low[i.r1], i.i2)),
  'CLGRB CLGRJ': (cpu, i) => branchOn(cpu, i, logicalOrder64(cpu, i.r1, i.r2)),
  'CLGIB CLGIJ': (cpu, i) => branchOn(cpu, i, logicalOrder64(cpu, i.r1, cpu.unsigned(i.i2))),

  CRT: (cpu, i) => trapOn(i, order(cpu.low[i.r1], cpu.low[i.r2])),
  CIT: (cpu, i) => trapOn(i, order(cpu.low[i.r1], i.i2)),
  CGRT: (cpu, i) => trapOn(i, order64(cpu, i.r1, i.r2)),
  CGIT: (cpu, i) => trapOn(i, order64(cpu, i.r1, cpu.signed(i.i2))),
  CLRT: (cpu, i) => trapOn(i, logicalOrder(cpu.low[i.r1], cpu.low[i.r2])),
  CLFIT: (cpu, i) => trapOn(i, logicalOrder(cpu.low[i.r1], i.i2)),
  CLT: (cpu, i) => trapOn(i, logicalOrder(cpu.low[i.r1], cpu.word(i))),
  CLGRT: (cpu, i) => trapOn(i, logicalOrder64(cpu, i.r1, i.r2)),
  CLGIT: (cpu, i) => trapOn(i, logicalOrder64(cpu, i.r1, cpu.unsigned(i.i2))),
  CLGT: (cpu, i) => trapOn(i, logicalOrder64(cpu, i.r1, cpu.doubleword(i))),
};
