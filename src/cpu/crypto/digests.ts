import { bitsToBytes, bytesToBits } from '../../arch/float/value';
import type { Cpu } from '../cpu';
import { consume, lengthIn } from '../general/longOperand';
import type { Operation, Semantics } from '../operation';
import { copyOf, eachUnit, requireWholeUnits, withFunctions } from './functions';
import { SHA1, SHA256, SHA512, type Hash } from './sha';

const HASHES = { 1: SHA1, 2: SHA256, 3: SHA512 };
const BLOCK_WORDS = 16;

/** Adds one block to the digest in the parameter block. */
function absorb(cpu: Cpu, { wordBytes, stateWords, compress }: Hash, block: Uint8Array): void {
  const words = (bytes: Uint8Array, count: number): bigint[] =>
    Array.from({ length: count }, (_, place) =>
      bytesToBits(bytes.subarray(place * wordBytes, (place + 1) * wordBytes)),
    );
  const state = words(copyOf(cpu, cpu.addressIn(1), stateWords * wordBytes), stateWords);
  const sums = compress(state, words(block, BLOCK_WORDS)).flatMap((word, place) => [
    ...bitsToBytes(word + state[place], wordBytes),
  ]);
  cpu.storage.write(cpu.addressIn(1), sums);
}

const absorbWholeBlocks = (cpu: Cpu, i: Operation, hash: Hash): boolean =>
  eachUnit(cpu, i, BLOCK_WORDS * hash.wordBytes, (block) => absorb(cpu, hash, block));

/** The padding ends with the message's length, which follows the digest in the parameter block. */
function finishDigest(cpu: Cpu, i: Operation, hash: Hash): void {
  if (!absorbWholeBlocks(cpu, i, hash)) return;
  const blockBytes = BLOCK_WORDS * hash.wordBytes;
  const rest = copyOf(cpu, cpu.addressIn(i.r2), lengthIn(cpu, i.r2 + 1));
  const total = copyOf(cpu, cpu.addressIn(1) + hash.stateWords * hash.wordBytes, 2 * hash.wordBytes);
  const padded = new Uint8Array(rest.length + total.length < blockBytes ? blockBytes : 2 * blockBytes);
  padded.set([...rest, 0x80]);
  padded.set(total, padded.length - total.length);
  for (let at = 0; at < padded.length; at += blockBytes) absorb(cpu, hash, padded.subarray(at));
  consume(cpu, i.r2, rest.length);
}

export const digests: Semantics = {
  KIMD: withFunctions(HASHES, false, (cpu, i, hash) => {
    requireWholeUnits(cpu, i, BLOCK_WORDS * hash.wordBytes);
    absorbWholeBlocks(cpu, i, hash);
  }),
  KLMD: withFunctions(HASHES, false, finishDigest),
};
