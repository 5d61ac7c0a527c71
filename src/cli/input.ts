import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { TickerlensError } from '../common/errors';
import { attempt } from '../storage/adapters/node-errors';
import { describeSize, MAX_TEXT_BYTES } from '../tables/read/limits';

const STANDARD_INPUT = 0;
const PIECE_BYTES = 1 << 16;

function readAll(descriptor: number, name: string, limit: number): Buffer<ArrayBuffer> {
  function refuseOver(size: number): void {
    if (size <= limit) return;
    throw new TickerlensError('limit', `${name} is over the limit of ${describeSize(limit)} for one file. Split it.`);
  }
  const { size } = fstatSync(descriptor);
  refuseOver(size);
  const pieces: Buffer<ArrayBuffer>[] = [];
  for (let total = 0; ;) {
    const piece = Buffer.allocUnsafe(Math.max(PIECE_BYTES, size - total));
    const count = readSync(descriptor, piece);
    if (count === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    refuseOver((total += count));
    // A pipe may give a few bytes at a time, which must not each hold a whole piece.
    pieces.push(count < piece.length ? Buffer.from(piece.subarray(0, count)) : piece);
  }
}

export const readStandardInput = (limit = MAX_TEXT_BYTES): Buffer<ArrayBuffer> =>
  readAll(STANDARD_INPUT, 'Standard input', limit);

/** A whole file, pipe or device. One that is too large, or never ends, is refused before it fills the memory. */
export function readInput(path: string, limit = MAX_TEXT_BYTES): Buffer<ArrayBuffer> {
  return attempt('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      return readAll(descriptor, path, limit);
    } finally {
      closeSync(descriptor);
    }
  });
}
