import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, fromNumber, fromText } from './conversions';

const byType = (rows) => Object.fromEntries(rows.map(([, type, result]) => [type, result]));

test('numbers, bytes and text', () => {
  expect(byType(fromNumber('-12'))).toMatchObject({
    H: 'FFF4',
    F: 'FFFFFFF4',
    P: '012D',
    Z: 'F1D2',
    E: 'C1C00000',
    EB: 'C1400000',
  });
  expect(byType(fromNumber('40000')).H).toBeUndefined();
  expect(byType(fromHex("X'F1F2'"))).toMatchObject({ H: '-3598', P: 'not valid', Z: '12', C: '12' });
  expect(byType(fromText('A1'))).toEqual({ C: 'C1F1', CA: '4131' });
  expect([fromNumber('1x'), fromHex('G'), fromText('€')]).toEqual([[], [], []]);
});

test('each form of a whole number reads back as that number', () => {
  fc.assert(
    fc.property(fc.integer(), fc.constantFrom('F', 'FD', 'P', 'Z'), (value, type) => {
      expect(byType(fromHex(byType(fromNumber(String(value)))[type]))[type]).toBe(String(value));
    }),
    { seed: 8 },
  );
});
