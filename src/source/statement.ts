import { type CardFormat, columnOfIndex } from './columns';
import type { Span } from './diagnostic';
import { type CardFields, FIRST_CARD, splitCard } from './fields';
import type { SourceLine } from './line';

export type FieldName = 'name' | 'operation' | 'operands';

/** Columns on one card of a statement. */
export interface CardRange {
  card: number;
  column: number;
  endColumn: number;
}

/** A statement as written: one card, or several that continue one another. */
export class SourceStatement {
  readonly name: string;
  readonly operation: string;
  /** Joined from all the cards. */
  operands: string;
  /** The fields of the cards after the first. */
  continuations: CardFields[] | undefined = undefined;
  /** Column 72 of the last card promises a continuation, but the next line is none, or there is no next line. */
  dangling = false;

  constructor(
    private readonly lines: readonly SourceLine[],
    /** The index of its first card among the lines that it was read from. */
    readonly first: number,
    readonly fields: CardFields,
  ) {
    const { text } = lines[first];
    this.name = text.slice(fields.nameStart, fields.nameEnd);
    this.operation = text.slice(fields.operationStart, fields.operationEnd);
    this.operands = text.slice(fields.operandsStart, fields.operandsEnd);
  }

  get isComment(): boolean {
    return this.fields.kind === 'comment';
  }

  get isBlank(): boolean {
    return this.isComment && this.fields.remarksStart === this.fields.remarksEnd && !this.fields.continued;
  }

  get cardCount(): number {
    return this.continuations ? this.continuations.length + 1 : 1;
  }

  card(index: number): SourceLine {
    return this.lines[this.first + index];
  }

  get cards(): SourceLine[] {
    return this.lines.slice(this.first, this.first + this.cardCount);
  }

  fieldsOf(card: number): CardFields {
    return card === 0 ? this.fields : this.continuations![card - 1];
  }

  /** The remarks on its last card. */
  get remarks(): string {
    const last = this.cardCount - 1;
    const { remarksStart, remarksEnd } = this.fieldsOf(last);
    return this.card(last).text.slice(remarksStart, remarksEnd).trimEnd();
  }

  /** Where part of a field stands. A part that runs over several cards is cut to its first. */
  locate(field: FieldName, start = 0, end = Infinity): CardRange {
    let card = 0;
    let from = this.fields[`${field}Start`];
    let to = this.fields[`${field}End`];
    while (field === 'operands' && start >= to - from && card + 1 < this.cardCount) {
      const next = this.fieldsOf(card + 1);
      if (next.operandsEnd === next.operandsStart) break;
      [start, end] = [start - (to - from), end - (to - from)];
      [from, to] = [next.operandsStart, next.operandsEnd];
      card++;
    }
    if (field === 'operands' && from === to) return this.locate(this.operation ? 'operation' : 'name');
    const { text } = this.card(card);
    const first = Math.max(from, Math.min(from + start, to - 1));
    const last = Math.max(first + 1, Math.min(from + end, to));
    return { card, column: columnOfIndex(text, first), endColumn: columnOfIndex(text, last) };
  }

  spanOf({ card, column, endColumn }: CardRange): Span {
    const { file, line } = this.card(card);
    return { file, line, column, endColumn };
  }

  /** From its name or operation to the end of the operands on its first card. */
  get span(): Span {
    const { nameEnd, nameStart, operationStart, operationEnd, operandsStart, operandsEnd } = this.fields;
    const { file, line, text } = this.card(0);
    const start = nameEnd > nameStart ? nameStart : operationStart;
    const end = operandsEnd > operandsStart ? operandsEnd : Math.max(operationEnd, start + 1);
    return { file, line, column: columnOfIndex(text, start), endColumn: columnOfIndex(text, end) };
  }
}

/** Reads the statement that starts at `lines[index]`. */
export function readStatement(lines: readonly SourceLine[], index: number, format: CardFormat): SourceStatement {
  let fields = splitCard(lines[index].text, FIRST_CARD, format);
  const statement = new SourceStatement(lines, index, fields);
  while (fields.continued) {
    const text = lines[++index]?.text;
    if (text !== undefined) fields = splitCard(text, fields.next, format);
    if (text === undefined || fields.breaksContinuation) {
      statement.dangling = true;
      break;
    }
    (statement.continuations ??= []).push(fields);
    statement.operands += text.slice(fields.operandsStart, fields.operandsEnd);
  }
  return statement;
}

/** Text of any length as cards, continued in column 72 where it must be. */
export function toCards(text: string): string[] {
  if (text.length <= 71) return [text];
  const cards = [text.slice(0, 71)];
  for (let at = 71; at < text.length; at += 56) cards.push(' '.repeat(15) + text.slice(at, at + 56));
  return cards.map((card, index) => (index + 1 < cards.length ? `${card}X` : card));
}
