import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hexToBytes } from '../base/format';
import { decodeText, detectEncoding, sourceLines } from './decode';

const TEXT = 'A  DC C1\n É\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

test.each([
  ['UTF-8', Buffer.from(TEXT), 'utf-8'],
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`), 'utf-8'],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n')), 'utf-8'],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r')), 'utf-8'],
  ['CR CR LF', Buffer.from(TEXT.replaceAll('\n', '\r\r\n')), 'utf-8'],
  ['a DOS end of file', Buffer.from(`${TEXT}\x1a`), 'utf-8'],
  ['Latin-1', Buffer.from(TEXT, 'latin1'), 'windows-1252'],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), 'utf-16le'],
  ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le'), 'utf-16le'],
  ['big-endian UTF-16', utf16be(`\ufeff${TEXT}`), 'utf-16be'],
  ['EBCDIC lines', hexToBytes('C14040C4C340C3F115407115'), 'ebcdic'],
  ['EBCDIC records', hexToBytes('C14040C4C340C3F1'.padEnd(160, '40') + '4071'.padEnd(160, '40')), 'ebcdic'],
])('%s gives the same text', (_name, bytes, encoding) => {
  expect(decodeText(bytes)).toBe(TEXT);
  expect(detectEncoding(bytes)).toBe(encoding);
});

test("Windows-1252's curly quotes are read as such", () => {
  expect(decodeText(Uint8Array.of(0x43, 0x20, 0x91, 0x41, 0x92))).toBe('C ‘A’');
});

test('lines keep their numbers under any line end', () => {
  const lines = fc.array(fc.stringMatching(/^[ -~]{1,90}$/));
  const property = fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), (texts, end) => {
    const read = sourceLines('F', Buffer.from(texts.map((text) => text + end).join('')));
    expect(read).toEqual(texts.map((text, index) => ({ file: 'F', line: index + 1, text })));
  });
  fc.assert(property, { seed: 1 });
});
