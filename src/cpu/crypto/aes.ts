// The block cipher of FIPS 197. A block's bytes lie column by column.

export const BLOCK = 16;

export interface BlockCipher {
  encrypt(block: Uint8Array): Uint8Array;
  decrypt(block: Uint8Array): Uint8Array;
}

const doubled = (byte: number): number => (byte << 1) ^ (byte & 0x80 ? 0x11b : 0);
const times = (byte: number, factor: number): number =>
  factor === 0 ? 0 : (factor & 1 ? byte : 0) ^ times(doubled(byte), factor >> 1);

/** Each byte's inverse in the field, found through the powers of 3, and then an affine map. */
function substitutions(): [Uint8Array, Uint8Array] {
  const powers = [1];
  while (powers.length < 256) powers.push(times(powers.at(-1)!, 3));
  const forward = new Uint8Array(256).fill(0x63);
  const backward = new Uint8Array(256);
  powers.forEach((byte, exponent) => {
    const inverse = powers[255 - exponent];
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    forward[byte] = spread ^ (spread >> 8) ^ 0x63;
    backward[forward[byte]] = byte;
  });
  return [forward, backward];
}

const [SUBSTITUTE, UNSUBSTITUTE] = substitutions();

export const xor = (a: Uint8Array, b: Uint8Array): Uint8Array => a.map((byte, at) => byte ^ b[at]);

/** Substitutes each byte, and moves each row along by its number times `step` places. */
const shifted = (block: Uint8Array, table: Uint8Array, step: number): Uint8Array =>
  block.map((_, at) => table[block[(at + step * (at & 3)) & 15]]);

const mixed = (block: Uint8Array, factors: number[]): Uint8Array =>
  block.map((_, at) =>
    factors.reduce((sum, factor, place) => sum ^ times(block[(at & 12) | ((at + place) & 3)], factor), 0),
  );

function roundKeys(key: Uint8Array): Uint8Array[] {
  const rounds = key.length / 4 + 6;
  const bytes = new Uint8Array(BLOCK * (rounds + 1));
  bytes.set(key);
  for (let at = key.length, constant = 1; at < bytes.length; at += 4) {
    let word = bytes.slice(at - 4, at);
    if (at % key.length === 0) {
      word = Uint8Array.of(
        SUBSTITUTE[word[1]] ^ constant,
        SUBSTITUTE[word[2]],
        SUBSTITUTE[word[3]],
        SUBSTITUTE[word[0]],
      );
      constant = doubled(constant);
    } else if (key.length === 32 && at % 32 === 16) word = word.map((byte) => SUBSTITUTE[byte]);
    bytes.set(xor(word, bytes.subarray(at - key.length)), at);
  }
  return Array.from({ length: rounds + 1 }, (_, round) => bytes.subarray(BLOCK * round, BLOCK * (round + 1)));
}

export function aes(key: Uint8Array): BlockCipher {
  const [first, ...middle] = roundKeys(key);
  const last = middle.pop()!;
  return {
    encrypt(block) {
      const state = middle.reduce(
        (before, round) => xor(mixed(shifted(before, SUBSTITUTE, 4), [2, 3, 1, 1]), round),
        xor(block, first),
      );
      return xor(shifted(state, SUBSTITUTE, 4), last);
    },
    decrypt(block) {
      const state = middle.reduceRight(
        (before, round) => mixed(xor(shifted(before, UNSUBSTITUTE, -4), round), [14, 11, 13, 9]),
        xor(block, last),
      );
      return xor(shifted(state, UNSUBSTITUTE, -4), first);
    },
  };
}
