import { hex } from '../../base/format';
import type { Assembly, AssemblySection, Statement, Using } from '../assembly';

const SECTION_TYPES: Record<AssemblySection['kind'], string> = {
  control: 'SD',
  common: 'CM',
  dummy: '',
  external: 'ER',
  weak: 'WX',
  'external-dummy': 'XD',
};
const REFERENCES_IN_LINE = 12;

const headed = (heading: string, rows: string[]): string[] => (rows.length > 0 ? [heading, ...rows] : rows);
const sectionName = ({ sections }: Assembly, id: number): string =>
  id === 0 ? '' : sections[id - 1].name || '(unnamed)';

export function externalSymbols(assembly: Assembly): string[] {
  const row = (name: string, type: string, id: number, rest: string): string =>
    `${name.padEnd(16)} ${type}   ${hex(id, 4)} ${rest}`.trimEnd();
  const sections = assembly.sections.filter(
    ({ kind, name, length }) => kind !== 'dummy' && (name !== '' || length > 0),
  );
  return headed('Name             Type Id   Address  Length', [
    ...sections.map(({ id, name, kind, address, length }) =>
      row(
        name,
        name === '' && kind === 'control' ? 'PC' : SECTION_TYPES[kind],
        id,
        kind === 'external' || kind === 'weak' ? '' : `${hex(address, 8)} ${hex(length, 8)}`,
      ),
    ),
    ...assembly.deck.entries.map(({ name, section, address }) => row(name, 'LD', section, hex(address, 8))),
  ]);
}

export const relocationLines = (assembly: Assembly): string[] =>
  headed(
    'Address  Length Target',
    assembly.deck.relocations.map(
      ({ address, length, negative, target }) =>
        `${hex(address, 8)} ${String(length).padEnd(6)} ${negative ? '-' : '+'}${sectionName(assembly, target)}`,
    ),
  );

const describe = (assembly: Assembly, { label, register, section, address, displacement, length }: Using): string =>
  `R${register}${displacement ? `+${hex(displacement, 3)}` : ''} at ${hex(address, 6)}${section ? ` in ${sectionName(assembly, section)}` : ''} for ${length}${label && `, as ${label}`}`;

export const usingLines = (assembly: Assembly, usings: readonly Using[]): string[] =>
  usings.map((using) => `* ${describe(assembly, using)}`);

/** Each USING, with the statements at which it began and ended. */
export function usingMap(assembly: Assembly): string[] {
  const ends = new Map<Using, number>();
  let before: readonly Using[] = [];
  for (const { usings, number } of assembly.statements) {
    if (usings === before) continue;
    for (const using of before) ends.set(using, number);
    for (const using of usings) ends.set(using, 0);
    before = usings;
  }
  const rows = [...ends].map(
    ([using, end]) =>
      `${String(using.statement.number).padStart(6)} ${String(end || 'END').padStart(6)} ${describe(assembly, using)}`,
  );
  return headed('  From     To Base', rows);
}

function referenceLines(start: string, references: readonly Statement[], add: (text: string) => void): void {
  let text = start;
  for (let index = 0; index < references.length; index++) {
    if (index > 0 && index % REFERENCES_IN_LINE === 0) {
      add(text);
      text = ' '.repeat(start.length);
    }
    text += ` ${references[index].number}`;
  }
  add(text);
}

/** The symbols in alphabetical order, then the literals in the order of their pools. */
export function crossReference({ symbols, statements, literalUses }: Assembly, add: (text: string) => void): void {
  const begin = (title: string, column: string): void =>
    ['', title, `${column.padEnd(16)} Value    Length T Id     Defn References`].forEach((text) => add(text));
  const row = (name: string, value: number, length: number, type: string, section: number, defined = 0): string =>
    `${name.padEnd(16)} ${hex(value, 8)} ${String(length).padStart(6)} ${type} ${hex(section, 4)} ${String(defined).padStart(6)}`;
  if (symbols.size > 0) begin('Symbols', 'Name');
  for (const symbol of [...symbols.values()].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name, value, length, type, section, definition, references } = symbol;
    referenceLines(row(name, value, length, type, section, definition?.number), references, add);
  }
  const literals = statements.filter(({ kind }) => kind === 'literal');
  if (literals.length > 0) begin('Literals', 'Literal');
  for (const literal of literals) {
    referenceLines(
      row(literal.operands, literal.location, literal.length, ' ', literal.section, literal.number),
      literalUses(literal),
      add,
    );
  }
}
