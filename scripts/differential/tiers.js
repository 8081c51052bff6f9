// Compares the compiler with the interpreter at greater length than the tests do. See docs/cpu.md.
//   node scripts/differential/tiers.js [--sets N] [--programs N] [--seed N] [PATTERN]
import { parseArgs } from 'node:util';
import { importSource } from './engine.js';

const text = (initial) => ({ type: 'string', default: initial });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sets: text('1000'), programs: text('5000'), seed: text('1000') },
});
const [sets, programs, firstSeed] = [values.sets, values.programs, values.seed].map(Number);
const { COMPARED, FRAME, TRANSLATIONS, casesFor, compareTiers, disassemble, frameMachine, runFrame } =
  await importSource('cpu/testing/index.ts');

let [passed, failed, compiled] = [0, 0, 0];
function count(difference) {
  if (difference) console.log(difference);
  if (difference) failed++;
  else passed++;
}

const chosen = new RegExp(`^(?:${positionals[0] ?? '.*'})$`);
const interpreter = frameMachine();
for (const instruction of COMPARED.filter(({ mnemonic }) => TRANSLATIONS.has(mnemonic) && chosen.test(mnemonic))) {
  const compiler = frameMachine({ jit: 'always' });
  const differs = (frame) => !Buffer.from(runFrame(interpreter, frame)).equals(runFrame(compiler, frame));
  const frames = casesFor(instruction, sets, firstSeed);
  const index = frames.findIndex(differs);
  if (compiler.jit.refusal) throw compiler.jit.refusal;
  compiled += compiler.jit.totals.instructions;
  count(
    index >= 0 && `${instruction.mnemonic} ${disassemble(frames[index], FRAME.code).operands}: set ${index} differs`,
  );
}
for (let seed = firstSeed; seed < firstSeed + programs; seed++) {
  const outcome = seed % 25 === 0 ? compareTiers(seed, 'on', 600_000) : compareTiers(seed, 'always', 4000);
  compiled += outcome.compiled;
  count(outcome.difference);
}
console.log(`${compiled} instructions ran as compiled code`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
