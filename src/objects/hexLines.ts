import { bytesToHex, hex, hexToBytes } from '../base/format';
import { BadObjectFile, type ObjectRecord, UNNAMED_SECTION } from './records';

export const LINE_TEXT_BYTES = 16;

const place = (kind: string, id: number, address: number): string =>
  `.${kind} ESD=${hex(id, 4)} LOC=${hex(address, 8)}`;
const symbol = (id: number, address: number, length: number, type: string, name: string): string =>
  `${place('ESD', id, address)} LEN=${hex(length, 8)} TYPE=${type} NAME=${name}`;

/** One record in z390's readable form, OBJHEX. */
export function writeLine(record: ObjectRecord): string {
  switch (record.type) {
    case 'section':
      return symbol(
        record.id,
        record.address,
        record.length,
        record.kind === 'common' ? 'COM' : 'CST',
        record.name || UNNAMED_SECTION,
      );
    case 'external':
      return symbol(record.id, 0, 0, record.weak ? 'WXT' : 'EXT', record.name);
    case 'entry':
      return symbol(record.section, record.address, 0, 'ENT', record.name);
    case 'text':
      return `${place('TXT', record.section, record.address)} LEN=${hex(record.bytes.length, 2)} ${bytesToHex(record.bytes)}`;
    case 'relocation': {
      const sign = record.kind === 'relative' ? 'R' : record.negative ? '-' : '+';
      return `${place('RLD', record.section, record.address)} LEN=${record.length} SIGN=${sign} XESD=${hex(record.target, 4)}`;
    }
    case 'end':
      return place('END', record.section, record.address);
  }
}

const LINE =
  /^\.(?:(ESD|TXT|RLD|END)) ESD=([0-9A-F]{4}) LOC=([0-9A-F]{8})(?: LEN=([0-9A-F]+) (?:TYPE=(\w+) NAME=(.*)|SIGN=(.) XESD=([0-9A-F]{4})|([0-9A-F]*)))?$/i;

export function readLine(line: string): ObjectRecord {
  const [, kind, idDigits, addressDigits, lengthDigits, type, name, sign, target, digits] =
    LINE.exec(line.trimEnd()) ?? [];
  const [id, address, length] = [idDigits, addressDigits, lengthDigits].map((text) => parseInt(text, 16));
  if (kind === 'END') return { type: 'end', section: id, address };
  if (kind === 'TXT' && digits?.length === 2 * length)
    return { type: 'text', section: id, address, bytes: hexToBytes(digits) };
  if (kind === 'RLD' && sign && length <= 8) {
    return {
      type: 'relocation',
      section: id,
      address,
      length,
      target: parseInt(target, 16),
      negative: sign === '-',
      kind: sign === 'R' ? 'relative' : 'address',
    };
  }
  if (type === 'ENT') return { type: 'entry', section: id, name, address };
  if (type === 'EXT' || type === 'WXT') return { type: 'external', id, name, weak: type === 'WXT' };
  if (type === 'CST' || type === 'COM')
    return { type: 'section', id, name, kind: type === 'COM' ? 'common' : 'control', address, length };
  throw new BadObjectFile('a line is cut short or of no known kind');
}
