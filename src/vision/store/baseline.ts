import type { Session } from '../session';
import type { Kinds } from './kinds';
import type { Part } from './parts';
import { addIfRoom } from './room';
import { isNode, keyOf, MISSING, type Stored } from './stored';

/** The name under which a step leads into an object's head. */
const HEAD = '';
const NO_ROOM = 'A private space cannot be opened over the shared one';

/**
 * One step of the way from the session to an object, such as to the class "Currency", and on to its instance "USD".
 * A snapshot names what lies beneath it by such steps, which still lead there when much else has been added.
 */
export interface Step {
  readonly from: object;
  readonly part: string;
  /** Whether `key` is a position in the part's contents, for want of anything steadier. */
  readonly isPosition: boolean;
  readonly key: Stored;
}

/** A name that comes again is numbered, on a line of its own: its second use is `name\n2`. */
function namesOf(items: readonly Stored[], nameOf: Part<object>['nameOf']): (string | undefined)[] {
  const uses = new Map<string, number>();
  return items.map((item) => {
    const name = nameOf?.(item);
    if (name === undefined) return undefined;
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name}\n${use}`;
  });
}

/** The objects of a session as they were at one moment, from which a snapshot records the difference. */
export class Baseline {
  readonly session: Session;
  readonly kinds: Kinds;
  /** How each object is reached. The session itself needs no step. */
  readonly steps = new Map<object, Step | undefined>();
  /** What the parts of each object held, in the order of `Kinds.partsOf`. */
  readonly contents = new Map<object, (readonly Stored[])[]>();

  constructor(session: Session, kinds: Kinds) {
    this.session = session;
    this.kinds = kinds;
    this.steps.set(session, undefined);
    // The map grows as it is read, which walks breadth first and so finds the shortest ways.
    for (const object of this.steps.keys()) this.#record(object);
    for (const temporary of [session.tmp, session.tmp.shape]) this.contents.delete(temporary);
  }

  #record(from: object): void {
    const parts = this.kinds.partsOf(from);
    const contents = parts.map(([, part]) => [...part.read(from)]);
    if (parts.length > 0) addIfRoom(this.contents, from, contents, NO_ROOM);
    parts.forEach(([name, part], i) => {
      if (part.isTable) this.#recordTable(from, name, contents[i]);
      else this.#recordSequence(from, name, contents[i], part.nameOf);
    });
    this.#recordSequence(from, HEAD, this.kinds.of(from)?.head?.(from) ?? []);
  }

  #recordTable(from: object, part: string, pairs: readonly Stored[]): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const [key, value] = [pairs[i], pairs[i + 1]];
      if (this.#isNew(key)) addIfRoom(this.steps, key, { from, part, isPosition: true, key: i }, NO_ROOM);
      if (this.#isNew(value)) addIfRoom(this.steps, value, { from, part, isPosition: false, key }, NO_ROOM);
    }
  }

  #recordSequence(from: object, part: string, items: readonly Stored[], nameOf?: Part<object>['nameOf']): void {
    const names = namesOf(items, nameOf);
    items.forEach((item, i) => {
      if (this.#isNew(item))
        addIfRoom(this.steps, item, { from, part, isPosition: names[i] === undefined, key: names[i] ?? i }, NO_ROOM);
    });
  }

  #isNew(value: Stored): value is object {
    return isNode(value) && !this.steps.has(value);
  }
}

interface PartIndex {
  readonly contents: readonly Stored[];
  readonly byKey: Map<unknown, Stored>;
}

/** Follows steps through a session that does not change meanwhile. */
export class Pathfinder {
  readonly #kinds: Kinds;
  readonly #indexes = new Map<object, Map<string, PartIndex>>();

  constructor(kinds: Kinds) {
    this.#kinds = kinds;
  }

  /** MISSING when the step leads to no object. */
  follow({ from, part, isPosition, key }: Step): object {
    let indexes = this.#indexes.get(from);
    if (!indexes) this.#indexes.set(from, (indexes = new Map<string, PartIndex>()));
    let index = indexes.get(part);
    if (!index) indexes.set(part, (index = this.#index(from, part)));
    const found = isPosition ? index.contents[Number(key)] : index.byKey.get(keyOf(key));
    return isNode(found) ? found : MISSING;
  }

  #index(from: object, name: string): PartIndex {
    const part = this.#kinds.partOf(from, name);
    const contents = (name === HEAD ? this.#kinds.of(from)?.head?.(from) : part?.read(from)) ?? [];
    const byKey = new Map<unknown, Stored>();
    if (part?.isTable) for (let i = 0; i < contents.length; i += 2) byKey.set(keyOf(contents[i]), contents[i + 1]);
    else namesOf(contents, part?.nameOf).forEach((name, i) => byKey.set(name, contents[i]));
    return { contents, byKey };
  }
}
