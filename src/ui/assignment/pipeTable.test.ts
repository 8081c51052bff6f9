import { expect, test } from 'vitest';
import { pipeTable } from './pipeTable';

test('a table is read with or without its outer bars', () => {
  const table = [
    ['Columns', 'Field'],
    ['1-5', 'a|b'],
    ['', 'spare'],
  ];
  expect(pipeTable('| Columns | Field |\r\n|--:|:--|\r\n| 1-5 | a\\|b |\r\n| | spare | cut |')).toEqual(table);
  expect(pipeTable('Columns | Field\n--- | ---\n1-5 | a\\|b\n|| spare')).toEqual(table);
});

test.each(['', 'a | b', 'a | b\nc | d', 'a | b\n|---|'])('%j is no table', (text) => {
  expect(pipeTable(text)).toBeUndefined();
});
