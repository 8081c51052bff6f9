import { expect, test } from 'vitest';
import { continueCard, toggleComments } from './cards';

const marked = (text: string) => `${text.padEnd(71)}X`;

test.each([
  ['         LA    2,1', '*        LA    2,1'],
  ['LOOP     LA    2,1', '*LOOP    LA    2,1'],
  ['A LA 2,1', '*A LA 2,1'],
  ['//IN DD *', '//*IN DD *'],
  [marked('         DCB   A=1,'), `${'*        DCB   A=1,'.padEnd(72)}X`],
])('%s is commented out and comes back', (line, comment) => {
  expect(toggleComments([line])).toEqual([comment]);
  expect(toggleComments([comment])).toEqual([line]);
});

test.each([
  [' DCB A=1,|', [marked(' DCB A=1,'), ' '.repeat(15)]],
  [' DCB A=1,|B=2', [marked(' DCB A=1,'), `${' '.repeat(15)}B=2`]],
  [' DCB A=1,|  why', [marked(' DCB A=1,  why'), ' '.repeat(15)]],
  ['//IN DD DSN=A,|', ['//IN DD DSN=A,', '//'.padEnd(15)]],
  [' LA 2,1 first,|', undefined],
  [" DC C'A,|", undefined],
  [' XDUMP ,|', undefined],
  ['* one,|', undefined],
])('Enter in %s', (typed, lines) => {
  expect(continueCard(typed.replace('|', ''), typed.indexOf('|') + 1, [], true)?.lines).toEqual(lines);
});

test('a long string is cut at the edge of the card', () => {
  const text = ` DC C'${'A'.repeat(70)}'`;
  expect(continueCard(text, text.length + 1, [], false)).toEqual({
    lines: [`${text.slice(0, 71)}X`, ' '.repeat(15) + text.slice(71)],
    column: 22,
  });
});
