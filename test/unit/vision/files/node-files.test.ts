import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../../../src/vision/files/adapters/node-files';
import { scratchFolder } from '../../../support/cli';

const bytes = (text) => new TextEncoder().encode(text);

function setUp() {
  const root = scratchFolder();
  const granted = join(root, 'granted');
  mkdirSync(granted);
  writeFileSync(join(root, 'granted-not.txt'), 'private');
  return { root, granted, files: nodeFiles([granted]) };
}

test('files in a granted folder are written, extended and read in parts', () => {
  const { granted, files } = setUp();
  const path = join(granted, '..note.txt');
  expect(files.read(path)).toBeUndefined();
  files.write(path, bytes('abc'));
  files.append(path, bytes('def'));
  expect(files.size(path)).toBe(6);
  expect(files.read(path, 2, 99)).toEqual(bytes('cdef'));
  expect(files.size(granted)).toBeUndefined();
});

test('neither a path nor a link leads out of the granted folders', () => {
  const { root, granted, files } = setUp();
  symlinkSync(root, join(granted, 'up'));
  symlinkSync(join(root, 'new.txt'), join(granted, 'dangling'));
  for (const path of [
    join(root, 'granted-not.txt'),
    `${granted}/../granted-not.txt`,
    `${granted}/up/granted-not.txt`,
  ]) {
    expect(() => files.read(path)).toThrow(/outside the folders/);
    expect(() => files.write(path, bytes('x'))).toThrow(/outside the folders/);
  }
  expect(() => files.write(join(granted, 'dangling'), bytes('x'))).toThrow(/Cannot write/);
  expect(existsSync(join(root, 'new.txt'))).toBe(false);
});

test('commands run only where they are allowed', () => {
  expect(nodeFiles([]).filter).toBeUndefined();
  expect(nodeFiles([], { allowCommands: true }).filter('sort', 'b\na\n')).toBe('a\nb\n');
});
