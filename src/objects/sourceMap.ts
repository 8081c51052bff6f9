import type { Span } from '../source/diagnostic';

/** One macro call. `caller` leads outwards to the call in open code. */
export interface MacroCall extends Span {
  macro: string;
  caller: MacroCall | undefined;
}

/** A statement that takes up storage. Its span is where it was written: within the macro, if one generated it. */
export interface MappedStatement extends Readonly<Span> {
  /** Its number in the listing. */
  readonly number: number;
  /** `instruction`, `data` (DC), `storage` (DS) or `literal`. */
  readonly kind: string;
  readonly name: string;
  readonly operation: string;
  readonly operands: string;
  /** The id of its section in its own assembly. */
  readonly section: number;
  /** Its address in the listing. */
  readonly location: number;
  readonly length: number;
  readonly call: MacroCall | undefined;
}

export interface MappedSymbol {
  readonly name: string;
  /** The id of its section in its own assembly; 0 if it is absolute. */
  readonly section: number;
  /** Its value in the listing. */
  readonly value: number;
  /** The length attribute. */
  readonly length: number;
  /** The type attribute, such as `F`, `P`, or `I` for an instruction. */
  readonly type: string;
}

/** What one assembly knows of its source. */
export interface DeckSource {
  statements: readonly MappedStatement[];
  symbols: Iterable<MappedSymbol>;
}

export interface SourceMapPart {
  source: DeckSource;
  /** By section id: what to add to an address in the listing to get an offset in the module. */
  shifts: ReadonlyMap<number, number>;
}

export interface Placed<Item> {
  /** From the module's first byte. */
  offset: number;
  item: Item;
}

/** Where a statement stands in the user's own file: at the outermost macro call, if a macro generated it. */
export function userSpan(statement: Readonly<Span> & { readonly call: MacroCall | undefined }): Span {
  let place: Readonly<Span> = statement;
  for (let call = statement.call; call; call = call.caller) place = call;
  return { file: place.file, line: place.line, column: place.column, endColumn: place.endColumn };
}

/** The index of the last entry at or before `offset`, or -1. */
function lastAtOrBefore(entries: readonly { offset: number }[], offset: number): number {
  let low = 0;
  for (let high = entries.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (entries[middle].offset <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** From offsets in a load module to statements and symbols. Its tables are built on first use. */
export class SourceMap {
  private placedStatements: Placed<MappedStatement>[] | undefined;
  private placedSymbols: Placed<MappedSymbol>[] | undefined;

  constructor(readonly parts: readonly SourceMapPart[]) {}

  /** Every statement that takes up storage, by offset. */
  get statements(): readonly Placed<MappedStatement>[] {
    return (this.placedStatements ??= this.place(
      ({ statements }) => statements.filter(({ length }) => length > 0),
      ({ location }) => location,
    ));
  }

  /** Every symbol that names a place in the module, by offset. */
  get symbols(): readonly Placed<MappedSymbol>[] {
    return (this.placedSymbols ??= this.place(
      ({ symbols }) => [...symbols],
      ({ value }) => value,
    ));
  }

  /** The statement that holds a byte. Where ORG made several overlap, the one that starts nearest. */
  statementAt(offset: number): Placed<MappedStatement> | undefined {
    const { statements } = this;
    for (let index = lastAtOrBefore(statements, offset); index >= 0; index--) {
      if (offset < statements[index].offset + statements[index].item.length) return statements[index];
    }
    return undefined;
  }

  /** The nearest symbol at or before a byte. */
  symbolAt(offset: number): Placed<MappedSymbol> | undefined {
    return this.symbols[lastAtOrBefore(this.symbols, offset)];
  }

  private place<Item extends { section: number }>(
    itemsOf: (source: DeckSource) => Item[],
    addressOf: (item: Item) => number,
  ): Placed<Item>[] {
    const placed: Placed<Item>[] = [];
    for (const { source, shifts } of this.parts) {
      for (const item of itemsOf(source)) {
        const shift = shifts.get(item.section);
        if (shift !== undefined) placed.push({ offset: addressOf(item) + shift, item });
      }
    }
    return placed.sort((a, b) => a.offset - b.offset);
  }
}
