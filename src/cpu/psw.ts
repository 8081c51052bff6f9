import type { Registers } from './registers';

/** Translation, and I/O, external and machine-check interruptions are on, as for any z/OS problem program. */
const SYSTEM_BITS = 0x07040000;
const PROBLEM_STATE_BIT = 0x00010000;
const AMODE_64_BIT = 1;
const AMODE_31_BIT = 1 << 31;

/** Bits 0-63 of the z/Architecture PSW. */
export const pswWords = (cpu: Registers): [number, number] => [
  SYSTEM_BITS |
    (cpu.key << 20) |
    (cpu.problemState ? PROBLEM_STATE_BIT : 0) |
    (cpu.conditionCode << 12) |
    (cpu.programMask << 8) |
    (cpu.amode === 64 ? AMODE_64_BIT : 0),
  cpu.amode === 24 ? 0 : AMODE_31_BIT,
];

/** Sets everything but the instruction address from bits 0-63 of a PSW of either length. */
export function loadPswWords(cpu: Registers, first: number, second: number): void {
  cpu.key = (first >> 20) & 15;
  cpu.problemState = (first & PROBLEM_STATE_BIT) !== 0;
  cpu.conditionCode = (first >> 12) & 3;
  cpu.programMask = (first >> 8) & 15;
  cpu.amode = first & AMODE_64_BIT ? 64 : second < 0 ? 31 : 24;
}
