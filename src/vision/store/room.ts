import { TickerlensError } from '../../common/errors';
import { heapHasRoomFor } from '../adapters/heap';

const THINGS_PER_LOOK = 1 << 14;

/** For each entry of a `Map`: what it takes at once to double the map, or to sort the entries. */
export const GROWTH_BYTES = 48;

/** Call it for each thing that is saved or restored, with their count so far and the bytes that each may yet need. */
export function checkRoom(count: number, bytesEach: number, failure: string): void {
  if ((count + 1) % THINGS_PER_LOOK !== 0 || heapHasRoomFor(count * bytesEach)) return;
  const remedy = 'NODE_OPTIONS=--max-old-space-size=8192 gives it 8 GB.';
  throw new TickerlensError('limit', `${failure}: the data passes the limit of Node's heap. ${remedy}`);
}
