import type { Cpu } from '../cpu';
import type { Operation, Semantic, Semantics } from '../operation';
import { Interruption, raise, requireBoundary } from '../programCheck';
import { pswWords } from '../psw';
import type { AddressingMode } from '../registers';

/** The TOD clock counts from 1900, and its bit 51 is a microsecond. */
const MICROSECONDS_1900_TO_1970 = 2_208_988_800_000_000n;
const TOD_UNITS_PER_MICROSECOND = 4096n;

/** Every reading is later than the one before, as the architecture promises. Bit 64 up is the epoch. */
function readClock(cpu: Cpu): bigint {
  const now =
    (BigInt(Math.round(cpu.settings.clock.now() * 1000)) + MICROSECONDS_1900_TO_1970) * TOD_UNITS_PER_MICROSECOND;
  cpu.lastClock = now > cpu.lastClock ? now : cpu.lastClock + 1n;
  return cpu.lastClock;
}

function storeClock(cpu: Cpu, i: Operation, extended: boolean): void {
  const { view } = cpu.storage;
  const address = cpu.storage.checkStore(cpu.address2(i), extended ? 16 : 8);
  const clock = readClock(cpu);
  view.setBigUint64(address, extended ? clock >> 8n : clock);
  if (extended) view.setBigUint64(address + 8, clock << 56n);
  cpu.conditionCode = 0;
}

/** The CPU timer runs down by one TOD unit of four (about a nanosecond) an instruction, so that it repeats exactly. */
function extractCpuTime(cpu: Cpu, i: Operation): void {
  const timer = -4n * BigInt(cpu.instructionCount);
  const [first, second, third] = [cpu.address1(i), cpu.address2(i), cpu.addressIn(i.r3)].map((address) =>
    cpu.storage.uint64(address),
  );
  cpu.set64(i.r3, third);
  cpu.set64(0, first - timer);
  cpu.set64(1, second);
}

/** The numbers of the facilities whose problem-state instructions all run here. */
const FACILITIES = [
  0, 1, 2, 7, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 30, 31, 32, 33, 34, 35, 37, 41, 42, 43, 44, 45, 48, 49, 52,
  53, 58, 61, 80,
];
const FACILITY_DOUBLEWORDS = 2;

function storeFacilityList(cpu: Cpu, i: Operation): void {
  const room = (cpu.low[0] & 0xff) + 1;
  const list = new Uint8Array(8 * FACILITY_DOUBLEWORDS);
  for (const facility of FACILITIES) list[facility >> 3] |= 0x80 >> (facility & 7);
  cpu.storage.write(requireBoundary(cpu.address2(i), 8), list.subarray(0, 8 * room));
  cpu.low[0] = (cpu.low[0] & ~0xff) | (FACILITY_DOUBLEWORDS - 1);
  cpu.conditionCode = room < FACILITY_DOUBLEWORDS ? 3 : 0;
}

const setAddressingMode =
  (mode: AddressingMode): Semantic =>
  (cpu) => {
    if (mode === 24 && cpu.pc > 0xffffff) raise(Interruption.specification);
    cpu.amode = mode;
  };

function extractPsw(cpu: Cpu, i: Operation): void {
  const [first, second] = pswWords(cpu);
  cpu.low[i.r1] = first;
  if (i.r2 !== 0) cpu.low[i.r2] = second;
}

/** There are no caches: the topology summary is all zeros, and any other attribute is all ones. */
function extractCacheAttribute(cpu: Cpu, i: Operation): void {
  cpu.signed(((cpu.low[i.b2] + i.d2) & 0xfffff0) === 0 ? 0 : -1, i.r1);
}

export const status: Semantics = {
  SVC: (cpu, i) => cpu.supervisorCall(i.i1),
  SPM: (cpu, i) => {
    cpu.conditionCode = (cpu.low[i.r1] >> 28) & 3;
    cpu.programMask = (cpu.low[i.r1] >> 24) & 15;
  },
  IPM: (cpu, i) => (cpu.low[i.r1] = (cpu.low[i.r1] & 0xffffff) | (cpu.conditionCode << 28) | (cpu.programMask << 24)),
  EPSW: extractPsw,
  SAM24: setAddressingMode(24),
  SAM31: setAddressingMode(31),
  SAM64: setAddressingMode(64),
  TAM: (cpu) => (cpu.conditionCode = cpu.amode === 24 ? 0 : cpu.amode === 31 ? 1 : 3),
  'STCK STCKF': (cpu, i) => storeClock(cpu, i, false),
  STCKE: (cpu, i) => storeClock(cpu, i, true),
  ECTG: extractCpuTime,
  STFLE: storeFacilityList,
  ECAG: extractCacheAttribute,
  // No monitor class is ever enabled.
  MC: (_, i) => i.i2 > 15 && raise(Interruption.specification),
  // Hints to the hardware have no result.
  'PFD PFDRL BPP BPRP NIAI PPA': () => undefined,
};
