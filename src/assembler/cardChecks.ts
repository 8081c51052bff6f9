import { isSymbol, upperCase } from '../source/characters';
import { nearestName } from '../source/nearestName';
import type { SourceStatement } from '../source/statement';
import type { Assembler } from './assembler';
import type { Entry } from './entry';
import * as messages from './messages/source';
import { type Problem, problem } from './problem';

const MOST_CARDS_IN_ASSIST = 3;
const MOST_SUGGESTIONS = 30;

function atContinuationMark(source: SourceStatement, fault: Problem): Problem {
  const card = source.cardCount - 1;
  const column = source.fieldsOf(card).remarksEnd + 1;
  fault.range = { card, column, endColumn: column + 1 };
  return fault;
}

/** Mistakes in how a statement is laid out on its cards. */
export class CardChecks {
  private suggested = 0;

  constructor(
    private readonly assembler: Assembler,
    private readonly isOperation: (name: string) => boolean,
  ) {}

  /** A mark in column 72 that was most likely not meant. */
  continuation(source: SourceStatement): Problem | undefined {
    const { isComment, dangling } = source;
    if (!isComment)
      return dangling
        ? atContinuationMark(source, problem(messages.badContinuation, { inRemarks: source.remarks !== '' }))
        : undefined;
    if (!dangling) {
      const swallowed = source.continuations && upperCase(source.card(1).text.trim().split(' ')[0]);
      const fault = swallowed && this.isOperation(swallowed) ? problem(messages.commentSwallowsLine) : undefined;
      if (fault) fault.range = { card: 0, column: 72, endColumn: 73 };
      return fault;
    }
    const next = source.card(source.cardCount)?.text ?? '';
    const harmless = /^(\.?\*|\s*$)/.test(next) && !this.assembler.options.assistCodes;
    return harmless ? undefined : atContinuationMark(source, problem(messages.commentReachesColumn72));
  }

  /** What is accepted here, but not by ASSIST. */
  portability(entry: Entry): void {
    const { source } = entry;
    const warn = (fault: Problem): void => this.assembler.report(entry, fault);
    if (source.isComment || entry.model.origin === 'library') return;
    const outsideStrings = source.operands.replace(/'[^']*'/g, '');
    const texts = {
      name: source.name,
      operation: source.operation,
      operands:
        entry.instruction?.operands.length === 0 ||
        /^(CSECT|DSECT|LTORG|EJECT|MACRO|MEND|MEXIT|ANOP)$/.test(entry.operation)
          ? ''
          : outsideStrings,
    };
    const lower = (['name', 'operation', 'operands'] as const).find((field) => /[a-z]/.test(texts[field]));
    if (lower) warn(problem(messages.lowerCase).in(lower));
    if (
      source
        .card(0)
        .text.slice(0, source.fields.operandsEnd + 1)
        .includes('\t')
    )
      warn(problem(messages.tabCharacter).in('operation'));
    if (source.cardCount > MOST_CARDS_IN_ASSIST && entry.kind !== 'macro-call' && entry.kind !== 'macro-definition')
      warn(problem(messages.manyContinuations));
  }

  /** Why an operation is not known, and what else will go wrong only because of that. */
  unknownOperation({ name, operation, operands }: Entry): Problem {
    const { reporter, operations, usings } = this.assembler;
    const [label, next] = [upperCase(name), upperCase(operands)];
    const lose = (symbol: string, lost: string): void => {
      reporter.excuse(`symbol ${symbol}`);
      if (lost === 'USING') usings.damaged = true;
    };
    if (name === '' && operation.startsWith('*')) return problem(messages.commentNotInColumn1).in('operation');
    if (name === '' && isSymbol(operation) && isSymbol(next) && this.isOperation(next)) {
      lose(operation, next);
      return problem(messages.labelNotInColumn1, operation).in('operation');
    }
    if (
      isSymbol(label) &&
      this.isOperation(label) &&
      (operation === '' || !isSymbol(operation) || operands === '' || label.length > 1)
    ) {
      lose(label, label);
      return problem(messages.operationInColumn1, label).in('name');
    }
    if (operation === '') {
      lose(label, '');
      return problem(messages.operationMissing, name).in('name');
    }
    const remedy = operations.remedyFor(operation);
    const nearest =
      !remedy && this.suggested++ < MOST_SUGGESTIONS ? nearestName(operation, operations.names()) : undefined;
    lose(label, nearest ?? '');
    const fault = remedy
      ? problem(messages.operationElsewhere, { name: operation, remedy })
      : problem(messages.unknownOperation, { name: operation, nearest });
    return fault.in('operation');
  }
}
