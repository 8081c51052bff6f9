import { expect, test } from 'vitest';
import { LineEditor, withoutControls } from './lineEditor';

test.each([
  ['a paste of two lines', 'A\r\nB\r', ['A', 'B']],
  ['a letter put in the middle', 'AC\x1b[DB\r', ['ABC']],
  ['Backspace, even at the start', '\x7fAB\x7f\r', ['A']],
  ['Home and Delete', 'AB\x1b[H\x1b[3~\r', ['B']],
  ['an earlier line', 'A\rB\r\x1b[A\x1b[A\r', ['A', 'B', 'A']],
  ['no part of an unknown key', 'A\x1b[15~\r', ['A']],
])('the console takes %s', (_what, data, lines) => expect(new LineEditor().feed(data)).toEqual(lines));

test("a program's escapes are shown, not obeyed", () => expect(withoutControls('\x1b[2J\x9b\u202eA')).toBe('.[2J..A'));
