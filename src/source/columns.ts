/** The columns of a punched card, and so the bytes of its record. */
export const CARD = 80;

/** The columns that a statement may use. ICTL changes them. */
export interface CardFormat {
  begin: number;
  /** The next column holds the continuation mark. */
  end: number;
  /** Where a continuation card's text starts; 0 where there is no continuation. */
  resume: number;
}

export const STANDARD_CARD: CardFormat = { begin: 1, end: 71, resume: 16 };

const isHighSurrogate = (code: number): boolean => (code & 0xfc00) === 0xd800;
const SURROGATE = /[\ud800-\udbff]/;

/**
 * The index in `text` of a card column, or the text's length if it is shorter.
 * Every character takes one column, a tab too.
 */
export function indexOfColumn(text: string, column: number): number {
  if (text.length < column || !SURROGATE.test(text)) return Math.min(column - 1, text.length);
  let index = 0;
  for (let at = 1; at < column && index < text.length; at++) index += isHighSurrogate(text.charCodeAt(index)) ? 2 : 1;
  return index;
}

/** The card column of an index in `text`. */
export function columnOfIndex(text: string, index: number): number {
  let column = index + 1;
  if (!SURROGATE.test(text)) return column;
  for (let at = 0; at < index; at++) if (isHighSurrogate(text.charCodeAt(at))) column--;
  return column;
}
