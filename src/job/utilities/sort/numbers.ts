import { hexToBytes } from '../../../base/format';
import type { GuestText } from '../../../system/guestText';
import type { Field } from '../../../system/sort/fields';
import { refuse } from '../control';

/** DFSORT's edit masks M0 to M26, but for the special-purpose ones. I is a digit that may be blanked, T one that shows. */
const MASKS: Record<string, [pattern: string, signs: string] | undefined> = {
  M0: ['IIIIIIIIIIIIIIIIIIIIIIIIIIIIIITS', '   -'],
  M1: ['TTTTTTTTTTTTTTTTTTTTTTTTTTTTTTTS', '   -'],
  M2: ['II,III,III,III,III,III,III,III,III,IIT.TTS', '   -'],
  M4: ['SII,III,III,III,III,III,III,III,III,IIT.TT', '+-  '],
  M5: ['SII,III,III,III,III,III,III,III,III,IIT.TTS', ' ( )'],
  M6: ['III-TTT-TTTT', ''],
  M7: ['TTT-TT-TTTT', ''],
  M8: ['IT:TT:TT', ''],
  M9: ['IT/TT/TT', ''],
  M10: ['IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIT', ''],
  M11: ['TTTTTTTTTTTTTTTTTTTTTTTTTTTTTTT', ''],
  M12: ['SI,III,III,III,III,III,III,III,III,III,IIT', ' -  '],
  M18: ['SII,III,III,III,III,III,III,III,III,IIT.TT', ' -  '],
  M25: ['SIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIT', ' -  '],
  M26: ['STTTTTTTTTTTTTTTTTTTTTTTTTTTTTTT', '+-  '],
};

/** How many digits DFSORT allows for a field. */
export function digitsIn({ format, length }: Field): number {
  if (format === 'BI' || format === 'FI') return [3, 5, 8, 10, 13, 15, 17][length - 1] ?? 20;
  return format === 'PD' ? 2 * length - 1 : format === 'PD0' ? 2 * length - 2 : length;
}

/** A mask's pattern, cut to so many digits. */
export function maskNamed(name: string, digits: number): [pattern: string, signs: string] {
  const [pattern, signs] = MASKS[name] ?? refuse(`The mask ${name} is not supported. Use EDIT=(...).`);
  if (/^M[6-9]$/.test(name)) return [pattern, signs];
  const count = Math.max(digits, pattern.includes('.') ? 3 : 1);
  const tail = new RegExp(`([IT][^IT]*){1,${count}}$`).exec(pattern)?.[0] ?? '';
  return [(pattern[0] === 'S' ? 'S' : '') + tail, signs];
}

/** `signs` holds the leading plus and minus, then the trailing ones. */
export function edited(value: bigint, pattern: string, signs: string): string {
  const [, leading, prefix, body, trailing] = /^(S?)([^IT.]*)(.*?)(S?)$/.exec(pattern) as string[];
  const places = body.replace(/[^IT]/g, '').length;
  const digits = [
    ...String(value < 0n ? -value : value)
      .padStart(places, '0')
      .slice(-places),
  ];
  let shown = '';
  [...body].forEach((mark, at) => {
    const digit = 'IT'.includes(mark) ? digits.shift() : undefined;
    const starts = mark === 'T' || (digit ?? '0') !== '0' || (mark === '.' && body[at + 1] === 'T');
    if (shown || starts) shown += digit ?? mark;
  });
  const sign = (at: number): string => signs[at + (value < 0n ? 1 : 0)] ?? ' ';
  return ((leading && sign(0)) + prefix + shown + (trailing && sign(2))).padStart(pattern.length);
}

export const lengthFor = (format: string, digits: number): number =>
  /^(BI|FI)$/.test(format)
    ? digits < 10
      ? 4
      : 8
    : format[0] === 'P'
      ? (digits >> 1) + 1
      : digits + (/FS|CSF/.test(format) ? 1 : 0);

/** A number as a field. Digits that do not fit are lost from the left. */
export function encoded(value: bigint, format: string, length: number, text: GuestText): Uint8Array {
  const digits = (count: number): string =>
    String(value < 0n ? -value : value)
      .padStart(count, '0')
      .slice(-count);
  const sign = value < 0n ? 'D' : /^(ZD|ZDF|PDF)$/.test(format) ? 'F' : 'C';
  if (/^PD[CF]?$/.test(format)) return hexToBytes(digits(2 * length - 1) + sign);
  if (/^(FS|CSF)$/.test(format)) return text.encode(String(value).padStart(length).slice(-length));
  if (/^ZD[CF]?$/.test(format)) {
    const bytes = text.encode(digits(length));
    if (sign !== 'F') bytes[length - 1] = (bytes[length - 1] & 15) | (parseInt(sign, 16) << 4);
    return bytes;
  }
  if (!/^(BI|FI)$/.test(format)) refuse(`Numbers cannot be written as ${format}. Use ZD, PD, BI, FI or FS.`);
  const bits = BigInt.asUintN(8 * length, format === 'BI' && value < 0n ? -value : value);
  return hexToBytes(bits.toString(16).padStart(2 * length, '0'));
}
