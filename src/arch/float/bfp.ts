import { digitCount, finite, special, type FloatFormat, type FloatSize, type FloatValue } from './value';

function binaryFormat(size: FloatSize, precision: number): FloatFormat {
  const fractionBits = BigInt(precision - 1);
  const signBit = 1n << BigInt(8 * size - 1);
  const unit = 1n << fractionBits;
  const quietBit = unit >> 1n;
  const allOnes = 2 ** (8 * size - precision) - 1;
  const minExponent = 2 - precision - (allOnes >> 1);

  function unpack(bits: bigint): FloatValue {
    const negative = bits >= signBit;
    const biased = Number(bits >> fractionBits) & allOnes;
    const fraction = bits & (unit - 1n);
    if (biased === 0) return finite(negative, fraction, minExponent);
    if (biased !== allOnes) return finite(negative, unit | fraction, minExponent + biased - 1);
    if (fraction === 0n) return special('infinity', negative);
    return special(fraction & quietBit ? 'quietNan' : 'signalingNan', negative, fraction & (quietBit - 1n));
  }

  function magnitude({ category, coefficient, exponent }: FloatValue): bigint {
    if (category !== 'finite')
      return (BigInt(allOnes) << fractionBits) | (category === 'quietNan' ? quietBit : 0n) | coefficient;
    if (coefficient === 0n) return 0n;
    const shift = Math.min(precision - digitCount(coefficient, 2), exponent - minExponent);
    // A normal number's leading one carries into the exponent field.
    return (BigInt(exponent - shift - minExponent) << fractionBits) + (coefficient << BigInt(shift));
  }

  return {
    kind: 'bfp',
    size,
    radix: 2,
    precision,
    minExponent,
    maxExponent: minExponent + allOnes - 2,
    unpack,
    pack: (value) => (value.negative ? signBit : 0n) | magnitude(value),
  };
}

export const BFP: Record<FloatSize, FloatFormat> = {
  4: binaryFormat(4, 24),
  8: binaryFormat(8, 53),
  16: binaryFormat(16, 113),
};
