import fc from 'fast-check';
import { expect, test } from 'vitest';
import { movedLines } from './movedLines';

const moved = (before: string, after: string) => movedLines([...before], [...after]);

test('lines follow insertions and removals in several places', () => {
  expect(moved('abc', 'abc')).toEqual([0, 1, 2]);
  expect(moved('abcde', 'aXbcYYde')).toEqual([0, 2, 3, 6, 7]);
  expect(moved('a*b*c*d', 'Xa*b*c*dY')).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test('a changed or removed line gets the one in its place', () => {
  expect(moved('abcd', 'XabYd')).toEqual([1, 2, 3, 4]);
  expect(moved('abcd', 'abd')).toEqual([0, 1, 2, 2]);
  expect(moved('ab', '')).toEqual([0, 0]);
});

test('every line that is kept, and is unlike the others, is found', () => {
  const rows = fc.array(fc.constantFrom('kept', 'added', 'removed'));
  fc.assert(
    fc.property(rows, (fates) => {
      const without = (fate: string) => fates.flatMap((one, n) => (one === fate ? [] : `${one} ${n}`));
      const [before, after] = [without('added'), without('removed')];
      const found = movedLines(before, after).map((at) => after[at]);
      expect(before.filter((text, at) => text.startsWith('kept') && found[at] !== text)).toEqual([]);
    }),
    { seed: 1403 },
  );
});
