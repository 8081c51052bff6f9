import { hex } from '../base/format';
import type { Link } from './link';

/** The link map, as the LST file holds it. */
export function mapLines({ map, module, diagnostics }: Link): string[] {
  const row = (name: string, offset: string, length: string, rest: string): string =>
    `${name.padEnd(20)} ${offset.padEnd(8)} ${length.padEnd(8)} ${rest}`.trimEnd();
  return [
    row('Section and entry', 'Offset', 'Length', 'From'),
    ...map.sections.flatMap(({ name, kind, offset, length, file, entries }) => [
      row(name || (kind === 'common' ? '(blank common)' : '(private code)'), hex(offset, 8), hex(length, 8), file),
      ...entries.map((entry) => row(`  ${entry.name}`, hex(entry.offset, 8), '', '')),
    ]),
    ...map.unresolved.map(({ name, weak, file }) => row(name, weak ? 'weak' : 'missing', '', `named in ${file}`)),
    '',
    `Length ${hex(module.bytes.length, 8)}, entry ${hex(module.entry, 8)}, AMODE ${module.amode}, RMODE ${module.rmode}, ${module.relocations.length} relocations`,
    ...diagnostics.map(({ severity, message }) => `** ${severity}: ${message}`),
  ];
}
