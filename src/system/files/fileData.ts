const LEAST_CAPACITY = 4096;
const LARGEST_STEP = 2 ** 27;

/** Room that is never written costs nothing, while every copy does, so a file grows in long strides. */
const capacityFor = (length: number): number => Math.max(length + Math.min(7 * length, LARGEST_STEP), LEAST_CAPACITY);

/** A file's bytes while it is open. A copy shares them until either changes what the other can see. */
export class FileData {
  length: number;
  /** Bytes before this offset may be another's too. */
  private sharedUpTo = Infinity;

  constructor(public bytes: Uint8Array = new Uint8Array(0)) {
    this.length = bytes.length;
  }

  /** Lets the caller write `count` bytes at `offset`, lengthening the file if need be, and returns where to write them. */
  reserve(offset: number, count: number): Uint8Array {
    const length = Math.max(this.length, offset + count);
    if (offset < this.sharedUpTo || length > this.bytes.length) {
      const grown = new Uint8Array(length > this.length ? capacityFor(length) : length);
      grown.set(this.bytes.subarray(0, this.length));
      this.bytes = grown;
      this.sharedUpTo = 0;
    }
    this.length = length;
    return this.bytes;
  }

  /** These bytes will never change. */
  contents(): Uint8Array {
    this.sharedUpTo = Math.max(this.sharedUpTo, this.length);
    return this.bytes.subarray(0, this.length);
  }

  snapshot(): FileData {
    return new FileData(this.contents());
  }
}
