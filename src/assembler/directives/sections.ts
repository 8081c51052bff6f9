import type { AddressingMode } from '../../objects/deck';
import { COMMA, isSymbol } from '../../source/characters';
import type { Assembler } from '../assembler';
import type { Entry } from '../entry';
import * as messages from '../messages/operands';
import { literalsAfterDsect } from '../messages/source';
import { Operands } from '../operands';
import { problem } from '../problem';
import type { Section } from '../section';
import { alignUp, Value } from '../value';
import type { Directive, Directives } from './directive';

const nameOf = ({ name }: Entry): string => (name.startsWith('.') ? '' : name.toUpperCase());

function namedSection(assembler: Assembler, entry: Entry, kind: Section['kind']): Section {
  const name = nameOf(entry);
  if (name === '') return assembler.layout.unnamedSection(kind, entry);
  const known = assembler.symbols.get(name)?.address.anchor?.section;
  if (known?.name === name && known.kind === kind) return known;
  const section = assembler.layout.addSection(name, kind, entry);
  const symbol = assembler.define(entry, entry.name, 'J');
  if (symbol) symbol.address = new Value(0, section.anchor);
  return section;
}

function begin(assembler: Assembler, entry: Entry, kind: Section['kind']): void {
  const { layout } = assembler;
  const section = namedSection(assembler, entry, kind);
  const latest = assembler.options.resumesSections
    ? section
    : layout.sections.findLast((each) => each.kind === 'control');
  if (kind === 'control' && section !== latest)
    assembler.report(entry, problem(messages.sectionResumed, section.name).in('name'));
  if (section.entry !== entry) assembler.symbols.get(section.name)?.noteUse(entry);
  section.statementType = entry.directive === 'START' ? 'CSECT' : entry.directive;
  // HLASM resumes the counter that was last in use. z390 resumes the first, and its macros count on that.
  layout.use(entry.model.origin === 'library' ? section.counters[0] : section.counter);
  layout.place(entry);
}

const sectionOf = (kind: Section['kind']): Directive => ({
  named: true,
  first: (assembler, entry) => begin(assembler, entry, kind),
});

const isEmpty = ({ name, counters: [counter, second] }: Section): boolean =>
  name === '' && !second && counter.offset === 0 && counter.marks.length === 0 && counter.anchor === counter.start;

const controlSections = ({ layout }: Assembler): Section[] =>
  layout.sections.filter((section) => section.kind === 'control' && !isEmpty(section));

const START: Directive = {
  named: true,
  first(assembler, entry) {
    const isFirst = controlSections(assembler).length === 0;
    begin(assembler, entry, 'control');
    if (!isFirst) throw problem(messages.startNotFirst).in('operation');
    const operands = new Operands(assembler, entry);
    if (operands.omitted) return;
    assembler.resolver.nowOrLater(entry, () => {
      assembler.layout.origin = operands.over(entry.operands, 0).absolute('the starting address', 0, 0xffffff);
    });
  },
};

const LOCTR: Directive = {
  named: true,
  first(assembler, entry) {
    const { layout } = assembler;
    const name = nameOf(entry);
    if (name === '') throw problem(messages.labelNeeded, 'LOCTR').in('operation');
    const anchor = assembler.symbols.get(name)?.address.anchor;
    let counter = anchor?.section.counters.find(({ start }) => start === anchor.counter);
    if (counter && counter.name !== name) assembler.report(entry, problem(messages.nameReused, name).in('name'));
    if (!counter) {
      const symbol = assembler.define(entry, entry.name, 'J');
      if (!symbol) return;
      counter = layout.addCounter(name, entry);
      symbol.address = new Value(0, counter.start);
    }
    layout.use(counter);
    layout.place(entry);
  },
};

const ORG: Directive = {
  named: true,
  first(assembler, entry) {
    const { layout } = assembler;
    assembler.label(entry, 'U', 1);
    const counter = layout.counter(entry);
    layout.mark(counter);
    const highest = counter.highest();
    layout.move(entry, () => {
      const operands = new Operands(assembler, entry);
      let position = operands.omitted ? highest() : layout.positionIn(counter, operands.expression());
      if (operands.another()) {
        const boundary = operands.absolute('the boundary', 2, 4096);
        if (boundary & (boundary - 1))
          throw operands.blame(
            problem(messages.badOperand, { operation: 'ORG', needs: 'a boundary that is a power of 2' }),
          );
        position = alignUp(position, boundary);
      }
      if (operands.another()) position += operands.absolute('the offset');
      operands.needEnd();
      if (position < 0) throw problem(messages.originOutsideSection);
      return (entry.value = position);
    });
  },
  second(_, entry) {
    if (entry.value !== undefined) entry.value += entry.anchor!.section.address;
  },
};

