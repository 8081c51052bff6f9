import { upperCase } from '../../source/characters';
import { STANDARD_CARD } from '../../source/columns';
import { diagnose, type Diagnostic } from '../../source/diagnostic';
import type { SourceLine } from '../../source/line';
import { closingParenthesis, splitOperands } from '../../source/quotes';
import { readStatement, toCards } from '../../source/statement';
import { badStructure } from '../messages/conditional';
import { problem } from '../problem';
import { Body, routineName } from './body';
import { type Block, Model } from './model';
import { Slots } from './scope';

const statement = (name: string, operation: string, operands = ''): string[] =>
  toCards(`${name.padEnd(8)} ${operation.padEnd(5)} ${operands}`.trimEnd());

const label = (index: number): string => `.ZS${index + 1}`;
const after = (index: number): string => `.ZS${index + 1}X`;
const mark = (name: string): string[] => statement(name, 'ANOP');
const goTo = (name: string): string[] => statement('', 'AGO', name);
const branch = (condition: string, name: string): string[] => statement('', 'AIF', `(${condition})${name}`);
const group = ({ source: { operands } }: Model): string =>
  operands.slice(0, closingParenthesis(operands, 0) + 1) || `(${operands})`;
const argumentsOf = ({ source }: Model): string[] => splitOperands(/\((.*)\)/s.exec(source.operands)?.[1] ?? '');
const returnVariable = ({ start }: Block): string => `&ZSRET${start + 1}`;

/** Rewrites the structured statements of one body, whose labels are named after their statements' numbers. */
class Translator {
  private readonly callers = new Map<Block, number[]>();

  constructor(private readonly body: Body) {
    for (let index = body.start; index < body.end; index++) {
      const model = body.models[index];
      if (model.operation === 'MACRO') index = model.last;
      if (model.operation !== 'ACALL') continue;
      model.block = body.routines.get(routineName(model.source.operands));
      if (model.block) this.callers.set(model.block, [...(this.callers.get(model.block) ?? []), index]);
      else model.fault = problem(badStructure, { operation: 'ACALL', needs: 'AENTRY' });
    }
  }

  private caseTests({ start, clauses, end }: Block): string[] {
    const { models } = this.body;
    const subject = group(models[start]);
    const tests = clauses.flatMap((index) => {
      if (models[index].operation === 'AELSE') return goTo(label(index));
      return splitOperands(models[index].source.operands).flatMap((value) => {
        const [low, high = low] = splitOperands(value.replace(/^\((.*)\)$/, '$1'));
        return branch(`${subject} GE ${low} AND ${subject} LE ${high}`, label(index));
      });
    });
    return [...tests, ...goTo(after(end))];
  }

  private call(index: number, model: Model, routine: Block): string[] {
    const values = argumentsOf(model);
    return [
      ...argumentsOf(this.body.models[routine.start]).flatMap((name, place) =>
        statement(name, 'SETC', `'${(values[place] ?? '').replaceAll("'", "''")}'`),
      ),
      ...statement(returnVariable(routine), 'SETA', String(this.callers.get(routine)!.indexOf(index) + 1)),
      ...goTo(label(routine.start)),
      ...mark(after(index)),
    ];
  }

  private end(index: number, block: Block): string[] {
    const returns = (this.callers.get(block) ?? []).map(after).join(',');
    const repeats: Record<string, string[]> = {
      AWHILE: goTo(label(block.start)),
      AUNTIL: branch(`NOT ${group(this.body.models[block.start])}`, label(block.start)),
      AENTRY: [...mark(label(index)), ...(returns ? statement('', 'AGO', `(${returnVariable(block)})${returns}`) : [])],
    };
    return [...(repeats[block.kind] ?? []), ...mark(after(index))];
  }

  replace(index: number, model: Model, block: Block): string[] {
    const next = block.clauses.find((clause) => clause > index);
    const unless = (): string[] => branch(`NOT ${group(model)}`, next === undefined ? after(block.end) : label(next));
    const arm = [...goTo(after(block.end)), ...mark(label(index))];
    const forms: Record<string, () => string[]> = {
      AIF: unless,
      AELSEIF: () => [...arm, ...unless()],
      AELSE: () => arm,
      AWHEN: () => arm,
      AENTRY: () => arm,
      AWHILE: () => [...mark(label(index)), ...unless()],
      AUNTIL: () => mark(label(index)),
      ACASE: () => this.caseTests(block),
      AEXIT: () => goTo(block.kind === 'AENTRY' ? label(block.end) : after(block.end)),
      ACALL: () => this.call(index, model, block),
      AEND: () => this.end(index, block),
    };
    return [...(model.label === '' ? [] : mark(model.source.name)), ...forms[model.operation]()];
  }
}

/** The source with z390's structured statements turned into AIF and AGO, so that HLASM can assemble it. */
export function translateStructures(lines: readonly SourceLine[]): { lines: string[]; diagnostics: Diagnostic[] } {
  const models: Model[] = [];
  const open: Model[] = [];
  for (let index = 0; index < lines.length; index += models.at(-1)!.source.cardCount) {
    const model = new Model(readStatement(lines, index, STANDARD_CARD), 'input');
    if (model.operation === 'MACRO') open.push(model);
    else if (model.operation === 'MEND' && open.length > 0) open.pop()!.last = models.length;
    models.push(model);
  }
  for (const model of open) model.last = models.length - 1;
  const scopes = [new Translator(new Body(models, 0, models.length, new Slots(), true))];
  const translated = models.flatMap((model, index) => {
    const { source, operation, block } = model;
    if (operation === 'MACRO')
      scopes.push(new Translator(new Body(models, index + 1, model.last + 1, new Slots(), true)));
    else if (operation === 'MEND' && scopes.length > 1) scopes.pop();
    if (block) return scopes.at(-1)!.replace(index, model, block);
    const isIndented = source.fields.nameStart > 0 && source.name !== '';
    return isIndented
      ? statement(source.name, upperCase(source.operation), source.operands)
      : source.cards.map(({ text }) => text);
  });
  const diagnostics = models.flatMap(({ fault, source }) =>
    fault ? diagnose(fault.message, source.span, fault.facts as never) : [],
  );
  return { lines: translated, diagnostics };
}
