import { expect, test } from 'vitest';
import { Paper } from './paper';

const paperOf = (texts: string[], extra = {}) =>
  new Paper({
    name: 'Printout',
    kind: 'printout',
    length: texts.length,
    lines: (start, count) =>
      texts.slice(start, start + count).map((text, at) => ({ text, source: { file: 'a.jcl', line: start + at + 1 } })),
    ...extra,
  });

test.each([
  ['single spacing', [' A', '', ' B'], 'A\n\nB\n'],
  ['double and triple spacing', [' A', '0B', '-C'], 'A\n\nB\n\n\nC\n'],
  ['a new page, but none before the first', ['1A', '1B'], 'A\n\fB\n'],
  ['an unknown control as a blank', ['XA', 'YB'], 'A\nB\n'],
  ['an overprint with nothing under it', ['+A'], 'A\n'],
])('paper shows %s', (_what, lines, text) => expect(paperOf(lines).text()).toBe(text));

test('an overprint shares its row', () => {
  const [, row, next] = paperOf([' TOTAL', '+_____', ' B']).rows(0, 9);
  expect([row.text, row.overprints, next.text]).toEqual(['TOTAL', ['_____'], 'B']);
});

test('a full page breaks by itself: at 66 lines, or at 60 in the output of ASSIST', () => {
  const lines = Array.from({ length: 130 }, () => ' X');
  const lengths = (paper: Paper) =>
    paper
      .text()
      .split('\f')
      .map((page) => page.length / 2);
  expect(lengths(paperOf(lines))).toEqual([66, 64]);
  expect(lengths(paperOf(lines, { outputStart: 0 }))).toEqual([60, 60, 10]);
});

test('bars are three lines deep from the top of each page, wherever the reading starts', () => {
  const paper = paperOf(['1A', '1B', ' C', ' D', ' E']);
  expect(paper.rows(3, 4).map(({ shaded }) => shaded)).toEqual([true, true, true, false]);
});

test('a source line and the start of the output lead to their rows', () => {
  const paper = paperOf(['1A', '0B', ' C'], { outputStart: 2 });
  expect([paper.rowOf('A.JCL', 2), paper.summary.outputRow, paper.rowOf('b', 2)]).toEqual([3, 4, undefined]);
});

test('a listing keeps its first column and has no pages', () => {
  expect(paperOf(['1A', '0B'], { kind: 'listing' }).text()).toBe('1A\n0B\n');
});
