import { TickerlensError } from '../../common/errors';
import { heapHasRoomFor } from '../adapters/heap';

const THINGS_PER_LOOK = 1 << 14;

/** A `Map` of a power of two entries grows by making a table of twice the size, which takes this much for each. */
const DOUBLING_BYTES = 56;

/** Call it for each thing that is saved or restored, with their count so far. */
export function checkRoom(count: number, failure: string, bytes = 0): void {
  if (count === 0 || count % THINGS_PER_LOOK !== 0 || heapHasRoomFor(bytes)) return;
  const remedy = 'NODE_OPTIONS=--max-old-space-size=8192 gives it 8 GB.';
  throw new TickerlensError('limit', `${failure}: the data passes the limit of Node's heap. ${remedy}`);
}

/** Adds an entry to a map that may come to have millions. */
export function addIfRoom<Key, Entry>(map: Map<Key, Entry>, key: Key, entry: Entry, failure: string): void {
  const { size } = map;
  checkRoom(size, failure, (size & (size - 1)) === 0 ? size * DOUBLING_BYTES : 0);
  map.set(key, entry);
}
