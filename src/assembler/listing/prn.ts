import { hex } from '../../base/format';
import { userSpan } from '../../objects/sourceMap';
import type { Assembly, Statement } from '../assembly';
import { crossReference, externalSymbols, relocationLines, usingLines, usingMap } from './tables';

export interface ListingLine {
  text: string;
  /** The line of the user's source that it lists. */
  source?: { file: string; line: number };
}

export interface ListingOptions {
  /** Lists what PRINT OFF and PRINT NOGEN hide. */
  printall?: boolean;
  /** Lists inner macro calls. */
  mcall?: boolean;
  /** Lists the USINGs in force after each change. */
  listuse?: boolean;
  xref?: boolean;
}

/** Takes each line of a listing, and the statement that it lists. */
export type ListingSink = (text: string, statement?: Statement) => void;

const BYTES_IN_LINE = 8;
const HEADING = '   Loc Object code       Addr1  Addr2   Stmt Source statement';
const SOURCE_INDENT = ' '.repeat(HEADING.indexOf('Source'));
const BLANKS = Array.from({ length: 18 }, (_, count) => ' '.repeat(count));
const MOST_SPACES = 60;

const address = (value: number | undefined): string =>
  value === undefined || value < 0 ? BLANKS[6] : hex(value, value > 0xffffff ? 8 : 6);

function statementLines(statement: Statement, add: ListingSink): void {
  const { cards, location, value, kind } = statement;
  const code = statement.hexBytes(0, BYTES_IN_LINE);
  const second =
    kind === 'directive' && value !== undefined ? hex(value, value >>> 24 ? 8 : 6) : address(statement.address2);
  const number = String(statement.number).padStart(13 - second.length);
  const mark = statement.generated ? '+' : statement.copied ? '=' : ' ';
  add(
    `${address(location)} ${code}${BLANKS[17 - code.length]}${address(statement.address1)} ${second}${number}${mark}${cards[0]}`,
    statement,
  );
  for (let card = 1; card < cards.length; card++) add(SOURCE_INDENT + cards[card], statement);
  for (let at = BYTES_IN_LINE; statement.printsData && at < statement.bytes.length; at += BYTES_IN_LINE) {
    add(`${address(location + at)} ${statement.hexBytes(at, at + BYTES_IN_LINE)}`, statement);
  }
  for (const { severity, diagnostic } of statement.flags)
    add(`** ${severity} ${diagnostic.code}: ${diagnostic.message}`, statement);
}

function controlLines({ operation, note, value = 0 }: Statement, add: ListingSink): void {
  for (let count = operation === 'SPACE' ? Math.min(value, MOST_SPACES) : 1; count > 0; count--) add('');
  if (note !== undefined) for (const text of [note, HEADING]) add(text);
}

/** Hands the lines of the assembly's listing, the PRN file, to `add`. */
export function writeListing(
  assembly: Assembly,
  { printall, mcall, listuse, xref = true }: ListingOptions,
  add: ListingSink,
): void {
  const part = (title: string, lines: string[]): void => {
    if (lines.length > 0) for (const text of ['', title, ...lines]) add(text);
  };
  add(`Greenbar assembly of ${assembly.deck.file}`);
  part('External symbols', externalSymbols(assembly));
  add('');
  add(HEADING);
  let usings = assembly.statements[0]?.usings;
  for (const statement of assembly.statements) {
    const isInnerCall = statement.kind === 'macro-call' && statement.depth > 0;
    const shown = statement.printed || statement.flags.length > 0 || (isInnerCall ? mcall : printall);
    if (shown)
      (statement.kind === 'listing-control' && statement.flags.length === 0 ? controlLines : statementLines)(
        statement,
        add,
      );
    if (shown && listuse && statement.usings !== usings)
      for (const text of usingLines(assembly, statement.usings)) add(SOURCE_INDENT + text);
    usings = statement.usings;
  }
  part('Relocations', relocationLines(assembly));
  if (xref) crossReference(assembly, add);
  part('USING map', usingMap(assembly));
  part('Files', [assembly.deck.file, ...assembly.files]);
  part(
    'Messages',
    assembly.diagnostics.map(({ file, line, severity, message }) => `${file}:${line}: ${severity}: ${message}`),
  );
  add('');
  add(`Return code ${assembly.severity}`);
}

export function listingLines(assembly: Assembly, options: ListingOptions = {}): ListingLine[] {
  const lines: ListingLine[] = [];
  writeListing(assembly, options, (text, statement) => {
    const place = statement && userSpan(statement);
    lines.push(place ? { text, source: { file: place.file, line: place.line } } : { text });
  });
  return lines;
}
