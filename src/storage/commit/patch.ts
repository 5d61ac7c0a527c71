import type { Bytes } from '../directory';

/** A stretch of a file: its offset and length. */
export type Run = [start: number, length: number];

const BLOCK_SIZE = 256;

/** The stretches of `old` that `fresh` does not keep. Adding a bar to a long file then costs one block, not a copy. */
export function overwrittenRuns(old: Bytes, fresh: Bytes): Run[] {
  const oldView = new DataView(old.buffer, old.byteOffset, old.length);
  const freshView = new DataView(fresh.buffer, fresh.byteOffset, fresh.length);
  const commonLength = Math.min(old.length, fresh.length);
  const runs: Run[] = [];
  for (let start = 0; start < old.length; start += BLOCK_SIZE) {
    if (start + BLOCK_SIZE <= commonLength && sameBlock(oldView, freshView, start)) continue;
    const length = Math.min(BLOCK_SIZE, old.length - start);
    const previous = runs.at(-1);
    if (previous && previous[0] + previous[1] === start) previous[1] += length;
    else runs.push([start, length]);
  }
  return runs;
}

function sameBlock(a: DataView, b: DataView, start: number): boolean {
  for (let at = start; at < start + BLOCK_SIZE; at += 4)
    if (a.getInt32(at, true) !== b.getInt32(at, true)) return false;
  return true;
}

/** The old file again, from the fresh one and the bytes of its overwritten runs, end to end in `saved`. */
export function restoreRuns(fresh: Bytes, oldSize: number, runs: readonly Run[], saved: Bytes): Bytes {
  const old = new Uint8Array(oldSize);
  old.set(fresh.subarray(0, oldSize));
  let at = 0;
  for (const [start, length] of runs) {
    old.set(saved.subarray(at, at + length), start);
    at += length;
  }
  return old;
}
