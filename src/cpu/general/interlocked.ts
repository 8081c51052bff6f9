import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { Interruption, raise, requireBoundary } from '../programCheck';
import { SCRATCH, SECOND_SCRATCH } from '../registers';
import { add64, addLogical, addLogical64, PLUS, signedResult } from './add';
import { and64, bitsResult, or64, xor64 } from './logical';

/** An operand of 4, 8 or 16 bytes, wherever it is kept. */
export interface Place {
  get(): bigint;
  set(value: bigint): void;
}

export function inStorage({ storage }: Cpu, address: number, size: number, boundary = size): Place {
  requireBoundary(address, boundary);
  return {
    get: () => storage.read(address, size).reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
    set: (value) =>
      storage.write(
        address,
        Array.from({ length: size }, (_, at) => Number((value >> BigInt(8 * (size - 1 - at))) & 0xffn)),
      ),
  };
}

export const inLowHalf = ({ low }: Cpu, r: number): Place => ({
  get: () => BigInt(low[r] >>> 0),
  set: (value) => (low[r] = Number(BigInt.asIntN(32, value))),
});

export const inRegister = (cpu: Cpu, r: number): Place => ({
  get: () => cpu.uint64(r),
  set: (value) => cpu.set64(r, value),
});

const joined = (left: Place, right: Place, bits: bigint): Place => ({
  get: () => (left.get() << bits) | right.get(),
  set: (value) => {
    left.set(value >> bits);
    right.set(value);
  },
});

const inLowPair = (cpu: Cpu, r: number): Place => joined(inLowHalf(cpu, r), inLowHalf(cpu, r + 1), 32n);
const inPair = (cpu: Cpu, r: number): Place => joined(inRegister(cpu, r), inRegister(cpu, r + 1), 64n);

/** Sets condition code 0 if they are equal. Otherwise sets `code`, and `expected` learns what is really there. */
export function matches(cpu: Cpu, expected: Place, actual: Place, code = 1): boolean {
  const value = actual.get();
  const equal = value === expected.get();
  if (!equal) expected.set(value);
  cpu.conditionCode = equal ? 0 : code;
  return equal;
}

const compareAndSwap =
  (size: number, inRegisters: (cpu: Cpu, r: number) => Place): Semantic =>
  (cpu, i) => {
    const target = inStorage(cpu, cpu.address2(i), size);
    cpu.storage.checkStore(cpu.address2(i), size);
    if (matches(cpu, inRegisters(cpu, i.r1), target)) target.set(inRegisters(cpu, i.r3).get());
  };

function compareSwapAndStore(cpu: Cpu, i: Operation): void {
  const swapCode = cpu.low[0] & 0xff;
  const storeCode = (cpu.low[0] >> 8) & 0xff;
  if (swapCode > 2 || storeCode > 4 || (swapCode === 2 && i.r3 & 1)) raise(Interruption.specification);
  const swapSize = 4 << swapCode;
  const storeSize = 1 << storeCode;
  const list = cpu.addressIn(1) - (cpu.addressIn(1) % 16);
  const target = inStorage(cpu, cpu.address1(i), swapSize);
  const second = inStorage(cpu, cpu.address2(i), storeSize);
  const replacement = inStorage(cpu, list, swapSize).get();
  const stored = inStorage(cpu, list + 16, storeSize).get();
  cpu.storage.checkStore(cpu.address1(i), swapSize);
  cpu.storage.checkStore(cpu.address2(i), storeSize);
  if (!matches(cpu, [inLowHalf, inRegister, inPair][swapCode](cpu, i.r3), target)) return;
  target.set(replacement);
  second.set(stored);
}

const loadAndUpdate =
  (update: (cpu: Cpu, old: number, operand: number) => number): Semantic =>
  (cpu, i) => {
    const { view } = cpu.storage;
    const address = cpu.storage.checkStore(requireBoundary(cpu.address2(i), 4), 4);
    const old = view.getInt32(address);
    view.setInt32(address, update(cpu, old, cpu.low[i.r3]));
    cpu.low[i.r1] = old;
  };

const loadAndUpdate64 =
  (update: (cpu: Cpu, to: number, a: number, b: number, invert: number) => void): Semantic =>
  (cpu, i) => {
    const address = cpu.storage.checkStore(requireBoundary(cpu.address2(i), 8), 8);
    update(cpu, SECOND_SCRATCH, cpu.doublewordAt(address), i.r3, PLUS);
    cpu.storage.view.setBigUint64(address, cpu.uint64(SECOND_SCRATCH));
    cpu.copy64(i.r1, SCRATCH);
  };

const loadPairDisjoint =
  (size: number, inRegisters: (cpu: Cpu, r: number) => Place): Semantic =>
  (cpu, i) => {
    const values = [inStorage(cpu, cpu.address1(i), size), inStorage(cpu, cpu.address2(i), size)].map((place) =>
      place.get(),
    );
    values.forEach((value, n) => inRegisters(cpu, i.r3 + n).set(value));
    cpu.conditionCode = 0;
  };

export const interlocked: Semantics = {
  TS: (cpu, i) => {
    const old = cpu.byte(i);
    cpu.storage.setUint8(cpu.address2(i), 0xff);
    cpu.conditionCode = old >> 7;
  },
  'CS CSY': compareAndSwap(4, inLowHalf),
  CSG: compareAndSwap(8, inRegister),
  'CDS CDSY': compareAndSwap(8, inLowPair),
  CDSG: compareAndSwap(16, inPair),
  CSST: compareSwapAndStore,
  LAA: loadAndUpdate((cpu, old, operand) => signedResult(cpu, old + operand)),
  LAAL: loadAndUpdate((cpu, old, operand) => addLogical(cpu, old, operand, 0)),
  LAN: loadAndUpdate((cpu, old, operand) => bitsResult(cpu, old & operand)),
  LAO: loadAndUpdate((cpu, old, operand) => bitsResult(cpu, old | operand)),
  LAX: loadAndUpdate((cpu, old, operand) => bitsResult(cpu, old ^ operand)),
  LAAG: loadAndUpdate64(add64),
  LAALG: loadAndUpdate64(addLogical64),
  LANG: loadAndUpdate64(and64),
  LAOG: loadAndUpdate64(or64),
  LAXG: loadAndUpdate64(xor64),
  LPD: loadPairDisjoint(4, inLowHalf),
  LPDG: loadPairDisjoint(8, inRegister),
};
