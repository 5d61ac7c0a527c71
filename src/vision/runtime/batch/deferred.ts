// Selecting, sorting, grouping and ranking a long list often lead only to further batches, which read the rows of the
// elements and never the elements. So the array that results, and any extensions in it, are made when first asked for.
import type { Session } from '../../session';
import { clock, extend } from '../objects';
import type { Shape } from '../protocols';
import { type Value, VInteger } from '../values';
import { FEWEST_ELEMENTS, knownLayout, type Layout, modelOf, rememberLayout } from './layout';

/** The elements of a list, made or not. */
export type Items = readonly Value[] | DeferredItems;

/** Bounds the recursion of making elements, and the memory that waits for it. */
const LONGEST_CHAIN = 8;

/** The extensions that hold one such small Integer share their slots, which halves their size. */
const MOST_TILES = 100;

export class DeferredItems {
  readonly length: number;
  /** An empty object like each element. */
  readonly model: Value;
  readonly layout: Layout;
  /** How many others may have to be made first. */
  readonly chainLength: number;
  /** The first variable of each element's top layer, for as long as those layers do not exist. */
  topValues: readonly Value[] | undefined;
  /** The array of the list that owns them, which a program may change. */
  owned: Value[] | undefined;
  private contents: readonly Value[] | (() => readonly Value[]);

  constructor(model: Value, layout: Layout, chainLength: number, make: () => readonly Value[]) {
    this.length = layout.rows.length;
    this.model = model;
    this.layout = layout;
    this.chainLength = chainLength;
    this.contents = make;
  }

  /** The elements as they were at first, for the lists that derive from them. */
  original(): readonly Value[] {
    if (typeof this.contents === 'function') this.contents = this.contents();
    this.topValues = undefined;
    return this.contents;
  }
}

/** The array if there is one yet, since it may have changed. */
export function settled(items: Items): Items {
  return items instanceof DeferredItems ? (items.owned ?? items) : items;
}

export function arrayOf(items: Items): readonly Value[] {
  if (!(items instanceof DeferredItems)) return items;
  return (items.owned ??= rememberLayout(items.original().slice(), items.layout));
}

const snapshots = new WeakMap<Layout, DeferredItems>();

/** The elements in a form that no later change of their list touches, or undefined unless they are known to be alike. */
function snapshotOf(source: Items): DeferredItems | undefined {
  const items = settled(source);
  if (items instanceof DeferredItems) return items.chainLength < LONGEST_CHAIN ? items : snapshotOf(arrayOf(items));
  const layout = knownLayout(items);
  if (!layout) return undefined;
  let snapshot = snapshots.get(layout);
  if (!snapshot) {
    const copy = items.slice();
    snapshots.set(layout, (snapshot = new DeferredItems(modelOf(copy[0]), layout, 0, () => copy)));
  }
  return snapshot;
}

function gather(items: readonly Value[], positions: ArrayLike<number>): Value[] {
  const picked = new Array<Value>(positions.length);
  for (let index = 0; index < picked.length; index++) picked[index] = items[positions[index]];
  return picked;
}

/** The elements at these positions, which must not change afterwards. */
export function pickItems(items: Items, positions: ArrayLike<number>): Items {
  const source = positions.length < FEWEST_ELEMENTS ? undefined : snapshotOf(items);
  if (!source) return gather(arrayOf(items), positions);
  const { rows: allRows, hasAllRows } = source.layout;
  const rows = new Int32Array(positions.length);
  for (let index = 0; index < rows.length; index++) rows[index] = allRows[positions[index]];
  const make = (): Value[] => gather(source.original(), positions);
  return new DeferredItems(source.model, { rows, hasAllRows }, source.chainLength + 1, make);
}

/** Each element under a layer with one variable. It takes over `values`. */
export function extendItems(session: Session, items: Items, shape: Shape, values: readonly Value[]): Items {
  const born = clock.now;
  const extendAll = (bases: readonly Value[]): Value[] => {
    const extended = new Array<Value>(values.length);
    const shared: Value[][] = [];
    for (let index = 0; index < extended.length; index++) {
      const value = values[index];
      const isTile = value instanceof VInteger && value.value >= 0 && value.value <= MOST_TILES;
      const layer = extend(bases[index], shape, isTile ? (shared[value.value] ??= [value]) : [value]);
      layer.born = born;
      extended[index] = layer;
      session.tick();
    }
    return extended;
  };
  const source = snapshotOf(items);
  if (source?.length !== values.length) return extendAll(arrayOf(items));
  const make = (): Value[] => extendAll(source.original());
  const deferred = new DeferredItems(extend(source.model, shape, []), source.layout, source.chainLength + 1, make);
  deferred.topValues = values;
  return deferred;
}
