import type { DialectName } from '../../base/dialect';
import { bytesToHex } from '../../base/format';
import { testHost } from '../../base/testing/testHost';
import { link } from '../../linker/link';
import { assemble, type AssemblyOptions, assemblyOptions } from '../assemble';

/** Source in one line, with `;` between statements. A statement without a label starts with a blank. */
export const cards = (source: string, file = 'TEST.MLC') =>
  source.split(/;|\n/).map((text, index) => ({ file, line: index + 1, text }));

export function assembled(
  source: string,
  options: Partial<AssemblyOptions> & { dialect?: DialectName; files?: Record<string, string> } = {},
) {
  const { dialect = 'z390', files, ...overrides } = options;
  const assembly = assemble(
    cards(/ END\b/.test(source) ? source : `${source}; END`),
    assemblyOptions(dialect, overrides),
    testHost(files, { IN: 'in.txt', OUT: 'out.txt' }),
  );
  const last = assembly.deck.sections.at(-1);
  return {
    ...assembly,
    /** The linked program, without the padding at its end. */
    hex: bytesToHex(link([assembly.deck]).module.bytes, 0, last ? last.address + last.bytes.length : 0),
    /** Each diagnostic as `line:code`. */
    said: assembly.diagnostics.map(({ line, code }) => `${line}:${code}`).join(' '),
    notes: assembly.statements.flatMap(({ kind, note }) => (kind === 'mnote' ? [note] : [])).join('|'),
  };
}
