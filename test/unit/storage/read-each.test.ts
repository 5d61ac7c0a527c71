import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { fileOfBytes } from '../../../src/storage/files';
import { readEach } from '../../../src/storage/read-each';

afterEach(() => vi.restoreAllMocks());

/** Has every blob stream these bytes in chunks of `step`, as a browser's pipe does, and fail from `failAt` on. */
function pipe(bytes: number[], step: number, failAt = Infinity) {
  const cancel = vi.fn();
  let at = 0;
  const pull = (controller) => {
    if (at >= failAt) return controller.error(new TypeError('network error'));
    if (at < bytes.length) controller.enqueue(Uint8Array.from(bytes.slice(at, (at = Math.min(failAt, at + step)))));
  };
  vi.spyOn(Blob.prototype, 'stream').mockImplementation(() => new ReadableStream({ type: 'bytes', pull, cancel }));
  return cancel;
}

const browserFile = (bytes) => {
  const file = { ...fileOfBytes(bytes), blob: new Blob([bytes]) };
  vi.spyOn(file, 'read');
  return file;
};

test('gives each file its own bytes, and reads singly only from a failure on', () => {
  const contents = fc.array(fc.uint8Array({ maxLength: 9 }), { minLength: 2 });
  const property = fc.asyncProperty(
    contents,
    fc.integer({ min: 1, max: 20 }),
    fc.nat(60),
    async (all, step, failAt) => {
      pipe(
        all.flatMap((bytes) => [...bytes]),
        step,
        failAt,
      );
      const [files, seen] = [all.map(browserFile), []];
      await readEach(files, (position, bytes) => seen.push([position, [...bytes]]));
      expect(seen).toEqual(all.map((bytes, position) => [position, [...bytes]]));
      let end = 0;
      const pastFailure = all.map(({ length }) => (end += length) > failAt);
      expect(files.map(({ read }) => read.mock.calls.length > 0)).toEqual(pastFailure);
    },
  );
  return fc.assert(property, { seed: 1 });
});

test('Stop ends the stream', async () => {
  const cancel = pipe([1, 2, 3], 1);
  const files = [1, 2, 3].map((byte) => browserFile(Uint8Array.of(byte)));
  const stop = () => {
    throw new Error('Stopped.');
  };
  await expect(readEach(files, stop)).rejects.toThrow('Stopped.');
  expect(cancel).toHaveBeenCalledOnce();
});
