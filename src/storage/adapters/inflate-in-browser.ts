import { Inflate } from 'fflate';
import type { Bytes } from '../directory';

/** Deflate expands at most a thousandfold, so a piece this small cannot run far past a declared size. */
const INFLATE_STEP = 32_768;

/** Undefined when the stream is broken, or longer than `size`. */
export function inflate(packed: Bytes, size: number): Bytes | undefined {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATE_STEP) {
      inflater.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
    }
  } catch {
    return undefined;
  }
  return bytes.subarray(0, filled);
}
