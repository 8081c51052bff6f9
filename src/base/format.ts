/** The low `digits` hexadecimal digits of a 32-bit value, in upper case. */
export function hex(value: number, digits: number): string {
  if (digits === 6) return BYTE_HEX[(value >> 16) & 255] + BYTE_HEX[(value >> 8) & 255] + BYTE_HEX[value & 255];
  if (digits === 8) return BYTE_HEX[value >>> 24] + hex(value, 6);
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, '0').slice(-digits);
}

const BYTE_HEX: readonly string[] = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));

export function bytesToHex(bytes: ArrayLike<number>, start = 0, end = bytes.length): string {
  let text = '';
  for (let at = start; at < end; at++) text += BYTE_HEX[bytes[at]];
  return text;
}

export const hexToBytes = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/[0-9a-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));

/** Such as "1 instruction" or "2,048 instructions". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
