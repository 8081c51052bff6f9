import { Inflate } from 'fflate';
import { concatBytes } from '../base/bytes';

/** Deflate expands at most about a thousandfold, which bounds what one piece can add. */
const PIECE_BYTES = 4096;

/** Undefined where the data is damaged. `onGrowth` may throw to stop a stream that unpacks too far. */
export function inflate(
  packed: Uint8Array,
  onGrowth: (size: number) => void,
  dictionary?: Uint8Array,
): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate({ dictionary }, (part) => {
    parts.push(part);
    size += part.length;
  });
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    try {
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    } catch {
      return undefined;
    }
    onGrowth(size);
  }
  return concatBytes(parts);
}
