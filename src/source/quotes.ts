import { AMPERSAND, codeAt, EQUALS, isSymbolPart, isSymbolStart, QUOTE, STAR, symbolEnd } from './characters';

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
