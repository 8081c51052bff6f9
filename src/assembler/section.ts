import type { AddressingMode } from '../objects/deck';
import type { AssemblySection } from './assembly';
import type { Entry } from './entry';
import { Anchor } from './value';

/** A location counter. Its position is `offset` bytes past `anchor`. */
export class Counter {
  anchor: Anchor;
  offset = 0;
  /** Positions that ORG has left, any of which may be the highest. */
  marks: { anchor: Anchor; offset: number }[] = [];

  constructor(
    readonly name: string,
    readonly start: Anchor,
  ) {
    this.anchor = start;
  }

  /** A function that gives the highest position so far, from the section's start. */
  highest(): () => number {
    const marks = [...this.marks, { anchor: this.anchor, offset: this.offset }];
    return () => marks.reduce((most, { anchor, offset }) => Math.max(most, anchor.inSection() + offset), 0);
  }
}

export class Section implements AssemblySection {
  readonly anchor: Anchor = new Anchor(this);
  readonly counters: Counter[];
  /** The counter that was last in use. */
  counter: Counter;
  address = 0;
  length = 0;
  /** CSECT, RSECT, DSECT or COM, for &SYSSTYP. */
  statementType = 'CSECT';
  bytes: Uint8Array | undefined;
  initialized: Uint8Array | undefined;
  amode: AddressingMode | undefined;
  rmode: AddressingMode | undefined;

  constructor(
    readonly id: number,
    readonly name: string,
    public kind: AssemblySection['kind'],
    /** The statement that began it or first named it. */
    readonly entry: Entry,
  ) {
    this.counter = new Counter(name, this.anchor);
    this.counters = [this.counter];
  }

  get isExternal(): boolean {
    return this.kind === 'external' || this.kind === 'weak';
  }

  get isDummy(): boolean {
    return this.kind === 'dummy' || this.kind === 'external-dummy';
  }
}
