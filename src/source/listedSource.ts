import type { SourceLine } from './line';

export const LISTING_HEADING = /LOC +OBJECT CODE.*STMT/i;
/** Where the statement starts in a listing that has lost its heading, if each line has its carriage control. */
const USUAL_MARGIN = 41;
const LISTED_COLUMNS = 72;

/** The source that a listing shows, from `start` to its END: the numbered statements, without those that the assembler made. */
export function listedSource(lines: readonly SourceLine[], start = 0): { cards: SourceLine[]; end: number } {
  const heading = lines.findIndex(({ text }, index) => index >= start && LISTING_HEADING.test(text));
  const hasControl = !lines.some(({ text }) => /^[0-9A-F]{6} /.test(text));
  const margin = heading < 0 ? USUAL_MARGIN - Number(!hasControl) : lines[heading].text.search(/STMT/i) + 5;
  const cards: SourceLine[] = [];
  let end = Math.max(heading + 1, start);
  let continued = false;
  while (end < lines.length) {
    const line = lines[end++];
    const left = line.text.slice(1, margin).padEnd(margin - 1);
    const text = line.text.slice(margin, margin + LISTED_COLUMNS).trimEnd();
    const numbered = /^[0-9A-FR: ]*\d $/.test(left);
    const continues: boolean =
      continued && !numbered && /^[0-9A-F ]* {6}$/.test(left) && /^ {15,40}\S/.test(text) && !/PAGE +\d+$/i.test(text);
    if (!continues && (!numbered || /^ *=/.test(text))) continue;
    cards.push({ ...line, text });
    continued = text.length === LISTED_COLUMNS;
    if (/^([^\s*]\S*)? +END\b/i.test(text)) break;
  }
  return { cards, end };
}
