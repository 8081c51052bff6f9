// Checks the instruction table against GNU as: node scripts/differential/encodings.js
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { importSource, isInstalled } from './engine.js';

const SETS_PER_MNEMONIC = 8;
const SLOT = 8;

if (!isInstalled('s390x-linux-gnu-as')) {
  console.log('Skipped: s390x-linux-gnu-as is not installed (Debian: binutils-s390x-linux-gnu).');
  process.exit(0);
}

const { INSTRUCTIONS, encode, operandText, randomOperands, Random } = await importSource('arch/testing/operands.ts');
const work = fs.mkdtempSync(path.join(os.tmpdir(), 'encodings-'));
const random = new Random(1);

function sample(instruction) {
  const values = randomOperands(instruction, random);
  const operands = instruction.operands.map((operand, place) =>
    operandText(operand, values[place])
      .replace('*', '.')
      .replace(/X'(\w+)'/, '0x$1'),
  );
  return { instruction, text: `${instruction.mnemonic.toLowerCase()} ${operands}`, bytes: encode(instruction, values) };
}

/** Returns the numbers of the samples that GNU as refuses. */
function assemble(samples) {
  fs.writeFileSync(path.join(work, 'all.s'), samples.map(({ text }) => `.balign ${SLOT}; ${text}\n`).join(''));
  const options = { cwd: work, encoding: 'utf8', maxBuffer: 1 << 26 };
  const { stderr } = spawnSync('s390x-linux-gnu-as', ['-march=arch14', 'all.s', '-o', 'all.o'], options);
  return new Set(Array.from(stderr.matchAll(/^all\.s:(\d+): Error/gm), (match) => match[1] - 1));
}

const known = INSTRUCTIONS.filter(({ level }) => level !== 'vector' && level !== 'assist');
const samples = known.flatMap((instruction) => Array.from({ length: SETS_PER_MNEMONIC }, () => sample(instruction)));
const refused = assemble(samples);
const accepted = samples.filter((_, index) => !refused.has(index));
assemble(accepted);
spawnSync('s390x-linux-gnu-objcopy', ['-O', 'binary', 'all.o', 'all.bin'], { cwd: work });
const theirs = fs.readFileSync(path.join(work, 'all.bin'));
fs.rmSync(work, { recursive: true });

const checked = new Set(accepted.map(({ instruction }) => instruction));
const differing = new Map();
accepted.forEach(({ instruction, text, bytes }, index) => {
  const expected = theirs.subarray(index * SLOT, index * SLOT + bytes.length);
  if (!expected.equals(bytes))
    differing.set(instruction, `${text}: ${Buffer.from(bytes).toString('hex')}, GNU as ${expected.toString('hex')}`);
});
for (const line of differing.values()) console.log(line);
console.log(
  'Not known to GNU as in this form:',
  ...known.filter((one) => !checked.has(one)).map((one) => one.mnemonic),
);
console.log(`${checked.size - differing.size} passed, ${differing.size} failed`);
process.exitCode = differing.size ? 1 : 0;
