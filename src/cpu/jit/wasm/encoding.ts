/** Bytes of WebAssembly, nested as they were put together. */
export type Code = number | readonly Code[];

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128';
export const TYPE_CODES: Record<ValueType, number> = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b };

export const unsignedLeb = (value: number): Code =>
  value < 128 ? value : [(value & 127) | 128, unsignedLeb(value >>> 7)];

export const signedLeb = (value: number): Code =>
  value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signedLeb(value >> 7)];

export const wideLeb = (value: bigint): Code =>
  value >= -64n && value < 64n ? Number(value & 127n) : [Number(value & 127n) | 128, wideLeb(value >> 7n)];

export const vector = (items: readonly Code[]): Code => [unsignedLeb(items.length), items];

/** Bytes that grow at their end. */
export class Bytes {
  length = 0;
  private buffer = new Uint8Array(256);

  /** A live view. */
  view(start = 0, end = this.length): Uint8Array {
    return this.buffer.subarray(start, end);
  }

  write(code: Code): this {
    if (typeof code === 'number') return this.write([code]);
    for (let at = 0; at < code.length; at++) {
      const part = code[at];
      if (typeof part !== 'number') this.write(part);
      else {
        if (this.length === this.buffer.length) this.reserve(1);
        this.buffer[this.length++] = part;
      }
    }
    return this;
  }

  append(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Appends other bytes after their length. */
  appendSized(other: Bytes): this {
    return this.write(unsignedLeb(other.length)).append(other.view());
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
