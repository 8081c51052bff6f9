// The compression functions of FIPS 180. Words are BigInts, so that one function serves both sizes of SHA-2.

export interface Hash {
  wordBytes: 4 | 8;
  stateWords: number;
  /** Gives the working variables after one block of sixteen words. */
  compress(state: readonly bigint[], block: bigint[]): bigint[];
}

/** The first 64 bits of the fractional parts of the cube roots of the first 80 primes. */
const ROOTS = `
428a2f98d728ae22 7137449123ef65cd b5c0fbcfec4d3b2f e9b5dba58189dbbc 3956c25bf348b538
59f111f1b605d019 923f82a4af194f9b ab1c5ed5da6d8118 d807aa98a3030242 12835b0145706fbe
243185be4ee4b28c 550c7dc3d5ffb4e2 72be5d74f27b896f 80deb1fe3b1696b1 9bdc06a725c71235
c19bf174cf692694 e49b69c19ef14ad2 efbe4786384f25e3 0fc19dc68b8cd5b5 240ca1cc77ac9c65
2de92c6f592b0275 4a7484aa6ea6e483 5cb0a9dcbd41fbd4 76f988da831153b5 983e5152ee66dfab
a831c66d2db43210 b00327c898fb213f bf597fc7beef0ee4 c6e00bf33da88fc2 d5a79147930aa725
06ca6351e003826f 142929670a0e6e70 27b70a8546d22ffc 2e1b21385c26c926 4d2c6dfc5ac42aed
53380d139d95b3df 650a73548baf63de 766a0abb3c77b2a8 81c2c92e47edaee6 92722c851482353b
a2bfe8a14cf10364 a81a664bbc423001 c24b8b70d0f89791 c76c51a30654be30 d192e819d6ef5218
d69906245565a910 f40e35855771202a 106aa07032bbd1b8 19a4c116b8d2d0c8 1e376c085141ab53
2748774cdf8eeb99 34b0bcb5e19b48a8 391c0cb3c5c95a63 4ed8aa4ae3418acb 5b9cca4f7763e373
682e6ff3d6b2b8a3 748f82ee5defb2fc 78a5636f43172f60 84c87814a1f0ab72 8cc702081a6439ec
90befffa23631e28 a4506cebde82bde9 bef9a3f7b2c67915 c67178f2e372532b ca273eceea26619c
d186b8c721c0c207 eada7dd6cde0eb1e f57d4f7fee6ed178 06f067aa72176fba 0a637dc5a2c898a6
113f9804bef90dae 1b710b35131c471b 28db77f523047d84 32caab7b40c72493 3c9ebe0a15c9bebc
431d67c49c100d4c 4cc5d4becb3e42b6 597f299cfc657e2a 5fcb6fab3ad6faec 6c44198c4a475817
`;

const rotateRight = (word: bigint, by: number, bits: number): bigint =>
  BigInt.asUintN(bits, (word >> BigInt(by)) | (word << BigInt(bits - by)));
const choose = (x: bigint, y: bigint, z: bigint): bigint => (x & y) ^ (~x & z);
const majority = (x: bigint, y: bigint, z: bigint): bigint => (x & y) ^ (x & z) ^ (y & z);
const parity = (x: bigint, y: bigint, z: bigint): bigint => x ^ y ^ z;

const SHA1_ROUNDS = [
  [choose, 0x5a827999n],
  [parity, 0x6ed9eba1n],
  [majority, 0x8f1bbcdcn],
  [parity, 0xca62c1d6n],
] as const;

export const SHA1: Hash = {
  wordBytes: 4,
  stateWords: 5,
  compress([a, b, c, d, e], words) {
    for (let t = 0; t < 80; t++) {
      words[t] ??= rotateRight(words[t - 3] ^ words[t - 8] ^ words[t - 14] ^ words[t - 16], 31, 32);
      const [mix, constant] = SHA1_ROUNDS[Math.floor(t / 20)];
      const next = BigInt.asUintN(32, rotateRight(a, 27, 32) + mix(b, c, d) + e + constant + words[t]);
      [a, b, c, d, e] = [next, a, rotateRight(b, 2, 32), c, d];
    }
    return [a, b, c, d, e];
  },
};

/** `amounts` are those of the standard's four sigma functions: the two capital ones, then the two that end in a shift. */
function sha2(wordBytes: 4 | 8, rounds: number, amounts: number[][]): Hash {
  const bits = 8 * wordBytes;
  const constants = ROOTS.trim()
    .split(/\s/)
    .map((root) => BigInt(`0x${root.slice(0, 2 * wordBytes)}`));
  const sigma = (which: number, word: bigint): bigint => {
    const [x, y, z] = amounts[which];
    return (
      rotateRight(word, x, bits) ^
      rotateRight(word, y, bits) ^
      (which < 2 ? rotateRight(word, z, bits) : word >> BigInt(z))
    );
  };
  return {
    wordBytes,
    stateWords: 8,
    compress([a, b, c, d, e, f, g, h], words) {
      for (let t = 0; t < rounds; t++) {
        words[t] ??= BigInt.asUintN(
          bits,
          sigma(3, words[t - 2]) + words[t - 7] + sigma(2, words[t - 15]) + words[t - 16],
        );
        const sum = h + sigma(1, e) + choose(e, f, g) + constants[t] + words[t];
        [a, b, c, d, e, f, g, h] = [
          BigInt.asUintN(bits, sum + sigma(0, a) + majority(a, b, c)),
          a,
          b,
          c,
          BigInt.asUintN(bits, d + sum),
          e,
          f,
          g,
        ];
      }
      return [a, b, c, d, e, f, g, h];
    },
  };
}

export const SHA256 = sha2(4, 64, [
  [2, 13, 22],
  [6, 11, 25],
  [7, 18, 3],
  [17, 19, 10],
]);
export const SHA512 = sha2(8, 80, [
  [28, 34, 39],
  [14, 18, 41],
  [1, 8, 7],
  [19, 61, 6],
]);
