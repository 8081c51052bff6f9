import { expect, test } from 'vitest';
import { gradedProject, handout, newCheck } from './assignment';
import { projectOf, textsOf } from './testing/projects';

const authored = projectOf(
  { 'SUM.asm': 'solution', 'HELPER.asm': 'solution too', 'RATES.dat': 'rates', 'starter/SUM.asm': 'begin here' },
  {
    programs: [{ file: 'SUM.asm', dialect: 'assist', input: 'secret' }],
    assignment: {
      role: 'author',
      instructions: 'Add',
      program: 'SUM.asm',
      provided: ['RATES.dat', 'SUM.asm'],
      checks: [{ ...newCheck('Hidden', 'secret'), private: true }, newCheck('Open', '1 2')],
    },
  },
);
const given = handout(authored, 'grader');
const graded = (files) => textsOf(gradedProject(given, given.manifest.assignment!, projectOf(files)));

test('students get neither the solution nor a private check', () => {
  const project = handout(authored, 'students');
  expect(textsOf(project)).toEqual({ 'SUM.asm': 'begin here', 'RATES.dat': 'rates' });
  expect(JSON.stringify(project.manifest)).not.toMatch(/secret|Hidden/);
  expect(project.manifest.programs).toEqual([{ file: 'SUM.asm', dialect: 'assist', input: '1 2' }]);
});

test('the grader gets every check', () => {
  expect(given.manifest.assignment?.checks.map(({ name }) => name)).toEqual(['Hidden', 'Open']);
});

test('a submission cannot replace a provided file', () => {
  expect(graded({ 'sum.ASM': 'mine', 'RATES.dat': 'forged' })).toEqual({ 'SUM.asm': 'mine', 'RATES.dat': 'rates' });
});

test('a lone program under another name is taken, and two are not guessed between', () => {
  expect(graded({ 'hw1.txt': 'mine', 'results/Printout.txt': '' })['SUM.asm']).toBe('mine');
  expect(() => graded({ 'a.asm': '', 'b.asm': '' })).toThrow('any of a.asm, b.asm');
});
