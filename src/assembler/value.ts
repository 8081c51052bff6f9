import type { Deferred } from './deferred';
import type { Section } from './section';

/**
 * A place that addresses count from: a section's start, or the start of a run of statements whose place in the section
 * is not known yet, because it is in a later location counter or follows a size that waits on a forward reference.
 */
export class Anchor {
  /** The anchor of its location counter, which may be itself. */
  readonly counter: Anchor;
  /** From the section's start. Valid once `pending` is done. */
  offset = 0;
  pending: Deferred | undefined = undefined;

  constructor(
    readonly section: Section,
    counter?: Anchor,
    /** The boundary that it is known to lie on. */
    readonly alignment = Infinity,
  ) {
    this.counter = counter ?? this;
  }

  inSection(): number {
    this.pending?.require();
    return this.offset;
  }
}

export interface Term {
  anchor: Anchor;
  count: number;
}

/** A number, plus one anchor if it is an address, or several `terms` if it is complexly relocatable. */
export class Value {
  constructor(
    readonly number: number,
    readonly anchor: Anchor | undefined = undefined,
    readonly terms: readonly Term[] | undefined = undefined,
  ) {}

  get isAbsolute(): boolean {
    return this.anchor === undefined && this.terms === undefined;
  }

  get allTerms(): readonly Term[] {
    return this.anchor ? [{ anchor: this.anchor, count: 1 }] : (this.terms ?? []);
  }
}

export const ZERO = new Value(0);

function fromTerms(number: number, all: Term[]): Value {
  const terms = all.filter(({ count }) => count !== 0);
  if (terms.length === 0) return new Value(number);
  return terms.length === 1 && terms[0].count === 1
    ? new Value(number, terms[0].anchor)
    : new Value(number, undefined, terms);
}

/** `left` plus or minus `right`. Terms of one section pair off, which may need to know the distance between them. */
export function add(left: Value, right: Value, sign: 1 | -1): Value {
  let number = left.number + sign * right.number;
  if (right.isAbsolute) return new Value(number, left.anchor, left.terms);
  if (sign < 0 && left.anchor && left.anchor === right.anchor) return new Value(number);
  const terms = left.allTerms.map((term) => ({ ...term }));
  for (const { anchor, count: times } of right.allTerms) {
    const count = sign * times;
    const same = terms.find((term) => term.anchor.section === anchor.section);
    if (!same) {
      terms.push({ anchor, count });
      continue;
    }
    if (same.anchor !== anchor) number += count * (anchor.inSection() - same.anchor.inSection());
    same.count += count;
  }
  return fromTerms(number, terms);
}

/** The value as the listing gives it, once every section has its address. */
export function settled(value: Value): Value {
  const addressOf = (anchor: Anchor): number => anchor.section.address + anchor.inSection();
  if (value.anchor) return new Value(value.number + addressOf(value.anchor), value.anchor.section.anchor);
  if (!value.terms) return value;
  const number = value.terms.reduce((sum, { anchor, count }) => sum + count * addressOf(anchor), value.number);
  return fromTerms(
    number,
    value.terms.map(({ anchor, count }) => ({ anchor: anchor.section.anchor, count })),
  );
}

export const alignUp = (offset: number, boundary: number): number => Math.ceil(offset / boundary) * boundary;
