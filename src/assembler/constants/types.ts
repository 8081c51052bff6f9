import type { FloatKind, FloatSize } from '../../arch/float/value';

export type Family = 'character' | 'hexadecimal' | 'binary' | 'fixed' | 'packed' | 'zoned' | 'float' | 'address';

export interface ConstantType {
  /** With its extension, such as `FD`. */
  name: string;
  family: Family;
  /** The implicit length; 0 where the value decides it. */
  length: number;
  alignment: number;
  longest: number;
  /** The type attribute when the length is explicit. */
  explicitAttribute: string;
  float?: { kind: FloatKind; size: FloatSize };
}

const type = (
  name: string,
  family: Family,
  length: number,
  longest: number,
  explicitAttribute = name[0],
): ConstantType => ({
  name,
  family,
  length,
  alignment: name === 'LQ' ? 16 : name.endsWith('Y') && name !== 'Y' ? 2 : Math.min(length || 1, 8),
  longest,
  explicitAttribute,
});

const FLOAT_KINDS: Record<string, FloatKind> = { '': 'hfp', H: 'hfp', B: 'bfp', D: 'dfp', Q: 'hfp' };
const FLOAT_SIZES: Record<string, FloatSize> = { E: 4, D: 8, L: 16 };

function floatType(name: string): ConstantType {
  const float = { kind: FLOAT_KINDS[name.slice(1)], size: FLOAT_SIZES[name[0]] };
  return {
    ...type(name, 'float', float.size, float.kind === 'hfp' ? Math.max(float.size, 8) : float.size, 'K'),
    float,
  };
}

/** z390 allows longer constants than HLASM, here and for types A, F and Y. ASSIST's limits are checked apart. */
const LONG = 0x7fffffff;
const ADDRESS_LENGTHS = { A: 4, AD: 8, J: 4, JD: 8, Q: 4, QD: 8, QY: 3, R: 4, RD: 8, S: 2, SY: 3, V: 4, VD: 8, Y: 2 };

export const CONSTANT_TYPES: ReadonlyMap<string, ConstantType> = new Map(
  [
    ...['C', 'CA', 'CE', 'CU', 'G'].map((name) => type(name, 'character', 0, LONG)),
    type('X', 'hexadecimal', 0, LONG),
    type('B', 'binary', 0, LONG),
    type('H', 'fixed', 2, 8, 'G'),
    type('F', 'fixed', 4, 16, 'G'),
    type('FD', 'fixed', 8, 8, 'G'),
    type('P', 'packed', 0, 16),
    type('Z', 'zoned', 0, 16),
    ...'E EH EB ED D DH DB DD L LH LB LD LQ'.split(' ').map(floatType),
    ...Object.entries(ADDRESS_LENGTHS).map(([name, length]) =>
      type(name, 'address', length, name === 'A' ? 16 : name === 'Y' ? 4 : length, 'R'),
    ),
  ].map((each) => [each.name, each]),
);
