/** Bytes of WebAssembly, nested as they were put together and flattened once at the end. */
export type Code = number | readonly Code[];

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128';
export const TYPE_CODES: Record<ValueType, number> = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b };

export const unsignedLeb = (value: number): Code =>
  value < 128 ? value : [(value & 127) | 128, unsignedLeb(value >>> 7)];

export const signedLeb = (value: number): Code =>
  value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signedLeb(value >> 7)];

export const wideLeb = (value: bigint): Code =>
  value >= -64n && value < 64n ? Number(value & 127n) : [Number(value & 127n) | 128, wideLeb(value >> 7n)];

export function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (let at = 0; at < code.length; at++) flatten(code[at], bytes);
  return bytes;
}

export const vector = (items: readonly Code[]): Code => [unsignedLeb(items.length), items];

export function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsignedLeb(bytes.length), bytes];
}
