import {
  AMPERSAND,
  BLANK,
  CLOSE,
  codeAt,
  COMMA,
  EQUALS,
  isSymbolPart,
  isSymbolStart,
  OPEN,
  QUOTE,
  STAR,
  symbolEnd,
} from './characters';

const ATTRIBUTE_LETTERS = 'LTKNDISOAltkndisoa';
const CHARACTER_TYPE = /(?:^|[^A-Z$#@_])C[AE]?(?:L\d+|L\(.*\))?$/i;

/** Whether the apostrophe at `index` follows a lone attribute letter, as in `L'FIELD`. */
export function followsAttributeLetter(text: string, index: number): boolean {
  if (index === 0 || !ATTRIBUTE_LETTERS.includes(text[index - 1])) return false;
  const before = codeAt(text, index - 2);
  return !isSymbolPart(before) && before !== AMPERSAND;
}

/** Whether an attribute's subject starts at `index`. In `D'&X'` it is a constant's value that starts there. */
export function startsAttributeSubject(text: string, index: number): boolean {
  const first = codeAt(text, index);
  if (first === EQUALS || first === STAR) return true;
  if (first !== AMPERSAND && !isSymbolStart(first)) return false;
  return codeAt(text, symbolEnd(text, index + 1)) !== QUOTE;
}

/** Whether the apostrophe at `index` belongs to an attribute reference, and so opens no string. */
export const isAttributeQuote = (text: string, index: number): boolean =>
  followsAttributeLetter(text, index) && startsAttributeSubject(text, index + 1);

/** Whether the character at `index` opens one of z390's strings `C"..."` and `C!...!`. */
export function opensAlternateString(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return (code === 34 || code === 33) && CHARACTER_TYPE.test(text.slice(Math.max(0, index - 40), index));
}

/**
 * The index just past the string that opens at `index`, or -1 if it never closes. A doubled delimiter stays within it.
 */
export function stringEnd(text: string, index: number): number {
  const delimiter = text[index];
  for (let at = text.indexOf(delimiter, index + 1); at >= 0; at = text.indexOf(delimiter, at + 2)) {
    if (at + 1 === text.length || text[at + 1] !== delimiter) return at + 1;
  }
  return -1;
}

/** Whether the apostrophe at `index` is an attribute's within a variable's subscript, as in `'&A(N'&A)'`. */
export function isAttributeInSubscript(text: string, index: number): boolean {
  if (!isAttributeQuote(text, index)) return false;
  for (let at = index - 2, depth = 0; at > 0; at--) {
    const code = text.charCodeAt(at);
    if (code === BLANK || (code === QUOTE && !followsAttributeLetter(text, at))) return false;
    if (code === CLOSE) depth++;
    else if (code === OPEN && --depth < 0) {
      let start = at;
      while (isSymbolPart(codeAt(text, start - 1))) start--;
      if (codeAt(text, start - 1) === AMPERSAND) return true;
      depth = 0;
    }
  }
  return false;
}

/** The index of the first comma or unmatched `)` from `index` that is outside strings and parentheses, else the end. */
export function operandEnd(text: string, index: number): number {
  for (let at = index, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > COMMA) continue;
    if (code === OPEN) depth++;
    else if (code === CLOSE) {
      if (--depth < 0) return at;
    } else if (code === COMMA) {
      if (depth === 0) return at;
    } else if (code === QUOTE ? !isAttributeQuote(text, at) : opensAlternateString(text, at)) {
      do at = text.indexOf(text[at], at + 1);
      while (at >= 0 && code === QUOTE && isAttributeInSubscript(text, at));
      if (at < 0) break;
    }
  }
  return text.length;
}

/** The index of the `)` that matches the `(` at `index`, or -1. */
export function closingParenthesis(text: string, index: number): number {
  let at = operandEnd(text, index + 1);
  while (codeAt(text, at) === COMMA) at = operandEnd(text, at + 1);
  return at < text.length ? at : -1;
}

/** The operands of a list, split at its outermost commas. An empty list has none. */
export function splitOperands(text: string): string[] {
  const operands: string[] = [];
  if (text === '') return operands;
  for (let start = 0; start <= text.length;) {
    let end = operandEnd(text, start);
    while (codeAt(text, end) === CLOSE) end = operandEnd(text, end + 1);
    operands.push(text.slice(start, end));
    start = end + 1;
  }
  return operands;
}
