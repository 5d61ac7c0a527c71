import type { Session } from '../session';
import { malformed } from './bytes';
import { isSame, keyOf, type Stored } from './stored';

/** How a part differs from an earlier state of it. A new object's parts differ from empty ones. */
export interface Change {
  /** Whether all that the part held goes first. */
  readonly clears: boolean;
  /** Keys of a table, or items of a sequence. */
  readonly removed: readonly Stored[];
  /** In the form of `Part.read`. */
  readonly added: readonly Stored[];
}

/** Something about an object that can change: a table of values by key, or a sequence of them. */
export interface Part<Owner> {
  readonly isTable: boolean;
  /** Its contents make sense only together, so any change stores all of them. */
  readonly isWhole?: boolean;
  /** The items of a sequence, or the keys and values of a table in turn. A column among them must never change. */
  read(owner: Owner): readonly Stored[];
  /** A name by which an item of a sequence can be found after others have been put before it. */
  nameOf?(item: Stored): string | undefined;
  apply(owner: Owner, change: Change, session: Session): void;
}

/** How one type of object is saved. */
export interface Kind<Type extends object = object> {
  /** Its name in snapshots, which never changes. */
  readonly name: string;
  readonly type: abstract new (...args: never[]) => Type;
  /** What it is made from. That never changes, and never leads back to the object itself. */
  head?(object: Type): Stored[];
  /** Absent if only the library makes such objects. */
  make?(head: Stored[], session: Session): Type;
  readonly parts?: Readonly<Record<string, Part<NoInfer<Type>>>>;
}

/** Lets the type of each entry in a list of kinds be inferred. */
export const kind = <Type extends object>(definition: Kind<Type>): Kind => definition;

interface TableAccess<Owner> {
  read(owner: Owner): readonly Stored[];
  set(owner: Owner, key: Stored, value: Stored, session: Session): void;
  /** Setting NA will do where it is absent. */
  remove?(owner: Owner, key: Stored, session: Session): void;
}

export function table<Owner>({ read, set, remove }: TableAccess<Owner>): Part<Owner> {
  return {
    isTable: true,
    read,
    apply(owner, { removed, added }, session) {
      for (const key of removed) {
        if (remove) remove(owner, key, session);
        else set(owner, key, undefined, session);
      }
      for (let i = 0; i < added.length; i += 2) set(owner, added[i], added[i + 1], session);
    },
  };
}

/** A table of some of an object's own fields. Their names are part of the stored format. */
export function fields<Owner>(...names: (keyof Owner & string)[]): Part<Owner> {
  return table({
    read(owner) {
      const pairs: Stored[] = [];
      for (const name of names) if (owner[name] !== undefined) pairs.push(name, owner[name] as Stored);
      return pairs;
    },
    set(owner, key, value) {
      const name = names.find((known) => known === key);
      if (name === undefined) throw malformed('a field is unknown');
      owner[name] = value as Owner[typeof name];
    },
  });
}

/** A sequence that lies in an array, which is changed in place. */
export function sequence<Owner, Item extends Stored>(
  itemsOf: (owner: Owner) => Item[],
  check: (item: Stored) => Item,
  nameOf?: (item: Item) => string | undefined,
): Part<Owner> {
  return {
    isTable: false,
    read: itemsOf,
    nameOf,
    apply(owner, { clears, removed, added }) {
      const items = itemsOf(owner);
      const gone = new Set(removed.map(keyOf));
      const kept = clears ? [] : items.filter((item) => !gone.has(keyOf(item)));
      items.length = 0;
      for (const item of kept) items.push(item);
      for (const item of added) items.push(check(item));
    },
  };
}

/** The contents without the items, or the pairs, that hold something unwanted. */
export function without(
  contents: readonly Stored[],
  isTable: boolean,
  isUnwanted: (value: Stored) => boolean,
): readonly Stored[] {
  if (!contents.some(isUnwanted)) return contents;
  return contents.filter((value, i) => !isUnwanted(value) && !(isTable && isUnwanted(contents[i ^ 1])));
}

/** The least that turns `before` into `now`, so that later changes to `before` show through. Undefined if nothing. */
export function changeBetween(
  before: readonly Stored[],
  now: readonly Stored[],
  { isTable, isWhole }: Part<object>,
): Change | undefined {
  const hasOnlyGrown = before.length <= now.length && before.every((value, i) => isSame(value, now[i]));
  if (hasOnlyGrown && before.length === now.length) return undefined;
  if (isWhole) return { clears: true, removed: [], added: now };
  if (hasOnlyGrown) return { clears: false, removed: [], added: now.slice(before.length) };
  return isTable ? tableChange(before, now) : sequenceChange(before, now);
}

function tableChange(before: readonly Stored[], now: readonly Stored[]): Change {
  const unseen = new Map<unknown, number>();
  for (let i = 0; i < before.length; i += 2) unseen.set(keyOf(before[i]), i);
  const added: Stored[] = [];
  for (let i = 0; i < now.length; i += 2) {
    const at = unseen.get(keyOf(now[i]));
    if (at === undefined || !isSame(before[at + 1], now[i + 1])) added.push(now[i], now[i + 1]);
    unseen.delete(keyOf(now[i]));
  }
  return { clears: false, removed: Array.from(unseen.values(), (at) => before[at]), added };
}

function sequenceChange(before: readonly Stored[], now: readonly Stored[]): Change {
  const present = new Set(now.map(keyOf));
  const kept = before.filter((item) => present.has(keyOf(item)));
  if (kept.length > now.length || kept.some((item, i) => !isSame(item, now[i])))
    return { clears: true, removed: [], added: now };
  return { clears: false, removed: before.filter((item) => !present.has(keyOf(item))), added: now.slice(kept.length) };
}
