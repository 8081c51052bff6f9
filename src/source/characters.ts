export const BLANK = 32;
export const TAB = 9;
export const QUOTE = 39;
export const AMPERSAND = 38;
export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const PERIOD = 46;
export const SLASH = 47;
export const EQUALS = 61;

export const isBlank = (code: number): boolean => code === BLANK || code === TAB;

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** A letter, or one of `$ # @ _`. */
export const isSymbolStart = (code: number): boolean =>
  (code >= 64 && code <= 90) || (code >= 97 && code <= 122) || code === 35 || code === 36 || code === 95;

export const isSymbolPart = (code: number): boolean => isSymbolStart(code) || isDigit(code);

/** The character code at `index`, or 0 outside the text. Reading past a string's end would slow its caller for good. */
export const codeAt = (text: string, index: number): number =>
  index >= 0 && index < text.length ? text.charCodeAt(index) : 0;

/** The index just past the letters and digits that start at `index`. */
export function symbolEnd(text: string, index: number): number {
  while (index < text.length && isSymbolPart(text.charCodeAt(index))) index++;
  return index;
}

export const isSymbol = (text: string): boolean => isSymbolStart(codeAt(text, 0)) && symbolEnd(text, 0) === text.length;

/** Like `toUpperCase`, but quick for short text that is upper case already. */
export function upperCase(text: string): string {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 97) return text.toUpperCase();
  return text;
}
