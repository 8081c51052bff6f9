import { bitsToBytes, bytesToBits } from '../../arch/float/value';
import type { Cpu } from '../cpu';
import { advance } from '../general/longOperand';
import type { Operation, Semantic, Semantics } from '../operation';
import { aes, BLOCK, xor, type BlockCipher } from './aes';
import { copyOf, eachUnit, MODIFIER, requireWholeUnits, specification, withFunctions } from './functions';

/** Bytes of AES key, by function code. */
const KEY_LENGTHS = { 18: 16, 19: 24, 20: 32 };

/** Turns one unit of input into its output, if any, and the next chaining value. */
type Mode = (
  cipher: BlockCipher,
  input: Uint8Array,
  chain: Uint8Array,
  decrypts: boolean,
) => [Uint8Array | undefined, Uint8Array];

/** The parameter block holds `chainLength` bytes of chaining value, then the key. */
function runMode(cpu: Cpu, i: Operation, keyLength: number, chainLength: number, mode: Mode, unit = BLOCK): void {
  requireWholeUnits(cpu, i, unit);
  const parameters = cpu.addressIn(1);
  const cipher = aes(copyOf(cpu, parameters + chainLength, keyLength));
  eachUnit(cpu, i, unit, (input) => {
    const [output, chain] = mode(cipher, input, copyOf(cpu, parameters, chainLength), (cpu.low[0] & MODIFIER) !== 0);
    if (output) cpu.storage.write(cpu.addressIn(i.r1), output);
    if (output && i.r1 !== i.r2) advance(cpu, i.r1, unit);
    cpu.storage.write(parameters, chain);
  });
}

const inMode = (chainLength: number, mode: Mode, hasModifier = true): Semantic =>
  withFunctions(KEY_LENGTHS, hasModifier, (cpu, i, keyLength) => runMode(cpu, i, keyLength, chainLength, mode));

const chained: Mode = (cipher, input, chain, decrypts) => {
  if (decrypts) return [xor(cipher.decrypt(input), chain), input];
  const output = cipher.encrypt(xor(input, chain));
  return [output, output];
};

const cipherFeedback: Mode = (cipher, input, chain, decrypts) => {
  const output = xor(input, cipher.encrypt(chain));
  return [output, Uint8Array.of(...chain.subarray(input.length), ...(decrypts ? input : output))];
};

function withCounter(cpu: Cpu, i: Operation, keyLength: number): void {
  runMode(cpu, i, keyLength, 0, (cipher, input, chain) => {
    const counter = copyOf(cpu, cpu.addressIn(i.r3), BLOCK);
    if (i.r3 !== i.r1 && i.r3 !== i.r2) advance(cpu, i.r3, BLOCK);
    return [xor(input, cipher.encrypt(counter)), chain];
  });
}

/** PCC's last step of a CMAC. Its block holds the message's length in bits, the message, the chaining value and the key. */
function finishAuthentication(cpu: Cpu, _: Operation, keyLength: number): void {
  const [messageAt, chainAt, keyAt] = [8, 24, 40].map((offset) => cpu.addressIn(1) + offset);
  const bits = cpu.storage.uint8(cpu.addressIn(1));
  cpu.conditionCode = bits > 128 ? 2 : 0;
  if (bits > 128) return;
  const cipher = aes(copyOf(cpu, keyAt, keyLength));
  const doubled = (value: bigint): bigint => BigInt.asUintN(128, value << 1n) ^ (value >> 127n ? 0x87n : 0n);
  const subkey = doubled(bytesToBits(cipher.encrypt(new Uint8Array(BLOCK))));
  const message = bytesToBits(copyOf(cpu, messageAt, BLOCK));
  const unused = BigInt(128 - bits);
  const last =
    bits === 128 ? message ^ subkey : ((((message >> unused) << 1n) | 1n) << (unused - 1n)) ^ doubled(subkey);
  cpu.storage.write(chainAt, cipher.encrypt(xor(bitsToBytes(last, BLOCK), copyOf(cpu, chainAt, BLOCK))));
}

export const ciphers: Semantics = {
  KM: inMode(0, (cipher, input, chain, decrypts) => [decrypts ? cipher.decrypt(input) : cipher.encrypt(input), chain]),
  KMC: inMode(BLOCK, chained),
  KMO: inMode(BLOCK, (cipher, input, chain) => [xor(input, cipher.encrypt(chain)), cipher.encrypt(chain)]),
  KMF: withFunctions(KEY_LENGTHS, true, (cpu, i, keyLength) => {
    const segment = cpu.low[0] >>> 24;
    runMode(cpu, i, keyLength, BLOCK, cipherFeedback, segment > 0 && segment <= BLOCK ? segment : specification());
  }),
  KMCTR: withFunctions(KEY_LENGTHS, true, withCounter),
  KMAC: inMode(BLOCK, (cipher, input, chain) => [undefined, cipher.encrypt(xor(input, chain))], false),
  PCC: withFunctions(KEY_LENGTHS, false, finishAuthentication),
};
