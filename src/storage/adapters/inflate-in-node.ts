// Every Vision session can read a workbook, and loading fflate for that would cost each a twentieth of its start.
import { loadBuiltIn } from '../../common/adapters/node-built-in';
import type { Bytes } from '../directory';

/** From this size up, Node gives a buffer memory of its own, which a caller may transfer. */
const UNPOOLED_SIZE = Buffer.poolSize;

/** Undefined when the stream is broken, or longer than `size`. */
export function inflate(packed: Bytes, size: number): Bytes | undefined {
  if (packed.length === 0) return packed;
  try {
    const options = { maxOutputLength: size + 1, chunkSize: Math.max(UNPOOLED_SIZE, size + 1) };
    const bytes = loadBuiltIn('node:zlib').inflateRawSync(packed, options);
    return bytes.length <= size ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : undefined;
  } catch {
    return undefined;
  }
}
