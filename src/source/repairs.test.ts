import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { assistProgram, runDeck } from '../job/testing/runs';
import { applyRepair } from './repairs';

const CLEAN = assistProgram(" LA 2,5-3; XPRNT =C' A&&B',4; BR 14");
const LINES = CLEAN.trimEnd().split('\n');
const paragraphs = LINES.map(
  (line) => `<w:p><w:r><w:t xml:space="preserve">${line.replaceAll('&', '&amp;')}</w:t></w:r></w:p>`,
);
const listed = LINES.map((line, index) => `${` 00000${2 * index} 07FE`.padEnd(39)}${index + 1} ${line}`);

test.each([
  ['curly quotes', CLEAN.replace(/'(.*)'/, '‘$1’'), /curly quote/],
  ['no-break spaces', CLEAN.replaceAll('  ', '\u00a0 '), /no-break space/],
  ['a dash', CLEAN.replace('-', '–'), /dash/],
  ['an indented deck', CLEAN.replace(/^(?=.)/gm, '   '), /indented/],
  ['a listing', `0  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT\n${listed.join('\n')}\n`, /listing/],
  [
    'rich text',
    `{\\rtf1\\ansi{\\fonttbl{\\f0 Courier;}}\n${LINES.join('\\par\n').replace(/'(.*)'/, '\\lquote $1\\rquote ')}\\par}`,
    /rich text/,
  ],
  ['a Word document', zipSync({ 'word/document.xml': Buffer.from(paragraphs.join('')) }), /Word/],
])('%s: one message, whose repair gives back the deck', (_, saved, message) => {
  const { errors } = runDeck('', { files: { 'DECK.txt': saved } });
  expect(errors).toMatchObject([{ message: expect.stringMatching(message) }]);
  expect(Buffer.from(applyRepair(errors[0].repair!.name, Buffer.from(saved))).toString()).toBe(CLEAN);
});

test('a curly apostrophe in a remark is not blamed for another error on its line', () => {
  expect(runDeck(assistProgram(' L 2,NOWHERE   IT’S HERE; XDUMP')).errors).toMatchObject([{ code: 'AS130' }]);
});
