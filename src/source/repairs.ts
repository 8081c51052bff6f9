import { unzipSync } from 'fflate';
import { decodeUtf8, encodeUtf8 } from '../base/text';
import { commonIndent, TYPOGRAPHY } from './damage';
import { decodeText, splitLines } from './decode';
import type { RepairName } from './diagnostic';
import { listedSource } from './listedSource';

const MAX_DOCUMENT_BYTES = 20_000_000;

const plainCharacters = (text: string): string =>
  TYPOGRAPHY.reduce((result, { pattern, plain }) => result.replace(pattern, plain), text);

const RTF_WORDS: Record<string, string | undefined> = {
  par: '\n',
  line: '\n',
  tab: '\t',
  lquote: "'",
  rquote: "'",
  ldblquote: '"',
  rdblquote: '"',
  endash: '-',
};
const RTF_HIDDEN = /^(fonttbl|colortbl|stylesheet|info|pict|header|footer|listtable)$/;
const RTF_SYMBOLS: Record<string, string | undefined> = { '~': ' ', '\n': '\n', '\\': '\\', '{': '{', '}': '}' };

function fromRichText(source: string): string {
  const hidden = [false];
  let text = '';
  const tokens = /\\u(-?\d+) ?(?:\\'..|\?)?|\\'(..)|\\([a-z]+)-?\d* ?|\\([^])|[{}]|[^\\{}\n]+/gi;
  for (const [token, unicode, byte, word, symbol] of source.matchAll(tokens)) {
    if (token === '{') hidden.push(hidden.at(-1) ?? false);
    else if (token === '}') hidden.pop();
    else if (symbol === '*' || RTF_HIDDEN.test(word)) hidden[hidden.length - 1] = true;
    else if (hidden.at(-1)) continue;
    else if (unicode) text += String.fromCharCode(Number(unicode) & 0xffff);
    else if (byte) text += decodeText(Uint8Array.of(0x20, parseInt(byte, 16))).slice(1);
    else text += word ? (RTF_WORDS[word] ?? '') : symbol ? (RTF_SYMBOLS[symbol] ?? '') : token;
  }
  return plainCharacters(text);
}

const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function fromWord(bytes: Uint8Array): string {
  const name = 'word/document.xml';
  const parts = unzipSync(bytes, { filter: (file) => file.name === name && file.originalSize < MAX_DOCUMENT_BYTES });
  const xml = decodeUtf8(parts[name] ?? new Uint8Array(0)) ?? '';
  const pieces = [...xml.matchAll(/<w:t(?: [^>]*)?>([^<]*)|<w:tab\/>|<\/w:p>|<w:p\/>|<w:br\/>/g)];
  const text = pieces.map(([tag, words]) => words ?? (tag.includes('tab') ? '\t' : '\n')).join('');
  return plainCharacters(text.replace(/&(\w+);/g, (entity, key: string) => ENTITIES[key] ?? entity));
}

const fromListing = (lines: string[]): string[] =>
  listedSource(lines.map((text) => ({ file: '', line: 0, text }))).cards.map(({ text }) => text);

const byLines =
  (change: (lines: string[]) => string[]) =>
  (bytes: Uint8Array): string =>
    `${change(splitLines(decodeText(bytes))).join('\n')}\n`;

const REPAIRS: Record<RepairName, (bytes: Uint8Array) => string> = {
  'rich-text': (bytes) => fromRichText(decodeText(bytes)),
  word: fromWord,
  listing: byLines(fromListing),
  indent: byLines((lines) => {
    const indent = commonIndent(lines);
    return lines.map((line) => line.slice(indent));
  }),
  typography: (bytes) => plainCharacters(decodeText(bytes)),
};

/** The file as it should have been saved. `name` comes from a diagnostic's `repair`. */
export const applyRepair = (name: RepairName, bytes: Uint8Array): Uint8Array => encodeUtf8(REPAIRS[name](bytes));
