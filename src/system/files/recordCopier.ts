/** Above this many bytes it pays to make a view and let the host copy. */
const LONG = 256;

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

/** Copies record after record between the same two arrays, a word at a time. */
export class RecordCopier {
  private target: Uint8Array | undefined;
  private source: Uint8Array | undefined;
  private into = viewOf(new Uint8Array(0));
  private outOf = this.into;

  copy(target: Uint8Array, to: number, source: Uint8Array, from: number, length: number): void {
    if (target !== this.target || source !== this.source || length > LONG) {
      // A caller that brings a new array each time would gain nothing from views.
      if (length > LONG || target.length === length || source.length === length)
        return target.set(source.length === length ? source : source.subarray(from, from + length), to);
      [this.target, this.into, this.source, this.outOf] = [target, viewOf(target), source, viewOf(source)];
    }
    const { into, outOf } = this;
    let n = 0;
    for (; n + 8 <= length; n += 8) {
      into.setInt32(to + n, outOf.getInt32(from + n, true), true);
      into.setInt32(to + n + 4, outOf.getInt32(from + n + 4, true), true);
    }
    for (; n < length; n++) target[to + n] = source[from + n];
  }
}
