import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption } from '../programCheck';
import { BFP_MODE_BITS, DFP_MODE_BITS, Ieee, validFpc } from './control';

const SIGN = 1 << 31;
/** In a data-exception code: the exception was only simulated. */
const SIMULATED = 0x03;

const left = ({ floatWords }: Cpu, r: number): number => floatWords[2 * r + 1];

function setLong({ floatWords }: Cpu, r: number, leftHalf: number, rightHalf: number): void {
  floatWords[2 * r + 1] = leftHalf;
  floatWords[2 * r] = rightHalf;
}

const copyLong = (cpu: Cpu, to: number, from: number, leftHalf = left(cpu, from)): void =>
  setLong(cpu, to, leftHalf, cpu.floatWords[2 * from]);

function loadLong(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const address = storage.checkFetch(cpu.aligned2(i, 8), 8);
  setLong(cpu, i.r1, storage.view.getInt32(address), storage.view.getInt32(address + 4));
}

function storeLong(cpu: Cpu, i: Operation): void {
  const { storage } = cpu;
  const address = storage.checkStore(cpu.aligned2(i, 8), 8);
  storage.view.setInt32(address, left(cpu, i.r1));
  storage.view.setInt32(address + 4, cpu.floatWords[2 * i.r1]);
}

/** The old flags stay, and the gravest of them that the new masks allow interrupts. */
function setAndSignal(cpu: Cpu, value: number): void {
  const flags = (cpu.fpc >> 16) & 0xfc;
  cpu.fpc = validFpc(value) | (flags << 16);
  const enabled = flags & (value >>> 24);
  if (enabled === 0) return;
  const gravest = 1 << (31 - Math.clz32(enabled));
  const inexact = gravest & (Ieee.overflow | Ieee.underflow) ? flags & Ieee.inexact : 0;
  cpu.interruptAfter(Interruption.data, { dxc: gravest | inexact | SIMULATED });
}

function setMode(cpu: Cpu, bits: number, mode: number): void {
  cpu.fpc = validFpc((cpu.fpc & ~bits) | mode);
}

const immediate = (cpu: Cpu, i: Operation): number => cpu.low[i.b2] + i.d2;

export const floatSupport: Semantics = {
  LER: (cpu, i) => (cpu.floatWords[2 * i.r1 + 1] = left(cpu, i.r2)),
  LDR: (cpu, i) => copyLong(cpu, i.r1, i.r2),
  LXR: (cpu, i) => {
    copyLong(cpu, i.r1, i.r2);
    copyLong(cpu, i.r1 + 2, i.r2 + 2);
  },
  'LE LEY': (cpu, i) => (cpu.floatWords[2 * i.r1 + 1] = cpu.word(i)),
  'LD LDY': loadLong,
  'STE STEY': (cpu, i) => cpu.storage.setInt32(cpu.aligned2(i, 4), left(cpu, i.r1)),
  'STD STDY': storeLong,
  LZER: (cpu, i) => (cpu.floatWords[2 * i.r1 + 1] = 0),
  LZDR: (cpu, i) => setLong(cpu, i.r1, 0, 0),
  LZXR: (cpu, i) => {
    setLong(cpu, i.r1, 0, 0);
    setLong(cpu, i.r1 + 2, 0, 0);
  },
  LPDFR: (cpu, i) => copyLong(cpu, i.r1, i.r2, left(cpu, i.r2) & ~SIGN),
  LNDFR: (cpu, i) => copyLong(cpu, i.r1, i.r2, left(cpu, i.r2) | SIGN),
  LCDFR: (cpu, i) => copyLong(cpu, i.r1, i.r2, left(cpu, i.r2) ^ SIGN),
  CPSDR: (cpu, i) => copyLong(cpu, i.r1, i.r2, (left(cpu, i.r2) & ~SIGN) | (left(cpu, i.r3) & SIGN)),
  LDGR: (cpu, i) => setLong(cpu, i.r1, cpu.high[i.r2], cpu.low[i.r2]),
  LGDR: (cpu, i) => {
    cpu.high[i.r1] = left(cpu, i.r2);
    cpu.low[i.r1] = cpu.floatWords[2 * i.r2];
  },
  EFPC: (cpu, i) => (cpu.low[i.r1] = cpu.fpc),
  STFPC: (cpu, i) => cpu.storage.setInt32(cpu.address2(i), cpu.fpc),
  SFPC: (cpu, i) => (cpu.fpc = validFpc(cpu.low[i.r1])),
  LFPC: (cpu, i) => (cpu.fpc = validFpc(cpu.word(i))),
  SFASR: (cpu, i) => setAndSignal(cpu, cpu.low[i.r1]),
  LFAS: (cpu, i) => setAndSignal(cpu, cpu.word(i)),
  SRNM: (cpu, i) => setMode(cpu, BFP_MODE_BITS, immediate(cpu, i) & 3),
  SRNMB: (cpu, i) => setMode(cpu, BFP_MODE_BITS, immediate(cpu, i) & 0xf8 ? -1 : immediate(cpu, i) & 7),
  SRNMT: (cpu, i) => setMode(cpu, DFP_MODE_BITS, (immediate(cpu, i) & 7) << 4),
};
