import type { Cpu } from '../cpu';
import type { Operation } from '../operation';
export interface Compiled {
  count: number;
  last: Operation | undefined;
}
export class Jit {
  patience = 1e9;
  constructor(
    readonly cpu: Cpu,
    readonly hasBreakpoint: (address: number) => boolean,
  ) {}
  hasEntry(_address: number): boolean {
    return false;
  }
  forget(_address: number, _length: number): void {}
  recompile(_address: number): void {}
  attend(_operation: Operation, _budget: number, _patience: number): Compiled | undefined {
    return undefined;
  }
}
