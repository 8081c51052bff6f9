import fc from 'fast-check';
import { pathKey } from '../../base/paths';
import { textBytes } from '../bytes';
import { pathProblem } from '../names';
import { fileAt, makeProject } from '../project';
import type { Project } from '../project';
import type { Manifest } from '../schema';

export const projectOf = (files: Record<string, string>, manifest: Partial<Manifest> = {}) =>
  makeProject(
    { name: 'Test', programs: [], ...manifest },
    Object.entries(files).map(([path, text]) => ({ path, bytes: textBytes(text) })),
  );

export const textAt = (project: Project | undefined, path: string) => {
  const file = project && fileAt(project, path);
  return file && new TextDecoder().decode(file.bytes);
};

export const textsOf = (project: Project) =>
  Object.fromEntries([...project.files.values()].map(({ path }) => [path, textAt(project, path)]));

export function memoryStorage() {
  const items = new Map<string, string>();
  return {
    items,
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  };
}

const part = fc.oneof(fc.stringMatching(/^[A-Za-z0-9$#@é漢][\w .$#@é漢-]{0,8}$/), fc.constant('__proto__'));
const path = fc
  .array(part, { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join('/'))
  .filter((name) => !pathProblem(name));

export const anyProject = fc
  .record({
    name: fc.string({ unit: 'grapheme', maxLength: 20 }),
    input: fc.string({ unit: 'grapheme' }),
    files: fc.uniqueArray(fc.record({ path, bytes: fc.uint8Array({ maxLength: 300 }) }), {
      minLength: 1,
      maxLength: 5,
      selector: (file) => pathKey(file.path),
    }),
  })
  .map(({ name, input, files }) => makeProject({ name, programs: [{ file: files[0].path, input }] }, files));

/** A project that uses every field, as the fixture of each stored format holds it. */
export const SAMPLE = makeProject(
  {
    name: 'Sums – week 2',
    main: 'SUM.asm',
    programs: [
      {
        file: 'SUM.asm',
        dialect: 'assist',
        input: '3 4\n',
        options: ['notiming'],
        dd: [{ name: 'RATES', file: 'data/RATES.dat' }],
      },
    ],
    assignment: {
      role: 'student',
      instructions: '# Add two numbers',
      program: 'SUM.asm',
      provided: ['data/RATES.dat'],
      checks: [
        {
          name: 'Small numbers',
          points: 2,
          private: false,
          input: '1 2\n',
          replies: ['YES'],
          budget: 500,
          expect: {
            printed: [' 3'],
            console: [],
            rc: 0,
            registers: [{ register: 2, value: 3 }],
            storage: [{ label: 'TOTAL', hex: '00000003' }],
          },
        },
      ],
    },
  },
  [
    { path: 'SUM.asm', bytes: textBytes('SUM      CSECT\r\n         BR    14\r\n         END\r\n') },
    { path: 'data/RATES.dat', bytes: Uint8Array.of(0x00, 0x12, 0x3c, 0xff) },
  ],
);
