import type { Assembly, Statement } from '../assembly';

/** Statements whose work is done once macros have been expanded. */
const SPENT = ['COPY', 'AINSERT', 'PUNCH', 'REPRO', 'ICTL'];

const asComment = ({ cards }: Statement, prefix: string): string =>
  `${prefix}${cards[0].slice(0, 71)}`.slice(0, 71).trimEnd();

/** The source after macro expansion, which assembles to the same program without any macro. */
export function expandedSource({ statements }: Assembly, showsCalls: boolean): string[] {
  const macros = new Set(statements.flatMap(({ kind, operation }) => (kind === 'macro-call' ? operation : [])));
  return statements.flatMap((statement) => {
    const { kind, operation, operands, cards } = statement;
    if (kind === 'macro-call') return showsCalls ? asComment(statement, '*MCALL ') : [];
    if (kind === 'comment')
      return cards[0].startsWith('.')
        ? []
        : cards.map((card, index) => (index > 0 ? `*${card.slice(1)}` : card).slice(0, 71).trimEnd());
    if (kind === 'conditional' || kind === 'macro-definition' || kind === 'literal') return [];
    return SPENT.includes(operation) || (operation === 'OPSYN' && macros.has(operands.toUpperCase()))
      ? asComment(statement, '*')
      : cards;
  });
}
