import { HFP_BIAS } from '../../arch/float/hfp';
import type { Cpu } from '../cpu';
import type { Operation, Semantic } from '../operation';

// A short cut for the usual case of long HFP: normalized operands, and a result that is in range and not zero.

const SIGN = 1 << 31;
const FIRST_DIGIT = 0xf00000;
const FRACTION = (1n << 56n) - 1n;
/** One of these takes about as long as moving this many bytes. */
const SPENT = 256;

/** Gets each operand's left word and fraction. Tells whether it stored a result; if not, it has changed nothing. */
type Shortcut = (cpu: Cpu, r: number, aWord: number, a: bigint, bWord: number, b: bigint) => boolean;

const characteristic = (word: number): number => (word >> 24) & 127;

function store(cpu: Cpu, r: number, sign: number, exponent: number, fraction: bigint): boolean {
  if (exponent < 0 || exponent > 127) return false;
  cpu.float[r] = fraction;
  cpu.floatWords[2 * r + 1] |= (sign & SIGN) | (exponent << 24);
  return true;
}

/** With one guard digit. */
const aligned = (fraction: bigint, gap: number): bigint =>
  gap === 0 ? fraction << 4n : fraction >> BigInt(4 * gap - 4);

export const quickSum =
  (subtract: boolean): Shortcut =>
  (cpu, r, aWord, a, bWord, b) => {
    const exponent = Math.max(characteristic(aWord), characteristic(bWord));
    const x = aligned(a, exponent - characteristic(aWord));
    const y = aligned(b, exponent - characteristic(bWord));
    const signsDiffer = (aWord ^ bWord) < 0 !== subtract;
    const isReversed = signsDiffer && y > x;
    const total = !signsDiffer ? x + y : isReversed ? y - x : x - y;
    const left = Number(total >> 32n);
    if (left === 0) return false;
    const zeros = Math.clz32(left) >> 2;
    const sign = isReversed ? ~aWord : aWord;
    if (!store(cpu, r, sign, exponent + 1 - zeros, total >> BigInt(8 - 4 * zeros))) return false;
    cpu.conditionCode = sign < 0 ? 1 : 2;
    return true;
  };

export const quickProduct: Shortcut = (cpu, r, aWord, a, bWord, b) => {
  const exponent = characteristic(aWord) + characteristic(bWord) - HFP_BIAS;
  const withGuard = (a * b) >> 52n;
  return withGuard > FRACTION
    ? store(cpu, r, aWord ^ bWord, exponent, withGuard >> 4n)
    : store(cpu, r, aWord ^ bWord, exponent - 1, withGuard);
};

export const quickQuotient: Shortcut = (cpu, r, aWord, a, bWord, b) => {
  const exponent = characteristic(aWord) - characteristic(bWord) + HFP_BIAS;
  return a < b
    ? store(cpu, r, aWord ^ bWord, exponent, (a << 56n) / b)
    : store(cpu, r, aWord ^ bWord, exponent + 1, (a << 52n) / b);
};

function tryShortcut(cpu: Cpu, i: Operation, shortcut: Shortcut): boolean {
  const { float, floatWords, storage } = cpu;
  const address = i.instruction!.length === 2 ? -1 : storage.checkFetch(cpu.aligned2(i, 8), 8);
  const aWord = floatWords[2 * i.r1 + 1];
  const bWord = address < 0 ? floatWords[2 * i.r2 + 1] : storage.view.getInt32(address);
  if (!(aWord & FIRST_DIGIT && bWord & FIRST_DIGIT)) return false;
  const b = address < 0 ? float[i.r2] : storage.view.getBigUint64(address);
  cpu.spend(SPENT);
  return shortcut(cpu, i.r1, aWord, float[i.r1] & FRACTION, bWord, b & FRACTION);
}

export const withShortcut =
  (shortcut: Shortcut, general: Semantic): Semantic =>
  (cpu, i) =>
    tryShortcut(cpu, i, shortcut) || general(cpu, i);
