import { COMMA, isSymbol, upperCase } from '../../source/characters';
import { splitOperands } from '../../source/quotes';
import { toCards } from '../../source/statement';
import { undouble } from '../characterSet';
import { NotYet } from '../deferred';
import { stringOperand } from '../directives/listing';
import type { Entry } from '../entry';
import { mnote } from '../messages/conditional';
import { badOperand, labelNeeded } from '../messages/operands';
import { unknownOperation } from '../messages/source';
import { Operands } from '../operands';
import { LimitReached, problem } from '../problem';
import type { Processor } from './processor';

/** An assembler instruction that acts on the source or on conditional assembly, once its variables are replaced. */
type Action = (entry: Entry, processor: Processor) => void;

function severityOf(entry: Entry, processor: Processor): { level: number | undefined; textStart: number } {
  const operands = new Operands(processor.attributes, entry);
  if (/^['"]/.test(entry.operands)) return { level: undefined, textStart: 0 };
  if (entry.operands.startsWith('*,')) return { level: undefined, textStart: 2 };
  try {
    const level = operands.omitted ? 1 : operands.absolute('the severity', 0, 255);
    if (operands.take(COMMA)) return { level, textStart: operands.at };
  } catch (thrown) {
    if (!(thrown instanceof NotYet)) throw thrown;
  }
  throw problem(badOperand, { operation: 'MNOTE', needs: "a severity and a message, as in 8,'text'" });
}

const MNOTE: Action = (entry, processor) => {
  const { level, textStart } = severityOf(entry, processor);
  const { assembler, options, notes } = processor;
  const text = entry.operands.slice(textStart);
  entry.kind = 'mnote';
  entry.value = level;
  // A value with an odd apostrophe in it should not hide the message that was meant.
  entry.note = /^(['"]).*\1/s.test(text)
    ? undouble(text.slice(1, text.lastIndexOf(text[0])))
    : stringOperand('MNOTE', text);
  entry.printed = level !== undefined || assembler.print.on;
  if (!level) return;
  notes.highest = Math.max(notes.highest, level);
  processor.scope.noteLevel = Math.max(processor.scope.noteLevel, level);
  const fault = problem(mnote, entry.note);
  fault.severity = level > options.highestWarning ? 'error' : options.assistCodes && level === 1 ? 'info' : 'warning';
  fault.level = fault.severity === 'info' ? 0 : level;
  assembler.report(entry, fault);
};

const AINSERT: Action = (entry, { input, options }) => {
  const [, text, where] = /^('.*'),(FRONT|BACK)$/is.exec(entry.operands) ?? [];
  if (!text) throw problem(badOperand, { operation: 'AINSERT', needs: "a record and its place, as in 'text',BACK" });
  if (input.queued > options.limits.statements) throw new LimitReached('statements');
  const record = undouble(text.slice(1, -1));
  const cards = record.length > 80 ? toCards(record) : [record];
  const toFront = upperCase(where) === 'FRONT';
  let place: { file: string; line: number } = entry;
  for (let { call } = entry; call; call = call.caller) place = call;
  for (const card of toFront ? cards.reverse() : cards)
    input.insert({ file: place.file, line: place.line, text: card }, toFront ? 'front' : 'back');
};

/** Substitution can leave lone quotes in the text, so the text ends where only keywords are left. */
const PUNCH_OPERANDS = /^('.*?')((?:,(?:FORMAT|(?:DDNAME|DSNAME|DSN|ID)=(?:'[^']*'|[^',]*)))*)$/is;

const PUNCH: Action = (entry, { files }) => {
  const [, text, rest] = PUNCH_OPERANDS.exec(entry.operands) ?? [];
  files.punch(text ? undouble(text.slice(1, -1)) : stringOperand('PUNCH', entry.operands), splitOperands(rest ?? ''));
};

const OPSYN: Action = ({ name, operands }, processor) => {
  if (!isSymbol(name)) throw problem(labelNeeded, 'OPSYN').in('operation');
  const old = upperCase(operands === ',' || operands === '*' ? '' : operands);
  const meaning = old === '' ? undefined : processor.meaningOf(old);
  if (old !== '' && !meaning) throw problem(unknownOperation, { name: old });
  processor.assembler.operations.set(upperCase(name), meaning);
};

export const ACTIONS = new Map<string, Action>(
  Object.entries({
    MNOTE,
    AINSERT,
    PUNCH,
    OPSYN,
    REPRO: (_, { files, input }) => files.punch(input.readCard() ?? '', []),
  } satisfies Record<string, Action>),
);
