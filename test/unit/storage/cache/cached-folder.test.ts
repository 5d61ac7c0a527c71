import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CachedFolder } from '../../../../src/storage/cache/cached-folder';
import { PackedCache } from '../../../../src/storage/cache/packed-cache';
import { fileOfBytes } from '../../../../src/storage/files';
import { memoryFile } from '../../../support/memory-file';

const contents = (seed, length = 20_001) => Uint8Array.from({ length }, (_, at) => (at * at + seed) % 251);

function setUp(quota = Infinity) {
  const files = new Map([1, 2, 3].map((seed) => [`F${seed}.DAT`, fileOfBytes(contents(seed), 1000)]));
  const [pack, index] = [memoryFile(quota), memoryFile()];

  /** Checks that a new visit reads each file truly, and tells which it took from the folder. */
  async function visit(openCache = async () => new PackedCache(pack, index)) {
    const fromFolder = new Set();
    const open = async (name) => {
      const file = files.get(name);
      const readSync = (start, end) => fromFolder.add(name) && file.readSync(start, end);
      return file && { ...file, readSync, read: async (start, end) => readSync(start, end) };
    };
    const [names, opened] = [['F1.DAT', 'F2.DAT', 'F3.DAT', 'F4.DAT'], new Map()];
    await new CachedFolder(openCache).openFiles({ open }, names, (at, file) => file && opened.set(names[at], file), {});
    expect([...opened.keys()].sort()).toEqual([...files.keys()].sort());
    for (const [name, file] of opened) {
      for (const range of [[], [16_000, 17_000], [19_990, 1e9]]) {
        expect(Buffer.from(file.readSync(...range)).equals(files.get(name).readSync(...range))).toBe(true);
      }
    }
    return [...fromFolder].sort();
  }
  return { files, pack, index, visit };
}

test('a second visit reads only what another program has changed or added', async () => {
  const { files, visit } = setUp();
  expect(await visit()).toHaveLength(3);
  expect(await visit()).toEqual([]);
  files.set('F1.DAT', fileOfBytes(contents(7), 2000));
  files.set('F2.DAT', fileOfBytes(contents(2, 40_000), 1000));
  files.delete('F3.DAT');
  files.set('F4.DAT', fileOfBytes(contents(4), 1000));
  expect(await visit()).toEqual(['F1.DAT', 'F2.DAT', 'F4.DAT']);
  expect(await visit()).toEqual([]);
});

test('a file written a moment ago is not cached, since it could change under the same stamp', async () => {
  const { files, visit } = setUp();
  const now = Date.now();
  files.set('F1.DAT', fileOfBytes(contents(8), now));
  await visit();
  files.set('F1.DAT', fileOfBytes(contents(9), now));
  expect(await visit()).toEqual(['F1.DAT']);
});

test('full or denied storage falls back on the folder', async () => {
  const { visit } = setUp(30_000);
  await visit();
  expect(await visit()).toEqual(['F2.DAT', 'F3.DAT']);
  expect(await visit(async () => undefined)).toHaveLength(3);
});

test('a damaged pack or index never serves wrong bytes', async () => {
  const damage = fc.record({
    part: fc.constantFrom('pack', 'index'),
    at: fc.nat(),
    byte: fc.integer({ min: 32, max: 60 }),
    cut: fc.boolean(),
  });
  const property = fc.asyncProperty(damage, async ({ part, at, byte, cut }) => {
    const setting = setUp();
    await setting.visit();
    const file = setting[part];
    if (cut) file.truncate(at % file.getSize());
    else file.bytes[at % file.getSize()] = byte;
    await setting.visit();
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
