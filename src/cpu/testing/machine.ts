import { hexToBytes } from '../../base/format';
import { Cpu } from '../cpu';
import type { CpuOptions } from '../settings';

export const ORIGIN = 0x100;

/** A small machine with object code at ORIGIN, which R12 also holds. */
export function machine(code: string, options: Partial<CpuOptions> = {}) {
  const cpu = new Cpu({ storageSize: 0x2000, clock: { now: () => 0 }, ...options });
  cpu.storage.load(ORIGIN, hexToBytes(code));
  cpu.pc = cpu.low[12] = ORIGIN;
  return cpu;
}
