import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchedSink } from '../../../src/storage/batched-sink';
import { fillSink } from '../../../src/storage/files';

/** Looks at its bytes late, as a real file does. */
function slowSink(failAt = Infinity) {
  const sink = {
    batches: [],
    outcome: 'open',
    async write(bytes) {
      for (let turn = 0; turn < 20; turn++) await undefined;
      if (sink.batches.push([...bytes]) === failAt) throw new Error('The disk is full.');
    },
    close: async () => void (sink.outcome = 'kept'),
    abort: async () => void (sink.outcome = 'abandoned'),
  };
  return sink;
}

const writeAll = (sink, chunks, batchBytes) =>
  fillSink(batchedSink(sink, batchBytes), async (batched) => {
    for (const chunk of chunks) await batched.write(chunk);
  });

test('passes on the same bytes, in full batches', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.uint8Array({ maxLength: 40 })),
      fc.integer({ min: 1, max: 16 }),
      async (chunks, size) => {
        const sink = slowSink();
        await writeAll(sink, chunks, size);
        const bytes = chunks.flatMap((chunk) => [...chunk]);
        expect(sink.batches.flat()).toEqual(bytes);
        expect(sink.batches).toHaveLength(Math.ceil(bytes.length / size));
        expect(sink.outcome).toBe('kept');
      },
    ),
    { seed: 1 },
  ));

test.each([1, 2, 3])('a failure in batch %i of 3 abandons the file', async (failAt) => {
  const sink = slowSink(failAt);
  await expect(writeAll(sink, [new Uint8Array(10)], 4)).rejects.toThrow('The disk is full.');
  expect(sink.outcome).toBe('abandoned');
});
