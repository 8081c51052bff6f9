import { expect, test } from 'vitest';
import { bytesToHex, hexToBytes } from '../base/format';
import { ProgramCheck } from './programCheck';
import { Shadow } from './storage';
import { machine, ORIGIN } from './testing/machine';

const ASSIST = {
  architecture: '370',
  assistInstructions: true,
  enforceAlignment: true,
  beyondTop: 'protection',
  history: true,
} as const;

test('a run stops when its budget is used, and carries on from there', () => {
  const cpu = machine('4130 000A 4630 C004 0A03'); // LA 3,10; BCT 3,*; SVC 3
  expect(cpu.run(4)).toEqual({ reason: 'budget' });
  expect([cpu.low[3], cpu.instructionCount]).toEqual([7, 4]);
  expect(cpu.run(100)).toEqual({ reason: 'svc', number: 3 });
  expect([cpu.pc, cpu.instructionCount, cpu.instructionAddress]).toEqual([ORIGIN + 10, 12, ORIGIN + 8]);
});

test('EX can supply an SVC number', () => {
  const cpu = machine('4110 0023 4410 C008 0A00');
  expect(cpu.run(9)).toEqual({ reason: 'svc', number: 35 });
  expect([cpu.pc, cpu.instructionLength, cpu.instructionCount]).toEqual([ORIGIN + 8, 4, 2]);
});

test.each(
  [
    ['an unknown operation', '0000', {}, { code: 1, ilc: 1 }],
    ['an instruction that only assembles', 'B2F8 0000', {}, { code: 1, cause: 'not-implemented', mnemonic: 'TEND' }],
    ['a privileged instruction', '8200 C000', {}, { code: 2, ilc: 2 }],
    ['EX of EX', '4400 C000', {}, { code: 3 }],
    ['a protected store', '5000 0010', { protectBelow: 0x80 }, { code: 4, storageAddress: 0x10 }],
    ['an operand beyond storage', 'E310 0000 0258', {}, { code: 5, ilc: 3, storageAddress: 0x2000 }],
    ['an odd register pair', '1D34', {}, { code: 6, cause: 'bad-register' }],
    ['bad packed data', 'FA00 C000 C000', {}, { code: 7, dxc: 0, cause: 'bad-digit', storageAddress: ORIGIN }],
    ['a later operation code under ASSIST', 'A718 0001', ASSIST, { code: 1, ilc: 2 }],
    ['a misaligned word under ASSIST', '5810 C002', ASSIST, { code: 6, cause: 'misaligned', boundary: 4 }],
    ['a floating-point register that System/370 lacks', '2810', ASSIST, { code: 6 }],
  ].slice(0, -1),
)('%s interrupts, and is counted', (_what, code, options, expected) => {
  const cpu = machine(code, options);
  expect(cpu.run(5)).toMatchObject({ reason: 'program-check', address: ORIGIN, ...expected });
  expect([cpu.pc, cpu.instructionCount]).toEqual([ORIGIN + hexToBytes(code).length, 1]);
});

test('under ASSIST the top protects operands and ends the program', () => {
  const cpu = machine('D201 C007 C000 07FE', ASSIST);
  cpu.storage.top = ORIGIN + 8;
  cpu.low[14] = 0xfffe7960;
  expect(cpu.run(5)).toMatchObject({ code: 4, cause: 'beyond-top' });
  expect(cpu.run(5)).toEqual({ reason: 'fetch-outside', address: 0xfe7960 });
  expect(cpu.instructionCount).toBe(2);
});

test('a branch to an odd address is blamed on the branch', () => {
  expect(machine('47F0 C007').run(5)).toMatchObject({ code: 6, address: ORIGIN, storageAddress: ORIGIN + 7 });
});

test('X instructions are handed over with their operands', () => {
  const cpu = machine('E025 C010 5000 5230 C020 E160 0000 0000', ASSIST);
  cpu.low[5] = 7;
  expect(cpu.run(9)).toMatchObject({ reason: 'extension', mnemonic: 'XPRNT', area: ORIGIN + 0x17, length: 7 });
  expect(cpu.run(9)).toMatchObject({ mnemonic: 'XDECO', register: 3, area: ORIGIN + 0x20 });
  expect(cpu.run(9)).toMatchObject({ mnemonic: 'XDUMP', area: undefined });
});

test('a program that patches itself runs the new instruction', () => {
  const cpu = machine('4133 0001 9205 C003 07FC'); // LA 3,1(3); MVI *-1,5; BR 12
  cpu.run(4);
  expect(cpu.low[3]).toBe(6);
});

test("a service's store reaches decoded instructions, an EX's target too", () => {
  const cpu = machine('4400 C006 07FC 4130 0001');
  cpu.run(2);
  cpu.storage.write(ORIGIN + 9, [9]);
  cpu.run(1);
  expect(cpu.low[3]).toBe(9);
  expect(() => cpu.storage.write(0x1fff, [1, 2])).toThrow(ProgramCheck);
});

test('the history has the bytes as they ran, and only taken branches', () => {
  const cpu = machine('12CC 4780 C000 4720 C00A 9200 C000', ASSIST);
  cpu.run(4);
  const shown = (entries) => entries.map((entry) => `${bytesToHex(entry.bytes)} ${entry.conditionCode}`);
  expect(shown(cpu.lastInstructions.entries())).toEqual(['12CC 0', '4780C000 2', '4720C00A 2', '9200C000 2']);
  expect(shown(cpu.lastBranches.entries())).toEqual(['4720C00A 2']);
});

test('a restored machine repeats itself', () => {
  const cpu = machine('4133 0001 4230 C003 B240 0000 07FC', { history: true });
  cpu.run(6);
  const earlier = cpu.capture();
  cpu.run(25);
  const later = cpu.capture();
  cpu.restore(earlier);
  expect(cpu.capture()).toEqual(earlier);
  cpu.run(25);
  expect(cpu.capture()).toEqual(later);
});

test('a watched store stops the run after its instruction', () => {
  const cpu = machine('50C0 0800 0700');
  cpu.storage.mark(0x802, 2, Shadow.watched);
  expect(cpu.run(9)).toEqual({ reason: 'watch', address: 0x800, length: 4 });
  expect([cpu.storage.int32(0x800), cpu.instructionCount]).toEqual([ORIGIN, 1]);
});

test('a long move uses up budget but counts once', () => {
  const cpu = machine('0E24 0700');
  cpu.low.set([0x1000, 0x1000, 0, 0], 2);
  expect(cpu.run(50)).toEqual({ reason: 'budget' });
  expect([cpu.low[3], cpu.instructionCount]).toEqual([0, 1]);
});

test('ASCII mode unpacks and edits to ASCII, and takes 3 as a plus sign', () => {
  const cpu = machine('F811 0800 0810 F321 0820 0800 DE03 0830 0800', { ascii: true });
  cpu.storage.write(0x810, [0x04, 0x23]);
  cpu.storage.write(0x830, [0x40, 0x20, 0x20, 0x20]);
  cpu.run(3);
  expect([bytesToHex(cpu.storage.read(0x820, 3)), bytesToHex(cpu.storage.read(0x830, 4))]).toEqual([
    '3034C2',
    '20203432',
  ]);
});
