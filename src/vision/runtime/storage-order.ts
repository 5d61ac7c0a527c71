import { Instance } from './objects';
import { type Value, VDate, VFloat, VInteger } from './values';

/** Where a key's kind comes, and where the key comes within it. */
function placeOf(key: Value): readonly [kind: number, place: number] {
  if (key instanceof VInteger) return [0, key.value];
  if (typeof key === 'boolean') return [1, key ? 0 : 1];
  if (typeof key === 'number') return [2, key];
  if (key instanceof VFloat) return [3, key.value];
  if (key instanceof VDate) return [4, key.date];
  if (key instanceof Instance) return [5, key.born];
  return [key === undefined ? 7 : 6, 0];
}

/**
 * The order of groups, sets and indexed lists: numbers and dates ascend, instances follow their creation,
 * strings and all else stay as they came, and NA is last.
 */
export function inStorageOrder<Entry>(
  entries: Iterable<Entry>,
  keyOf: (entry: Entry) => Value,
  tick = (): void => {},
): Entry[] {
  const placed = Array.from(entries, (entry) => {
    tick();
    return { entry, place: placeOf(keyOf(entry)) };
  });
  placed.sort((a, b) => {
    tick();
    return a.place[0] - b.place[0] || a.place[1] - b.place[1];
  });
  return placed.map(({ entry }) => entry);
}
