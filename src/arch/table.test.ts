import { expect, test } from 'vitest';
import { bytesToHex, hexToBytes } from '../base/format';
import { CONDITION_RULES } from './conditionCodes';
import { decode } from './decode';
import { disassemble } from './disassemble';
import { encode } from './encode';
import { isAvailable, MACHINE_LEVELS } from './levels';
import { INSTRUCTIONS, MACHINE_INSTRUCTIONS, opcodeTable } from './table';
import { randomOperands } from './testing/operands';
import { Random } from './testing/random';

const everything = opcodeTable({ optable: 'z390', assist: true });

test.each([
  ['1A23', 'AR 2,3'],
  ['5840F030', 'L 4,48(,15)'],
  ['07FE', 'BR 14'],
  ['4770C010', 'BNE 16(,12)'],
  ['D202F034F038', 'MVC 52(3,15),56(15)'],
  ['9240F034', "MVI 52(15),X'40'"],
  ['FA32C000D004', 'AP 0(4,12),4(3,13)'],
  ['F075C000003F', 'SRP 0(8,12),63,5'],
  ['A7F4FFFE', 'J *-4'],
  ['E3123FFFFF04', 'LG 1,-1(2,3)'],
  ['C019FFFFFFFF', "IILF 1,X'FFFFFFFF'"],
  ['EC1200048076', 'CRJE 1,2,*+8'],
  ['B3440012', 'LEDBR 1,2'],
  ['0000', "DC X'0000'"],
])('%s is %s', (object, source) => {
  const { mnemonic, operands } = disassemble(hexToBytes(object));
  expect(`${mnemonic} ${operands}`).toBe(source);
});

test.each([
  ['BNH', [{ value: 8, base: 12 }], '47D0C008'],
  ['XPRNT', [{ value: 0x34, base: 15 }], 'E020F0340085'],
  ['NOTR', [{ value: 1 }, { value: 2 }], 'B9762012'],
  ['RISBGZ', [{ value: 1 }, { value: 2 }, { value: 3 }, { value: 4 }], 'EC1203840055'],
  [
    'MVC',
    [
      { value: 0, base: 1, length: 0 },
      { value: 0, base: 2 },
    ],
    'D20010002000',
  ],
])('%s assembles', (mnemonic, values, object) => {
  expect(bytesToHex(encode(everything.get(mnemonic)!, values))).toBe(object);
});

test('every instruction decodes to what was encoded', () => {
  const random = new Random(2);
  for (const instruction of MACHINE_INSTRUCTIONS) {
    if (instruction.level === 'vector' || instruction.lastLevel === '360-20' || instruction.mnemonic === 'DIAGNOSE')
      continue;
    const set = { architecture: instruction.lastLevel ? '370' : 'z', assist: instruction.level === 'assist' } as const;
    for (let round = 0; round < 5; round++) {
      const values = randomOperands(instruction, random);
      const decoded = decode(encode(instruction, values), 0, set);
      expect([decoded?.instruction.mnemonic, decoded?.values]).toEqual([instruction.mnemonic, values]);
    }
  }
});

test('no level defines a mnemonic twice', () => {
  for (const optable of MACHINE_LEVELS) {
    const choice = { optable };
    expect(opcodeTable(choice).size).toBe(INSTRUCTIONS.filter((one) => isAvailable(one, choice)).length);
  }
});

test('rows have a meaning, a known level and a known rule', () => {
  const levels = [...MACHINE_LEVELS, 'vector', 'assist', 'z390'];
  const faulty = INSTRUCTIONS.filter(
    ({ meaning, level, conditionRule }) =>
      !/^[A-Z][^$]+$/.test(meaning) || !levels.includes(level) || (conditionRule && !CONDITION_RULES[conditionRule]),
  );
  expect(faulty).toEqual([]);
});

test('System/370 lacks later operation codes', () => {
  const lrl = hexToBytes('C41D00000000');
  expect(decode(lrl)?.instruction.mnemonic).toBe('LRL');
  expect(decode(lrl, 0, { architecture: '370', assist: true })).toBeUndefined();
  const basr = [0x0d, 0x20];
  expect(decode(basr, 0, { architecture: '370', assist: true })).toBeUndefined();
});
