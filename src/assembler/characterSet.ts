import { CODE_PAGES, type CodePage } from '../arch/codePage';
import { isDigit, QUOTE } from '../source/characters';
import { stringEnd } from '../source/quotes';

const SUBSTITUTE = 0x3f;

/** How characters become bytes. */
export class CharacterSet {
  constructor(
    private readonly toByte: Uint8Array,
    private readonly fromByte: Uint8Array,
  ) {}

  byteOf(code: number): number {
    return code < 256 ? this.toByte[code] : SUBSTITUTE;
  }

  characterOf(byte: number): string {
    return String.fromCharCode(this.fromByte[byte]);
  }

  /** As conditional assembly orders strings: the shorter is less, and equal lengths go by their bytes. */
  compare(a: string, b: string): number {
    let order = a.length - b.length;
    for (let at = 0; order === 0 && at < a.length; at++)
      order = this.byteOf(a.charCodeAt(at)) - this.byteOf(b.charCodeAt(at));
    return order;
  }
}

export interface CharacterSets {
  ebcdic: CharacterSet;
  ascii: CharacterSet;
  /** The one that C'...' uses. */
  native: CharacterSet;
}

export function characterSets(page: CodePage = CODE_PAGES['1047'], asciiMode = false): CharacterSets {
  const same = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const ebcdic = new CharacterSet(page.toEbcdic, page.fromEbcdic);
  const ascii = new CharacterSet(same, same);
  return { ebcdic, ascii, native: asciiMode ? ascii : ebcdic };
}

/** The set for a type extension (`A`, `E` or none) and a delimiter: z390's `C"..."` is ASCII and `C!...!` EBCDIC. */
export function characterSetFor(sets: CharacterSets, extension: string, delimiter: string): CharacterSet {
  if (extension === 'A' || delimiter === '"') return sets.ascii;
  return extension === 'E' || delimiter === '!' ? sets.ebcdic : sets.native;
}

/** A string's characters, with each doubled delimiter and doubled ampersand halved. */
export function undouble(text: string, delimiter = "'"): string {
  if (text.includes(delimiter)) text = text.replaceAll(delimiter + delimiter, delimiter);
  return text.includes('&') ? text.replaceAll('&&', '&') : text;
}

export const LARGEST_WORD = 0x7fffffff;

function decimalValue(text: string): number | undefined {
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) return undefined;
    value = value * 10 + code - 48;
  }
  return value <= LARGEST_WORD ? value : undefined;
}

const BINARY = /^0*[01]{1,32}$/;
const HEXADECIMAL = /^0*[0-9a-f]{1,8}$/i;
const CHARACTER_TERM = /^C([AEU]?)(['"!])/i;

function characterValue(text: string, sets: CharacterSets): number | undefined {
  const match = CHARACTER_TERM.exec(text);
  if (!match || stringEnd(text, match[0].length - 1) !== text.length) return undefined;
  const extension = match[1].toUpperCase();
  const characters = undouble(text.slice(match[0].length, -1), match[2]);
  const width = extension === 'U' ? 2 : 1;
  if (characters.length * width > 4) return undefined;
  const set = characterSetFor(sets, extension, match[2]);
  let value = 0;
  for (let at = 0; at < characters.length; at++) {
    const code = characters.charCodeAt(at);
    value = (value << (8 * width)) | (width === 2 ? code : set.byteOf(code));
  }
  return value;
}

/** The value of `X'...'` or `B'...'`, or undefined if `text` is neither. */
export function radixValue(text: string): number | undefined {
  if (text.length < 4 || text.charCodeAt(1) !== QUOTE || !text.endsWith("'")) return undefined;
  const type = text[0].toUpperCase();
  const digits = text.slice(2, -1);
  if (type === 'X' && HEXADECIMAL.test(digits)) return parseInt(digits, 16) | 0;
  return type === 'B' && BINARY.test(digits) ? parseInt(digits, 2) | 0 : undefined;
}

/** The value of a decimal, binary, hexadecimal or character self-defining term, or undefined if `text` is not one. */
export function selfDefiningValue(text: string, sets: CharacterSets): number | undefined {
  if (text === '') return undefined;
  if (isDigit(text.charCodeAt(0))) return decimalValue(text);
  return text[0] === 'C' || text[0] === 'c' ? characterValue(text, sets) : radixValue(text);
}
