import type { Cpu } from '../cpu';
import type { Operation } from '../operation';
import { requireBoundary } from '../programCheck';

// The operands of the RELATIVE LONG instructions must lie on their boundaries.

export const relativeWord = (cpu: Cpu, i: Operation): number => cpu.storage.int32(requireBoundary(cpu.address2(i), 4));

export const relativeDoubleword = (cpu: Cpu, i: Operation): number =>
  cpu.doublewordAt(requireBoundary(cpu.address2(i), 8));
