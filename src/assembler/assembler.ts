import { CODE_PAGES } from '../arch/codePage';
import { isSymbol, upperCase } from '../source/characters';
import type { SourceLine } from '../source/line';
import { nearestName } from '../source/nearestName';
import { type CharacterSets, characterSets } from './characterSet';
import { NotYet, Resolver } from './deferred';
import { FIRST_PRINT_STATE, type PrintState } from './directives/listing';
import { CodeLog, type Entry } from './entry';
import { Layout } from './layout';
import { BUILT_IN_FOLDER } from './library';
import { Linkage } from './linkage';
import { Literals } from './literals';
import { badSymbol, definedAfterEnd, definedTwice, nameReused, undefinedSymbol } from './messages/operands';
import { longName, underscore } from './messages/source';
import type { Names } from './operands';
import { Operations } from './operations';
import type { AssemblyOptions } from './options';
import { LimitReached, type Problem, problem } from './problem';
import { Reporter } from './reporter';
import { OrdinarySymbol } from './symbol';
import { Usings } from './usings';
import { Value } from './value';

const LONGEST_NAME = 63;
/** Looking for a near name is slow among many symbols, so only the first few unknown ones get a suggestion. */
const MOST_SUGGESTIONS = 30;
const LABEL = /^(\S+)\s+(D[CS]|EQU|DCB|DSECT)\b/i;
const ADDRESSING_CODES = ['no-using', 'beyond-base-register', 'literal-out-of-reach', 'unknown-qualifier'];

/** Our DCB macro defines the names of its fields unasked, as z390's does and IBM's does not, so they give way. */
const isOffered = (statement: Pick<Entry, 'file' | 'name'> | undefined): boolean =>
  statement !== undefined && statement.file.startsWith(BUILT_IN_FOLDER) && statement.name.startsWith('DCB');

/** The state of one assembly, which its two passes share. */
export class Assembler implements Names {
  readonly statements: Entry[] = [];
  readonly symbols = new Map<string, OrdinarySymbol>();
  readonly characters: CharacterSets;
  readonly reporter: Reporter;
  readonly resolver: Resolver;
  readonly layout: Layout;
  readonly operations: Operations;
  readonly literals = new Literals(this);
  readonly usings = new Usings(this);
  readonly linkage = new Linkage(this);
  readonly log = new CodeLog();
  print = FIRST_PRINT_STATE;
  readonly pushedPrint: PrintState[] = [];
  /** Work for the end of the second pass. */
  readonly atEnd: (() => void)[] = [];
  /** The number of the last statement. */
  number = 0;
  /** Locations have become addresses. */
  settled = false;
  private readonly suggestions = new Map<string, string | undefined>();
  /** The lines that follow END. */
  afterEnd: readonly SourceLine[] = [];
  private lateLabels: Map<string, number> | undefined;
  private spent = 0;

  constructor(
    readonly options: AssemblyOptions,
    private readonly sourceLines: number,
  ) {
    this.characters = characterSets(CODE_PAGES[options.codePage], options.ascii);
    this.reporter = new Reporter(options);
    this.resolver = new Resolver(this.reporter);
    this.layout = new Layout(this.resolver, Math.min(options.limits.fileMegabytes * 2 ** 20, options.largestProgram));
    this.operations = new Operations(options);
  }

  report(entry: Entry, fault: Problem): void {
    if (this.usings.damaged && entry.directive !== 'USING' && ADDRESSING_CODES.includes(fault.message.code))
      fault.follows = true;
    this.reporter.report(entry, fault);
  }

  /** The limit counts what macros, loops and COPY add to the source's own lines. */
  get isFull(): boolean {
    return this.statements.length - this.sourceLines >= this.options.limits.statements;
  }

  isShown(entry: Entry): boolean {
    return this.print.on && (entry.depth === 0 || this.print.generated);
  }

  /** Adds a statement to the listing. One that is not numbered shares the number of the one before it. */
  list(entry: Entry, numbered = true): void {
    if (this.isFull) throw new LimitReached('statements');
    entry.number = numbered ? ++this.number : this.number;
    entry.printed = numbered && this.isShown(entry);
    entry.printsData = this.print.data;
    this.statements.push(entry);
  }

