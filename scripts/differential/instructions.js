// Runs every instruction here, on Hercules and on qemu, and compares the outcomes. See docs/cpu.md.
//   node scripts/differential/instructions.js [--sets N] [--seed N] [--show N] [--record] [PATTERN]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { disputesFor, forHercules } from './disputes.js';
import { importSource, isInstalled, sourcePath } from './engine.js';
import { runOnHercules } from './hercules.js';
import { runOnQemu } from './qemu.js';

const FRAMES_PER_BATCH = 60_000;
const RECORDED_SETS = 40;

const text = (initial) => ({ type: 'string', default: initial });
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { sets: text('1000'), seed: text('0'), show: text('1'), record: { type: 'boolean' } },
});
const peers = ['hercules', 'qemu-s390x'].filter(isInstalled);
if (peers.length === 0 || !isInstalled('s390x-linux-gnu-as')) {
  console.log('Skipped: this needs binutils-s390x-linux-gnu, and hercules or qemu-user.');
  process.exit(0);
}

const layout = await importSource('cpu/testing/index.ts');
const {
  COMPARED,
  CODE_ADDRESS,
  FRAME,
  FRAME_SIZE,
  casesFor,
  digest,
  disassemble,
  frameMachine,
  keepComparedBits,
  runFrame,
} = layout;
const DISPUTES = disputesFor(layout);
const sets = Number(options.sets);
const pattern = new RegExp(`^(${positionals[0] ?? '.*'})$`);
const chosen = COMPARED.filter(({ mnemonic, group }) => pattern.test(mnemonic) || pattern.test(group));
const work = fs.mkdtempSync(path.join(os.tmpdir(), 'differential-'));
const cpu = frameMachine();
const buffer = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const FIELDS = [
  ['psw', 0, 16],
  ['ending', FRAME.ending, 4],
  ['fpc', FRAME.fpc, 4],
  ...Array.from({ length: 16 }, (_, r) => [
    [`r${r}`, FRAME.general + 8 * r, 8],
    [`a${r}`, FRAME.access + 4 * r, 4],
    [`f${r}`, FRAME.float + 8 * r, 8],
  ]).flat(),
  ...Array.from({ length: layout.DATA_SIZE / 16 }, (_, row) => [`data+${16 * row}`, FRAME.data + 16 * row, 16]),
];
const fieldOf = (frame, [, at, length]) => frame.toString('hex', at, at + length);
const differingFields = (ours, theirs) => FIELDS.filter((field) => fieldOf(ours, field) !== fieldOf(theirs, field));

function describe(isFloat, peer, frame, ours, theirs) {
  const { mnemonic, operands } = disassemble(frame, FRAME.code);
  const named = new Set((operands.match(/\d+/g) ?? []).flatMap((r) => [`r${r}`, `f${r}`, `f${Number(r) | 2}`]));
  const inputs = FIELDS.filter(([name]) => name === 'fpc' || (named.has(name) && (isFloat || name[0] === 'r')));
  const changes = differingFields(ours, theirs)
    .slice(0, 6)
    .map(
      (field) =>
        `    ${field[0]}: was ${fieldOf(frame, field)} ours ${fieldOf(ours, field)} ${peer} ${fieldOf(theirs, field)}`,
    );
  return [
    `  ${mnemonic} ${operands} psw=${frame.toString('hex', 2, 5)} ${inputs.map((field) => `${field[0]}=${fieldOf(frame, field)}`).join(' ')}`,
    ...changes,
  ].join('\n');
}

/** A peer lacks an instruction if it never gets past it. */
const lacks = (instruction, outcomes) =>
  outcomes.every(
    (outcome, index) =>
      !outcome ||
      index > 40 ||
      (outcome[FRAME.ending + 3] === 1 && outcome.readInt32BE(12) === CODE_ADDRESS + instruction.length),
  );

const totals = { agreed: 0, outvoted: 0, explained: 0, unexplained: 0 };
const checkedBy = Object.fromEntries(peers.map((peer) => [peer, 0]));
const explanations = new Map();
const unchecked = [];
const recorded = {};

