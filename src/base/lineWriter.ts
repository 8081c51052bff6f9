import { encodeUtf8 } from './text';

const BLANK = 32;
const NEW_LINE = 10;
const HEX_DIGITS = encodeUtf8('0123456789ABCDEF');

/** Writes lines of fields straight to UTF-8, so that a long listing makes no strings. */
export class LineWriter {
  /** What lies beyond `length` is blank. */
  private buffer: Uint8Array;
  length = 0;

  constructor(expectedBytes = 1 << 14) {
    this.buffer = new Uint8Array(expectedBytes).fill(BLANK);
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  /** Takes `count` more bytes, and gives the index of the first. */
  private claim(count: number): number {
    const start = this.length;
    if ((this.length += count) > this.buffer.length) this.grow();
    return start;
  }

  private grow(): void {
    const larger = new Uint8Array(2 * this.length).fill(BLANK, this.buffer.length);
    larger.set(this.buffer);
    this.buffer = larger;
  }

  /** Blanks follow it up to `width`. */
  text(text: string, width = 0): this {
    const { length } = text;
    const start = this.claim(length);
    const { buffer } = this;
    let all = 0;
    for (let index = 0; index < length; index++) all |= buffer[start + index] = text.charCodeAt(index);
    if (all > 127) this.rewrite(start, encodeUtf8(text));
    return width > length ? this.blanks(width - length) : this;
  }

  private rewrite(start: number, bytes: Uint8Array): void {
    this.length = start;
    this.claim(bytes.length);
    this.buffer.set(bytes, start);
  }

  blanks(count: number): this {
    this.claim(count);
    return this;
  }

  /** The low `digits` digits of a 32-bit value. */
  hex(value: number, digits: number): this {
    const start = this.claim(digits);
    const { buffer } = this;
    for (let at = start + digits - 1; at >= start; at--, value >>= 4) buffer[at] = HEX_DIGITS[value & 15];
    return this;
  }

  /** An unsigned 32-bit number, at the right of `width` columns or more. */
  number(value: number, width = 0): this {
    let digits = 1;
    for (let power = 10; power <= value; power *= 10) digits++;
    if (width > digits) this.blanks(width - digits);
    const start = this.claim(digits);
    const { buffer } = this;
    for (let at = start + digits - 1; at >= start; at--, value = (value / 10) >>> 0)
      buffer[at] = HEX_DIGITS[value % 10];
    return this;
  }

  endLine(): this {
    const at = this.claim(1);
    this.buffer[at] = NEW_LINE;
    return this;
  }

  line(text: string): this {
    return this.text(text).endLine();
  }
}
