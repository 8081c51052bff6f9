import { expect, test } from 'vitest';
import { MemoryFiles } from './memoryFiles';
import { folderOf, joinPath, normalizePath, stemOf, suffixOf } from './paths';

test.each([
  ['a\\b/./c', 'a/b/c'],
  ['a/b/../c', 'a/c'],
  ['../../a', '../../a'],
  ['/a//b/', '/a/b'],
  ['.', ''],
])('%s normalizes to %s', (path, normal) => expect(normalizePath(path)).toBe(normal));

test('a path splits into folder, stem and suffix', () => {
  const path = 'v1.2\\PAY.ROLL.mlc';
  expect([folderOf(path), stemOf(path), suffixOf(path)]).toEqual(['v1.2', 'PAY.ROLL', '.mlc']);
  expect(suffixOf('v1.2/PAY')).toBe('');
  expect(joinPath('a', '/b')).toBe('/b');
});

test('files in memory keep their first spelling and match in any case', () => {
  const files = new MemoryFiles();
  files.write('Lib/One.mac', Uint8Array.of(1));
  files.write('LIB\\ONE.MAC', Uint8Array.of(2));
  files.write('top', Uint8Array.of(3));
  expect(files.find('lib/one.mac')).toBe('Lib/One.mac');
  expect(files.read('lib/one.mac')).toEqual(Uint8Array.of(2));
  expect([files.list(''), files.list('lib')]).toEqual([['Lib/', 'top'], ['One.mac']]);
});
