import type { Assembler } from '../assembler';
import type { Entry } from '../entry';

type Action = (assembler: Assembler, entry: Entry) => void;

/** An assembler instruction. The first pass gives out locations; the second knows every symbol's value. */
export interface Directive {
  first?: Action;
  second?: Action;
  /** It uses its name field. Otherwise a label there is refused. */
  named?: boolean;
}

export type Directives = Record<string, Directive>;