const END: Directive = {
  first(assembler, entry) {
    const { layout, literals, options } = assembler;
    if (!literals.any) return;
    if (layout.section?.isDummy && options.warnsOfPortability)
      assembler.report(entry, problem(literalsAfterDsect).in('operation'));
    const section =
      controlSections(assembler).at(options.lastPoolSection === 'first' ? 0 : -1) ??
      layout.unnamedSection('control', entry);
    const counter = section.counters.at(-1)!;
    layout.use(counter);
    layout.move(entry, counter.highest());
    literals.placePool(entry);
  },
  second(assembler, entry) {
    const operands = new Operands(assembler, entry);
    if (operands.omitted) return;
    const start = operands.expression();
    if (!start.anchor || start.anchor.section.isDummy)
      throw operands.blame(problem(messages.addressNeeded, operands.written));
    if (operands.code !== COMMA) operands.needEnd();
    assembler.linkage.start = start;
    entry.value = start.number;
  },
};

const MODES: Record<string, AddressingMode> = { 24: 24, 31: 31, 64: 64, ANY: 'any', ANY31: 'any', ANY64: 'any' };

const mode = (which: 'amode' | 'rmode'): Directive => ({
  named: true,
  second(assembler, entry) {
    const chosen = MODES[entry.operands.toUpperCase()];
    if (!chosen) throw problem(messages.badOperand, { operation: entry.operation, needs: '24, 31, 64 or ANY' });
    const name = nameOf(entry);
    const section = assembler.layout.sections.find((each) => each.name === name && each.bytes);
    if (section) section[which] = chosen;
    else if (name !== '' && !assembler.symbols.has(name)) throw problem(messages.undefinedSymbol, { name }).in('name');
  },
});

/** Calls `use` with each name of a list, and its place. */
function eachName(assembler: Assembler, entry: Entry, use: (name: string, operands: Operands) => void): void {
  const operands = new Operands(assembler, entry, entry.operands.replace(/^PART\((.*)\)$/i, '$1'));
  do use(operands.name(), operands);
  while (operands.take(COMMA));
  operands.needEnd();
}

const externals = (kind: 'external' | 'weak', type: string): Directive => ({
  first: (assembler, entry) =>
    eachName(assembler, entry, (name, operands) => {
      const known = assembler.symbols.get(name);
      if (known?.address.anchor?.section.name === name && !known.address.anchor.section.isDummy) return;
      if (known) return assembler.report(entry, operands.blame(problem(messages.badExternal, name)));
      assembler.define(entry, name, type)!.address = new Value(0, assembler.linkage.declare(name, kind, entry).anchor);
    }),
});

export const SECTIONS: Directives = {
  CSECT: sectionOf('control'),
  RSECT: sectionOf('control'),
  DSECT: sectionOf('dummy'),
  COM: sectionOf('common'),
  START,
  LOCTR,
  ORG,
  END,
  AMODE: mode('amode'),
  RMODE: mode('rmode'),
  EXTRN: externals('external', 'T'),
  WXTRN: externals('weak', '$'),
  ENTRY: {
    first: (assembler, entry) => eachName(assembler, entry, (name) => assembler.linkage.entries.add(name)),
    second: (assembler, entry) =>
      eachName(assembler, entry, (name, operands) => {
        const symbol = assembler.symbols.get(name);
        symbol?.noteUse(entry);
        if (!symbol?.address.anchor?.section.bytes)
          assembler.report(entry, operands.blame(problem(messages.badEntry, name)));
      }),
  },
  ALIAS: {
    named: true,
    first({ linkage, characters }, entry) {
      const [, text, digits] = /^(?:C'([^']+)'|X'((?:[0-9a-f]{2})+)')$/i.exec(entry.operands) ?? [];
      if (entry.name === '' && entry.operands === '') return;
      if (!isSymbol(entry.name)) throw problem(messages.labelNeeded, 'ALIAS').in('operation');
      if (!text && !digits)
        throw problem(messages.badOperand, { operation: 'ALIAS', needs: "a name such as C'other'" });
      linkage.aliases.set(
        nameOf(entry),
        text ?? digits.replace(/../g, (pair) => characters.ebcdic.characterOf(parseInt(pair, 16))),
      );
    },
  },
  CATTR: { named: true },
  XATTR: { named: true },
};
