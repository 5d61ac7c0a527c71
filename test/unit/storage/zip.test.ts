import fc from 'fast-check';
import { deflateSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { TickerlensError } from '../../../src/common/errors';
import * as inBrowser from '../../../src/storage/adapters/inflate-in-browser';
import * as inNode from '../../../src/storage/adapters/inflate-in-node';
import { fileOfBytes, readWholeFile } from '../../../src/storage/files';
import { MAX_ZIP_BYTES, MAX_ZIP_ENTRY_BYTES } from '../../../src/storage/limits';
import { openZip, zipEntries } from '../../../src/storage/zip';
import { seeded } from '../../support/mutations';

const TEXT = new TextEncoder().encode('date,close\n'.repeat(50));
const ZIP = zipSync({
  'a/packed.csv': TEXT,
  '../../stored.csv': [TEXT, { level: 0 }],
  '__MACOSX/._x': TEXT,
  empty: new Uint8Array(),
});
const entriesOf = (bytes) => zipEntries('x.zip', fileOfBytes(bytes));

function declaringSize(fileCount, size) {
  const zip = Buffer.from(
    zipSync(Object.fromEntries(Array.from({ length: fileCount }, (_, index) => [`f${index}`, TEXT]))),
  );
  for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 1))
    zip.writeUInt32LE(size, at + 24);
  return zip;
}

test('a zip opens as a read-only tree that no path can leave', async () => {
  const root = await openZip('x.zip', fileOfBytes(ZIP));
  expect((await root.list()).map(({ name }) => name)).toEqual(['a', 'stored.csv', 'empty']);
  expect(await readWholeFile(await root.subdirectory('a'), 'packed.csv')).toEqual(TEXT);
  expect((await root.open('stored.csv')).readSync(5, 10)).toEqual(TEXT.slice(5, 10));
  expect(await readWholeFile(root, 'empty')).toHaveLength(0);
  await expect(root.write('new', TEXT)).rejects.toMatchObject({ code: 'read-only' });
});

test('sizes up to the limits open, and larger ones are refused before anything is unpacked', async () => {
  const most = MAX_ZIP_BYTES / MAX_ZIP_ENTRY_BYTES;
  expect(await entriesOf(declaringSize(most, MAX_ZIP_ENTRY_BYTES))).toHaveLength(most);
  await expect(entriesOf(declaringSize(1, MAX_ZIP_ENTRY_BYTES + 1))).rejects.toMatchObject({ code: 'limit' });
  await expect(entriesOf(declaringSize(most + 1, MAX_ZIP_ENTRY_BYTES))).rejects.toMatchObject({ code: 'limit' });
});

test('a file that unpacks to more than it declares is damaged', async () => {
  const [{ file }] = await entriesOf(declaringSize(1, 10));
  await expect(file.read()).rejects.toThrow(/x.zip\/f0 is damaged/);
});

test('a mutated zip gives the true contents or a named error', async () => {
  const property = fc.asyncProperty(fc.nat(ZIP.length - 1), fc.nat(255), fc.boolean(), async (at, byte, cut) => {
    try {
      for (const { file } of await entriesOf(cut ? ZIP.slice(0, at) : ZIP.with(at, byte))) {
        const bytes = await file.read();
        if (bytes.length > 0 && !Buffer.from(bytes).equals(TEXT)) return false;
      }
      return true;
    } catch (error) {
      return error instanceof TickerlensError;
    }
  });
  await fc.assert(property, seeded(1, 600));
});

test.each([
  ['a browser', inBrowser],
  ['Node', inNode],
])('%s unpacks a sound stream, and none that is broken or longer than declared', (_, { inflate }) => {
  const packed = deflateSync(TEXT);
  expect(inflate(packed, TEXT.length)).toEqual(TEXT);
  expect(inflate(deflateSync(new Uint8Array()), 0)).toHaveLength(0);
  expect(inflate(new Uint8Array(), 0)).toHaveLength(0);
  for (const size of [0, 10, TEXT.length - 1]) expect(inflate(packed, size)).toBeUndefined();
  expect(inflate(packed.subarray(0, -5), TEXT.length)).toBeUndefined();
});
