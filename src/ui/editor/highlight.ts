import { FIRST_CARD, listFields, sameCardState, splitCard } from '../../source/fields';
import type { CardState, FieldKind } from '../../source/fields';
import { isAttributeQuote } from '../../source/quotes';

export type TokenKind =
  Exclude<FieldKind, 'operands' | 'remarks'> | 'plain' | 'string' | 'number' | 'variable' | 'control' | 'data';

/** A token lasts until the next one starts. */
export interface Token {
  start: number;
  kind: TokenKind;
}

export interface DeckState {
  card: CardState;
  /** What the cards between control statements are. */
  cards: 'source' | 'data';
  /** The job step runs something other than an assembler, so even its SYSIN is data. */
  utility: boolean;
}

export const DECK_START: DeckState = { card: FIRST_CARD, cards: 'source', utility: false };

export const sameDeckState = (a: DeckState, b: DeckState): boolean =>
  a.cards === b.cards && a.utility === b.utility && sameCardState(a.card, b.card);

interface Highlighted {
  tokens: Token[];
  next: DeckState;
}

const JCL_STATEMENT =
  /^(\/\/)(\S*)(\s+(?:JOB|EXEC|DD|PROC|PEND|SET|IF|ELSE|ENDIF|INCLUDE|JCLLIB|OUTPUT)(?=\s|$)|)(\s*(?:'[^']*'?|[^\s'])*)/i;
const OPERAND_PIECE = /&&|&[\w@#$]+|[A-Za-z@#$_][\w@#$]*|\d+|'/g;

function addOperands(text: string, start: number, end: number, inString: boolean, tokens: Token[]): void {
  const ground = (): TokenKind => (inString ? 'string' : 'plain');
  tokens.push({ start, kind: ground() });
  for (const { 0: piece, index } of text.slice(start, end).matchAll(OPERAND_PIECE)) {
    const at = start + index;
    let kind: TokenKind | undefined;
    if (piece === "'" && (inString || !isAttributeQuote(text, at))) {
      kind = 'string';
      inString = !inString;
    } else if (/^&[^&]/.test(piece)) kind = 'variable';
    else if (!inString && /^\d/.test(piece)) kind = 'number';
    if (kind) tokens.push({ start: at, kind }, { start: at + piece.length, kind: ground() });
  }
}

function highlightSource(text: string, state: DeckState): Highlighted {
  const fields = splitCard(text, state.card);
  const tokens: Token[] = [];
  for (const { kind, start, end } of listFields(text, fields)) {
    if (kind === 'operands')
      addOperands(text, start, end, fields.kind === 'continuation' && state.card.quote > 0, tokens);
    else tokens.push({ start, kind: kind === 'remarks' ? 'comment' : kind });
  }
  return { tokens, next: { ...state, card: fields.next } };
}

function highlightJcl(text: string, state: DeckState): Highlighted {
  const [whole, , name, operation, operands] = JCL_STATEMENT.exec(text) ?? ['', '', '', '', ''];
  const tokens: Token[] = [
    { start: 0, kind: 'control' },
    { start: 2 + name.length, kind: 'operation' },
  ];
  addOperands(text, whole.length - operands.length, whole.length, false, tokens);
  tokens.push({ start: whole.length, kind: 'comment' });
  const next = { ...state, card: FIRST_CARD };
  if (/EXEC/i.test(operation)) next.utility = /PGM=(?!ASSIST|ASMA90|IEV90|IFOX00)/i.test(operands);
  if (/DD/i.test(operation) && name !== '') {
    next.cards = /^(?!G(O)?\.)(\w+\.)?SYSIN$/i.test(name) && !next.utility ? 'source' : 'data';
  }
  return { tokens, next };
}

function classify(text: string, state: DeckState): Highlighted {
  const whole = (kind: TokenKind, change?: Partial<DeckState>): Highlighted => ({
    tokens: [{ start: 0, kind }],
    next: { ...state, card: FIRST_CARD, ...change },
  });
  if (text.startsWith('//*')) return whole('comment');
  if (text.startsWith('//')) return highlightJcl(text, state);
  if (text.startsWith('/*')) return whole('control');
  if (/^\$JOB\b/.test(text)) return whole('control', { cards: 'source' });
  // $ENTRY is also a popular name for a DSECT.
  if (/^\$(ENTRY|STOP)\b(?!\s+(DSECT|DS|DC|EQU|CSECT)\b)/.test(text)) return whole('control', { cards: 'data' });
  return state.cards === 'data' ? whole('data') : highlightSource(text, state);
}

/** Colours one line of a deck: JCL, assembler source or data. */
export function highlightLine(text: string, state: DeckState): Highlighted {
  const { tokens, next } = classify(text, state);
  const all: Token[] = [{ start: 0, kind: 'plain' }, ...tokens];
  return {
    tokens: all.filter(({ start }, index) => start < (all[index + 1]?.start ?? Math.max(text.length, 1))),
    next,
  };
}
