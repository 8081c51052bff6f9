import { bitsToBytes, finite, power, special, type FloatFormat } from '../../arch/float/value';
import type { Random } from '../../arch/testing/random';
import { hexToBytes } from '../../base/format';

// Random values that favour the boundaries.

const EDGE_WORDS = [0, 0, 1, -1, -1, 2, -2, 0x7fffffff, -0x80000000, -0x7fffffff, 0xffff, 0x8000, 0x7fff, 0x80, 0xff];

export function randomWord(random: Random) {
  const kind = random.below(4);
  if (kind === 0) return random.pick(EDGE_WORDS);
  return kind === 1 ? random.word() >> random.below(32) : random.word() | 0;
}

export function randomInteger(random: Random, size: number) {
  const low = randomWord(random);
  const high = random.oneIn(3) ? low >> 31 : randomWord(random);
  const value = (BigInt(high) << 32n) | BigInt(low >>> 0);
  return BigInt.asUintN(8 * size, size > 8 ? (random.bits(64) << 64n) ^ value : value);
}

/** Digits in a radix: mostly random, with runs of the lowest, the highest and the middle one. */
function randomDigits(random: Random, count: number, radix: number) {
  const used = random.oneIn(2) ? count : random.between(0, count);
  const runFrom = random.oneIn(2) ? used : random.between(0, used);
  const run = random.pick([0, 0, radix - 1]);
  let text = '';
  for (let place = 0; place < used; place++) {
    const digit = place < runFrom ? random.below(radix) : place === runFrom && random.oneIn(3) ? radix / 2 : run;
    text += digit.toString(radix);
  }
  return text.padStart(count, '0');
}

/** Now and then it has a bad digit or sign. `room` is how many bytes at the left are to be zeros. */
export function randomPacked(random: Random, size: number, room = 0, isSigned = true) {
  const sign = isSigned ? random.pick([...'CCCDDDFABE']) : randomDigits(random, 1, 10);
  const digits = randomDigits(random, Math.max(0, 2 * (size - room) - 1), 10);
  const bytes = hexToBytes((digits + sign).padStart(2 * size, '0'));
  if (random.oneIn(25)) bytes[random.below(size)] = random.below(256);
  return bytes;
}

export const randomZoned = (random: Random, size: number) =>
  hexToBytes([...randomDigits(random, size, 10)].map((digit) => random.pick([...'FFFCD3']) + digit).join(''));

/** `region`, from 0 to 5, is shared by a case's operands so that their exponents are often close. */
export function randomFloat(random: Random, format: FloatFormat, region: number) {
  const { kind, size, radix, precision, minExponent, maxExponent } = format;
  if (random.oneIn(12)) return bitsToBytes(random.bits(8 * size), size);
  const negative = random.oneIn(2);
  const digits = randomDigits(random, precision, radix);
  const coefficient = random.oneIn(14) ? 0n : BigInt({ 2: '0b', 10: '', 16: '0x' }[radix] + digits);
  if (kind !== 'hfp' && random.oneIn(9)) {
    const category = random.pick(['infinity', 'infinity', 'quietNan', 'signalingNan'] as const);
    const payload = kind === 'dfp' ? coefficient / 10n : category === 'infinity' ? 0n : (coefficient >> 2n) | 1n;
    return bitsToBytes(format.pack(special(category, negative, payload)), size);
  }
  const integerEdge = Math.round(random.pick([31, 32, 63, 64]) / Math.log2(radix)) - precision;
  const shorterEdge = random.pick(kind === 'bfp' ? [128, -140, 1024, -1060] : [97, -98, 385, -390]) - precision;
  const centres = [-precision, -precision / 2, minExponent, maxExponent, integerEdge, shorterEdge];
  const centre = Math.round(centres[random.oneIn(4) ? random.below(4) : region]);
  const spread = random.pick([0, 1, 2, precision]);
  const exponent = Math.min(maxExponent, Math.max(minExponent, centre + random.between(-spread, spread)));
  return bitsToBytes(format.pack(finite(negative, coefficient % power(radix, precision), exponent)), size);
}
