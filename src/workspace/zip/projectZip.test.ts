import fs from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { textBytes } from '../bytes';
import { SUBMISSION_ALLOWANCE, WorkspaceError } from '../limits';
import { anyProject, SAMPLE, textsOf } from '../testing/projects';
import { exportZip, importZip } from './projectZip';

const SEEDED = { seed: 6, numRuns: 200 };
const open = (zip: Uint8Array) => importZip(zip, 'Named', { ...SUBMISSION_ALLOWANCE, files: 6, bytes: 1 << 20 });
const zipOf = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, textBytes(text)])));

test('any project survives a zip', () => {
  fc.assert(
    fc.property(anyProject, (project) => void expect(open(exportZip(project))).toEqual(project)),
    SEEDED,
  );
});

test('a zip of version 1 opens whole', () => {
  expect(open(fs.readFileSync(new URL('../fixtures/project-1.zip', import.meta.url)))).toEqual(SAMPLE);
});

test('another reader finds the files and the settings', () => {
  expect(Object.keys(unzipSync(exportZip(SAMPLE)))).toEqual(['greenbar.json', 'SUM.asm', 'data/RATES.dat']);
});

test('a cut or changed zip is refused, or means the same', () => {
  const zip = exportZip(SAMPLE);
  const refusedOrSame = (at: number, byte: number, cut: boolean) => {
    let project;
    try {
      project = open(cut ? zip.subarray(0, at) : zip.with(at, byte));
    } catch (error) {
      return void expect(error).toBeInstanceOf(WorkspaceError);
    }
    expect(project).toEqual(SAMPLE);
  };
  fc.assert(fc.property(fc.nat(zip.length - 1), fc.nat(255), fc.boolean(), refusedOrSame), {
    ...SEEDED,
    numRuns: 1500,
  });
});

test('a zipped folder loses its wrapper and its litter', () => {
  const project = open(
    zipOf({ 'hw/A.asm': 'a', 'hw\\mac\\B.mac': 'b', 'hw/.DS_Store': '', '__MACOSX/hw/._A.asm': '' }),
  );
  expect([project.manifest.name, textsOf(project)]).toEqual(['Named', { 'A.asm': 'a', 'mac/B.mac': 'b' }]);
});

function understated() {
  const zip = Buffer.from(zipOf({ big: ' '.repeat(5e6) }));
  zip.writeUInt32LE(10, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

test.each([
  ['a path out of the project', zipOf({ '../../x': '' }), 'out of the project'],
  ['an absolute path', zipOf({ '/x': '' }), 'slash'],
  ['too many files', zipOf(Object.fromEntries([...'abcdefg'].map((name) => [name, '']))), 'too many files'],
  ['too much once unpacked', zipOf({ big: ' '.repeat(2e6) }), 'is 1 MB'],
  ['an understated size', understated(), 'larger than it claims'],
  ['newer settings', zipOf({ 'greenbar.json': '{"greenbar":2}' }), 'newer Greenbar'],
  ['broken settings', zipOf({ 'greenbar.json': '{' }), 'not valid JSON'],
  ['nothing', zipOf({}), 'no files'],
  ['no zip at all', textBytes('A CSECT'), 'not a zip'],
])('a zip with %s is refused', (_what, zip, message) => expect(() => open(zip)).toThrow(message));
