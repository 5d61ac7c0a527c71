import { PassThrough, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { ClientLine } from '../../../src/cli/vision/client-line';
import { linesOf } from '../../../src/cli/vision/standard-streams';

vi.mock('../../../src/engine/console/limits', async (original) => ({ ...(await original()), MAX_BACKLOG: 10_000 }));

/** A client that reads nothing, and whose requests print their own text and never end. */
async function isDroppedAfter(...texts) {
  const input = new PassThrough();
  const perform = ({ source }, listener) => new Promise(() => listener('output', source));
  void new ClientLine(input, new Writable({ write() {} }), perform).serve();
  for (const text of texts) {
    input.write(text);
    await turn();
    await turn();
  }
  return input.destroyed;
}

test('a client is dropped once too much of its input waits', async () => {
  expect(await isDroppedAfter('?g\n', '\n'.repeat(10_000))).toBe(false);
  expect(await isDroppedAfter('?g\n', '\n'.repeat(10_001))).toBe(true);
});

test('a client is dropped once too much output waits for it', async () => {
  const lines = (count) => ['?f\n'.repeat(2000), '?f\n'.repeat(count - 2000), '?f\n'];
  expect(await isDroppedAfter(...lines(3300))).toBe(false);
  expect(await isDroppedAfter(...lines(3400))).toBe(true);
});

test('the prompts of many lines are written together, and before the end', async () => {
  const writes = [];
  const output = new Writable({ write: (chunk, _encoding, done) => done(void writes.push(String(chunk))) });
  await new ClientLine(new PassThrough().end('1\n'.repeat(1000)), output, undefined).serve();
  expect(writes.join('')).toBe('V> '.repeat(1001));
  expect(writes.length).toBeLessThan(3);
});

test.each(['little', 'big'])('lines of %s-endian UTF-16 are whole wherever the stream is cut', async (order) => {
  const bytes = Buffer.from('\ufeff"a"\n"上海" print\n?g', 'utf16le');
  if (order === 'big') bytes.swap16();
  for (let cut = 2; cut < bytes.length; cut++) {
    const all = [];
    for await (const lines of linesOf([bytes.subarray(0, cut), bytes.subarray(cut)])) all.push(...lines);
    expect(all).toEqual(['"a"', '"上海" print', '?g']);
  }
});
