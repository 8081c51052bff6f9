// Runs every check and test, and ends with their true count. A check counts as one test.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ensureChromium } from './chromium.js';

const reports = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-'));
const total = { passed: 0, failed: 0 };
const failedSteps = [];

function succeeds(command, env = {}) {
  console.log(`\n> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

function count(step, passed, failed) {
  total.passed += passed;
  total.failed += failed;
  if (failed > 0) failedSteps.push(step);
}

function check(script) {
  const ok = succeeds(`npm run --silent ${script}`);
  count(script, Number(ok), Number(!ok));
  return ok;
}

/** A runner that fails with no failed test, as when a file does not load, still counts as a failure. */
function countReport(step, ok, file, read) {
  const [passed, failed] = fs.existsSync(file) ? read(JSON.parse(fs.readFileSync(file, 'utf8'))) : [0, 1];
  count(step, passed, ok ? failed : Math.max(failed, 1));
}

function unitTests() {
  const file = path.join(reports, 'unit.json');
  const ok = succeeds(`npx vitest run --reporter=dot --reporter=json --outputFile.json="${file}"`);
  countReport('unit tests', ok, file, (report) => [report.numPassedTests, report.numFailedTests]);
}

function browserTests() {
  const file = path.join(reports, 'browser.json');
  if (!ensureChromium()) console.error('No Chromium was found, and none could be installed. Name one in CHROMIUM.');
  const ok = succeeds('npx playwright test --reporter=dot,json', { PLAYWRIGHT_JSON_OUTPUT_FILE: file });
  countReport('browser tests', ok, file, ({ stats }) => [stats.expected, stats.unexpected + stats.flaky]);
}

for (const script of ['check:format', 'check:lint', 'check:types', 'check:layers', 'build:cli', 'build:api'])
  check(script);
unitTests();
if (check('build -- --logLevel warn')) browserTests();

fs.rmSync(reports, { recursive: true });
if (failedSteps.length > 0) console.log(`\nFailed: ${failedSteps.join(', ')}`);
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
