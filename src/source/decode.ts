import { CODE_PAGES } from '../arch/codePage';
import { decodeLatin1, decodeUtf16, decodeUtf8 } from '../base/text';
import { CARD } from './columns';
import type { SourceLine } from './line';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'ebcdic';

const SAMPLE_BYTES = 4096;
const DOS_END_OF_FILE = '\x1a';
/** Windows-1252's characters for X'80' to X'9F'. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function share(sample: Uint8Array, test: (byte: number, at: number) => boolean): number {
  return sample.reduce((count, byte, at) => count + Number(test(byte, at)), 0) / Math.max(sample.length, 1);
}

/** The encodings that can be told from the first bytes. */
function wideOrEbcdic(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.every((byte) => byte > 0 && byte <= 0x80)) return undefined;
  const wide = (parity: number): boolean =>
    share(sample, (byte, at) => at % 2 === parity && byte === 0 && sample[at ^ 1] !== 0) > 0.45;
  if (wide(1)) return 'utf-16le';
  if (wide(0)) return 'utf-16be';
  // EBCDIC text is blanks (X'40') and high letters and digits; ASCII text has its own blanks or line ends.
  const typical = share(sample, (byte) => byte === 0x40 || byte > 0x80);
  const ascii = share(sample, (byte) => byte === 0x20 || byte === 0x0a);
  const highBytes = sample.some((byte) => byte > 0x80);
  return typical > 0.6 && ascii < 0.005 && highBytes && decodeUtf8(bytes) === undefined ? 'ebcdic' : undefined;
}

export const detectEncoding = (bytes: Uint8Array): Encoding =>
  wideOrEbcdic(bytes) ?? (decodeUtf8(bytes) === undefined ? 'windows-1252' : 'utf-8');

const decodeWindows = (bytes: Uint8Array): string =>
  decodeLatin1(bytes).replace(/[\x80-\x9f]/g, (letter) => WINDOWS_EXTRAS[letter.charCodeAt(0) - 0x80]);

/** A binary transfer gives 80-byte records; a z/OS UNIX file has new-line characters. */
function decodeEbcdic(bytes: Uint8Array): string {
  const { fromEbcdic } = CODE_PAGES['037'];
  const text = decodeLatin1(bytes.map((byte) => (byte === 0x15 || byte === 0x25 ? 0x0a : fromEbcdic[byte])));
  if (text.includes('\n')) return text;
  const cards = Array.from({ length: Math.ceil(text.length / CARD) }, (_, n) => text.slice(n * CARD, (n + 1) * CARD));
  return cards.map((card) => `${card.trimEnd()}\n`).join('');
}

function decodeCharacters(bytes: Uint8Array): string {
  const encoding = wideOrEbcdic(bytes);
  if (encoding === 'ebcdic') return decodeEbcdic(bytes);
  if (encoding) return decodeUtf16(bytes, encoding === 'utf-16le' ? 'le' : 'be');
  return decodeUtf8(bytes) ?? decodeWindows(bytes);
}

function beforeDosEnd(text: string): string {
  for (let at = text.indexOf(DOS_END_OF_FILE); at >= 0; at = text.indexOf(DOS_END_OF_FILE, at + 1)) {
    if (at === 0 || text[at - 1] === '\n' || text.slice(at + 1, at + 200).trim() === '') return text.slice(0, at);
  }
  return text;
}

/** A file's text in whatever encoding it was saved, with `\n` between lines. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeCharacters(bytes);
  // A file converted twice ends its lines with CR CR LF.
  return beforeDosEnd(text.includes('\r') ? text.replace(/\r{0,2}\n|\r/g, '\n') : text);
}

/** The lines of a text; a last line end does not start another. */
export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export const sourceLines = (file: string, bytes: Uint8Array): SourceLine[] =>
  splitLines(decodeText(bytes)).map((text, index) => ({ file, line: index + 1, text }));
