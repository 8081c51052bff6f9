// Times `greenbar grade` on a class of 200 with 5 checks each. One program in five never ends.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-'));
const solution = fs.readFileSync('examples/table/TABLE.asm', 'utf8');
const versions = [
  solution,
  solution,
  solution,
  solution.replace('BNH ', 'BNL '),
  solution.replace('5,4(,5)', '5,0(,5)'),
];
const checks = [1, 2, 3, 4, 5].map((n) => ({
  name: `Check ${n}`,
  input: `${n + 9} ${n} ${n + 4}\n`,
  expect: { printed: [n, n + 4, n + 9].map((value) => String(value).padStart(13)) },
}));

fs.mkdirSync(`${folder}/task`);
fs.writeFileSync(
  `${folder}/task/greenbar.json`,
  JSON.stringify({ greenbar: 1, name: 'Sort', assignment: { program: 'TABLE.asm', checks } }),
);
const submissions = Array.from({ length: 200 }, (_, n) => `${folder}/student${n}.asm`);
submissions.forEach((file, n) => fs.writeFileSync(file, `* Student ${n}\n${versions[n % versions.length]}`));

const started = performance.now();
const table = execFileSync('node', ['bin/greenbar.js', 'grade', `${folder}/task`, ...submissions], {
  encoding: 'utf8',
});
console.log(table.split('\n').toSpliced(6, 195).join('\n'), `${((performance.now() - started) / 1000).toFixed(1)} s`);
fs.rmSync(folder, { recursive: true });
