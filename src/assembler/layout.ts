import { NotYet, type Resolver } from './deferred';
import type { Entry } from './entry';
import { originOutsideSection, sectionTooLarge } from './messages/operands';
import { problem } from './problem';
import { Counter, Section } from './section';
import { alignUp, Anchor, Value } from './value';

const SECTION_BOUNDARY = 8;
const LARGEST_DUMMY = 0x7fffffff;

/** The sections and location counters of the first pass. */
export class Layout {
  readonly sections: Section[] = [];
  /** Undefined until a statement needs a location. */
  current: Counter | undefined;
  /** START's operand. */
  origin = 0;
  private readonly unnamed = new Map<Section['kind'], Section>();

  constructor(
    private readonly resolver: Resolver,
    /** How many bytes the control sections may hold together. */
    readonly largest: number,
  ) {}

  get section(): Section | undefined {
    return this.current?.start.section;
  }

  addSection(name: string, kind: Section['kind'], entry: Entry): Section {
    const section = new Section(this.sections.length + 1, name, kind, entry);
    this.sections.push(section);
    return section;
  }

  /** Private code, blank common or the unnamed DSECT. */
  unnamedSection(kind: Section['kind'], entry: Entry): Section {
    if (!this.unnamed.has(kind)) this.unnamed.set(kind, this.addSection('', kind, entry));
    return this.unnamed.get(kind)!;
  }

  use(counter: Counter): void {
    this.current = counter.start.section.counter = counter;
  }

  /** The counter in use; the first statement to need one starts private code. */
  counter(entry: Entry): Counter {
    return (this.current ??= this.unnamedSection('control', entry).counter);
  }

  /** A further counter of the present section. It starts where the one before it ends. */
  addCounter(name: string, entry: Entry): Counter {
    const { section } = this.counter(entry).start;
    const before = section.counters.at(-1)!;
    const start = new Anchor(section, undefined, 1);
    start.pending = this.resolver.later(entry, () => {
      if (!this.resolver.closed) throw new NotYet();
      start.offset = before.highest()();
    });
    section.counters.push(new Counter(name, start));
    return section.counters.at(-1)!;
  }

  /** Gives the statement the present location. */
  place(entry: Entry): Value {
    const { anchor, offset } = this.counter(entry);
    entry.anchor = anchor;
    entry.location = offset;
    return new Value(offset, anchor);
  }

  /** Sets the position, counted from the present anchor. */
  advanceTo(counter: Counter, offset: number): void {
    counter.offset = this.checked(counter, offset);
  }

  checked({ start: { section } }: Counter, offset: number): number {
    const most = section.isDummy ? LARGEST_DUMMY : this.largest;
    if (offset > most) throw problem(sectionTooLarge, most);
    return offset;
  }

  align(entry: Entry, boundary: number): void {
    const counter = this.counter(entry);
    if (boundary <= counter.anchor.alignment) counter.offset = alignUp(counter.offset, boundary);
    else this.move(entry, (position) => alignUp(position, boundary), boundary);
  }

  /** Moves to a position that is worked out from the present one, both counted from the section's start: now, or later. */
  move(entry: Entry, target: (position: number) => number, alignment = 1): void {
    const counter = this.counter(entry);
    const { anchor, offset } = counter;
    const next = new Anchor(anchor.section, counter.start, alignment);
    next.pending = this.resolver.nowOrLater(entry, () => {
      // Should the target be in error, the position stays.
      next.offset = anchor.inSection() + offset;
      next.offset = this.checked(counter, target(next.offset));
    });
    const isPlain = !next.pending && counter.start === anchor.section.anchor;
    counter.anchor = isPlain ? counter.start : next;
    counter.offset = isPlain ? next.offset : 0;
  }

  /** Notes the present position before ORG leaves it. */
  mark(counter: Counter): void {
    const last = counter.marks.at(-1);
    if (last?.anchor === counter.anchor) counter.marks.pop();
    counter.marks.push({
      anchor: counter.anchor,
      offset: Math.max(counter.offset, last?.anchor === counter.anchor ? last.offset : 0),
    });
  }

  /** An address as a position of `counter`. */
  positionIn(counter: Counter, { anchor, number }: Value): number {
    const position = anchor?.counter === counter.start ? anchor.inSection() + number : -1;
    if (position < counter.start.inSection()) throw problem(originOutsideSection);
    return position;
  }

  /** Gives every section its length and address. Returns the first that passes the limit on size, if any. */
  settle(): Section | undefined {
    let address = this.origin;
    let total = 0;
    let tooLarge: Section | undefined;
    for (const section of this.sections) {
      const last = section.counters.at(-1)!;
      section.length = last.highest()();
      if (section.kind === 'control') {
        section.address = alignUp(address, SECTION_BOUNDARY);
        address = section.address + section.length;
      }
      if (section.kind !== 'control' && section.kind !== 'common') continue;
      if ((total += section.length) > this.largest) tooLarge ??= section;
      else {
        section.bytes = new Uint8Array(section.length);
        section.initialized = new Uint8Array(section.length);
      }
    }
    return tooLarge;
  }
}