/** A difference is settled if the other peer agrees with us, or if a dispute covers it. */
function judge({ instruction, frames, ours }, outcomesByPeer) {
  const able = peers.filter((peer) => !lacks(instruction, outcomesByPeer[peer]));
  for (const peer of able) checkedBy[peer]++;
  if (able.length === 0) unchecked.push(instruction.mnemonic);
  const reports = [];
  const digests = frames.map((frame, index) => {
    const votes = able.map((peer) => ({ peer, theirs: outcomesByPeer[peer][index] })).filter(({ theirs }) => theirs);
    const against = votes.filter(({ theirs }) => !keepComparedBits(theirs).equals(ours[index]));
    if (against.length < votes.length) {
      totals[against.length ? 'outvoted' : 'agreed']++;
      return digest(ours[index]);
    }
    const disputes = against.map(({ peer, theirs }) => {
      const fields = differingFields(ours[index], theirs).map(([name]) => name);
      const facts = { instruction, frame, ours: ours[index], theirs, fields };
      return DISPUTES.find(
        (one) => peer.startsWith(one.peer) && one.mnemonics.test(instruction.mnemonic) && one.covers(facts),
      );
    });
    const open = disputes.some((one) => one?.agreesOtherwise) ? [] : against.filter((_, place) => !disputes[place]);
    for (const one of disputes) if (one && open.length === 0) explanations.set(one, (explanations.get(one) ?? 0) + 1);
    if (votes.length > 0) totals[open.length ? 'unexplained' : 'explained']++;
    if (open.length)
      reports.push(() =>
        open
          .map(({ peer, theirs }) => describe(/fp|float/.test(instruction.group), peer, frame, ours[index], theirs))
          .join('\n'),
      );
    return '-';
  });
  if (reports.length)
    console.log(
      [
        `${instruction.mnemonic}: ${reports.length} unexplained`,
        ...reports.slice(0, options.show).map((report) => report()),
      ].join('\n'),
    );
  if (able.length > 0) recorded[instruction.mnemonic] = digests.slice(0, RECORDED_SETS).join(' ');
}

for (let first = 0, step = Math.ceil(FRAMES_PER_BATCH / sets); first < chosen.length; first += step) {
  const batch = chosen.slice(first, first + step).map((instruction) => {
    const frames = casesFor(instruction, sets, Number(options.seed)).map(buffer);
    return { instruction, frames, ours: frames.map((frame) => buffer(runFrame(cpu, new Uint8Array(frame)))) };
  });
  const all =
    peers.includes('hercules') &&
    (await runOnHercules(
      work,
      layout,
      Buffer.concat(
        batch.flatMap(({ frames, instruction }) => frames.map((frame) => forHercules(instruction, frame, layout))),
      ),
    ));
  batch.forEach((item, place) => {
    const at = (index) => (place * sets + index) * FRAME_SIZE;
    const tryQemu = (count) => runOnQemu(work, layout, item.frames.slice(0, count), item.ours);
    const probe = peers.includes('qemu-s390x') && tryQemu(20);
    judge(item, {
      hercules:
        all &&
        item.frames.map((_, index) =>
          all
            .subarray(at(index), at(index + 1))
            .fill(item.frames[index].subarray(FRAME.code, FRAME.data), FRAME.code, FRAME.data),
        ),
      'qemu-s390x': probe && (lacks(item.instruction, probe) ? probe : tryQemu(sets)),
    });
  });
}
fs.rmSync(work, { recursive: true });

for (const [{ peer, reason }, count] of explanations) console.log(`${count} with ${peer || 'either peer'}: ${reason}`);
console.log(`Instructions: ${chosen.length}; checked by`, checkedBy, '; by neither:', unchecked.join(' '));
console.log('Operand sets:', totals);
if (options.record) {
  const file = sourcePath('cpu/testdata/agreed.json');
  fs.writeFileSync(
    file,
    `${JSON.stringify({ ...(positionals[0] && JSON.parse(fs.readFileSync(file))), ...recorded }, null, 1)}\n`,
  );
}
console.log(`${totals.agreed + totals.outvoted + totals.explained} passed, ${totals.unexplained} failed`);
process.exitCode = totals.unexplained ? 1 : 0;
