import type { AssemblySymbol } from './assembly';
import type { Deferred } from './deferred';
import type { Entry } from './entry';
import { type Value, ZERO } from './value';

/** The integer attribute, from the length and scale. */
const INTEGER_DIGITS: [string, (length: number, scale: number) => number][] = [
  ['FGH', (length, scale) => 8 * length - scale - 1],
  ['DEKL', (length, scale) => 2 * (length - 1) - scale - (length > 8 ? 2 : 0)],
  ['P', (length, scale) => 2 * length - scale - 1],
  ['Z', (length, scale) => length - scale],
];

export class OrdinarySymbol implements AssemblySymbol {
  address: Value = ZERO;
  length = 1;
  scale = 0;
  dataType = '';
  /** EQU's fourth and fifth operands, or a constant's P modifier and type. */
  programType: number | undefined = undefined;
  assemblerType = '';
  /** The work that will give it its value, and its length and scale. */
  pendingValue: Deferred | undefined = undefined;
  pendingLength: Deferred | undefined = undefined;
  private uses: Entry[] | undefined = undefined;

  constructor(
    readonly name: string,
    public type: string,
    readonly definition: Entry | undefined,
  ) {}

  get value(): number {
    return this.address.number;
  }

  get section(): number {
    return this.address.anchor?.section.id ?? 0;
  }

  get integer(): number {
    return INTEGER_DIGITS.find(([types]) => types.includes(this.type))?.[1](this.length, this.scale) ?? 0;
  }

  get references(): readonly Entry[] {
    const uses = this.uses ?? [];
    if (uses.length < 2) return uses;
    const inOrder = uses.every((use, index) => index === 0 || uses[index - 1].number < use.number);
    return inOrder ? uses : (this.uses = [...new Set(uses)].sort((a, b) => a.number - b.number));
  }

  noteUse(entry: Entry): void {
    if (!this.uses) this.uses = [entry];
    else if (this.uses[this.uses.length - 1] !== entry) this.uses.push(entry);
  }
}