  statementNumbered(number: number): Entry | undefined {
    // Inner macro calls have no number, so the statement is at least this far on.
    for (let index = number - 1; index < this.statements.length; index++) {
      if (this.statements[index].number === number) return this.statements[index];
    }
    return undefined;
  }

  /** Counts constants that are worked out one by one, against the limit on statements. */
  spend(count: number): void {
    if ((this.spent += count) > this.options.limits.statements) throw new LimitReached('statements');
  }

  /** Undefined, after a report, if the name is bad or taken. */
  define(entry: Entry, written: string, type: string): OrdinarySymbol | undefined {
    const name = upperCase(written);
    const known = this.symbols.get(name);
    if (known && isOffered(entry)) return undefined;
    // A program may name one of its own sections or labels in EXTRN.
    const isForeign = known?.address.anchor?.section.isExternal && known.definition?.name === '';
    const taken = known && !isForeign && !isOffered(known.definition);
    if (taken || !isSymbol(name) || name.length > LONGEST_NAME) {
      const line = known?.definition?.call?.line ?? known?.definition?.line ?? 0;
      this.report(entry, (taken ? problem(definedTwice, { name, line }) : problem(badSymbol, written)).in('name'));
      if (!taken) this.reporter.excuse(`symbol ${name.replace(/\W+$/, '')}`);
      return undefined;
    }
    if (
      this.options.warnsOfPortability &&
      entry.model.origin !== 'library' &&
      (name.length > 8 || name.includes('_'))
    ) {
      this.report(entry, problem(name.length > 8 ? longName : underscore, name).in('name'));
    }
    const symbol = new OrdinarySymbol(name, type, entry);
    this.symbols.set(name, symbol);
    return symbol;
  }

  /** Gives a statement the present location, and defines its name there, if it has one. */
  label(entry: Entry, type: string, length: number): OrdinarySymbol | undefined {
    const address = this.layout.place(entry);
    if (entry.name === '' || entry.name.startsWith('.')) return undefined;
    const { section } = address.anchor!;
    if (
      address.number === 0 &&
      address.anchor === section.anchor &&
      section.name === upperCase(entry.name) &&
      section.entry !== entry &&
      !this.options.strictOperands
    ) {
      return void this.report(entry, problem(nameReused, section.name).in('name'));
    }
    const symbol = this.define(entry, entry.name, type);
    if (!symbol) return undefined;
    symbol.address = address;
    symbol.length = length;
    return symbol;
  }

  symbol(name: string, user: Entry): OrdinarySymbol {
    const symbol = this.symbols.get(name);
    if (!symbol) throw this.resolver.closed ? this.whyUndefined(name) : new NotYet();
    symbol.noteUse(user);
    return symbol;
  }

  private whyUndefined(name: string): Problem {
    this.lateLabels ??= new Map(this.afterEnd.map(({ text, line }) => [upperCase(LABEL.exec(text)?.[1] ?? ''), line]));
    const line = this.lateLabels.get(name);
    return line === undefined
      ? problem(undefinedSymbol, { name, nearest: this.nearestSymbol(name) })
      : problem(definedAfterEnd, { name, line });
  }

  nearestSymbol(name: string): string | undefined {
    if (!this.suggestions.has(name) && this.suggestions.size < MOST_SUGGESTIONS) {
      this.suggestions.set(name, nearestName(name, this.symbols.keys()));
    }
    return this.suggestions.get(name);
  }

  here({ anchor, location }: Entry): Value {
    return new Value(Math.max(location, 0), this.settled ? anchor?.section.anchor : anchor);
  }

  /** Copies a statement's bytes from the log into its section. */
  store({ anchor, location, length, logStart }: Entry): void {
    const { bytes, initialized, address } = anchor!.section;
    if (!bytes || !initialized) return;
    for (let index = 0; index < length; index++) {
      bytes[location - address + index] = this.log.bytes[logStart + index];
      initialized[location - address + index] = 1;
    }
  }
}
