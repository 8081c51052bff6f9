import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesToHex, hexToBytes } from '../../base/format';
import { floatFromText } from './fromText';
import { floatToText } from './toText';

test.each([
  ['hfp', '1', '41100000'],
  ['hfp', '0.1', '4019999A'],
  ['hfp', '0.1R5', '40199999'],
  ['hfp', '-118.625', 'C276A000'],
  ['hfp', '0', '00000000000000000000000000000000'],
  ['hfp', '1', '41100000000000003300000000000000'],
  ['hfp', '(MAX)', '7FFFFFFFFFFFFFFF71FFFFFFFFFFFFFF'],
  ['hfp', '(MIN)', '00100000'],
  ['hfp', '0.99999999', '41100000'],
  ['bfp', '0.1', '3DCCCCCD'],
  ['bfp', '-0', '80000000'],
  ['bfp', '(DMIN)', '00000001'],
  ['bfp', '-(inf)', 'FF800000'],
  ['bfp', '(SNAN)', '7FA00000'],
  ['bfp', '(QNAN)', '7FE00000'],
  ['bfp', '0.1', '3FFB999999999999999999999999999A'],
  ['dfp', '1', '22500001'],
  ['dfp', '-7.50', 'A2300000000003D0'],
  ['dfp', '(MAX)', '77FCFF3FCFF3FCFF'],
  ['dfp', '1E96', '47F00000'],
  ['dfp', '1', '22080000000000000000000000000001'],
] as const)('%s %s is %s', (kind, text, expected) => {
  const { bytes, problem } = floatFromText(text, { kind, size: (expected.length / 2) as 4 });
  expect([bytesToHex(bytes), problem]).toEqual([expected, undefined]);
});

test('modifiers scale, shorten and multiply', () => {
  const convert = (text: string, modifiers: object) =>
    bytesToHex(floatFromText(text, { kind: 'hfp', size: 4, ...modifiers }).bytes);
  expect(convert('1', { scale: 2 })).toBe('43001000');
  expect(convert('0.1', { length: 3 })).toBe('40199A');
  expect(convert('1', { exponent: 2 })).toBe('42640000');
});

test.each([
  ['1E76', 'overflow'],
  ['1E99999999999', 'overflow'],
  ['1E-200', 'underflow'],
  ['1R9', 'rounding-mode'],
  ['(INF)', 'syntax'],
  ['.', 'syntax'],
])('HFP %s is refused', (text, problem) => {
  expect(floatFromText(text, { kind: 'hfp', size: 4 }).problem).toBe(problem);
});

test.each([
  ['hfp', '4019999A', '0.1'],
  ['hfp', '42640000', '100'],
  ['bfp', '7F7FFFFF', '3.4028235E+38'],
  ['dfp', 'A2300000000003D0', '-7.50'],
  ['dfp', '7E000000', 'sNaN'],
] as const)('%s %s reads as %s', (kind, bits, text) => {
  expect(floatToText(hexToBytes(bits), kind)).toBe(text);
});

test('long BFP agrees with JavaScript both ways', () => {
  const agrees = (number: number) => {
    const bytes = new Uint8Array(Float64Array.of(number).buffer).reverse();
    expect(Number(floatToText(bytes, 'bfp'))).toBe(number);
    expect(floatFromText(String(number), { kind: 'bfp', size: 8 }).bytes).toEqual(bytes);
  };
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }).filter(Boolean), agrees), { seed: 1 });
});
