import { arrayOf, type Items } from './batch/deferred';
import { checkSize } from './errors';
import { identityOf } from './identity';
import { clock, Instance, type Mutable } from './objects';
import { Primitive, type Value } from './values';

export class VList extends Primitive implements Mutable {
  /** Its elements, which may not have been made yet. */
  declare readonly source: Items;
  declare born: number;

  /** Takes over the array. */
  constructor(items: Items = []) {
    super();
    this.source = items;
    this.born = clock.now;
  }

  get className(): string {
    return 'List';
  }

  get items(): Value[] {
    return arrayOf(this.source) as Value[];
  }

  append(item: Value): void {
    checkSize(this.items.length + 1);
    this.items.push(item);
  }
}

/** Values by the identity of their keys, in order of insertion. */
export class IndexedList extends Primitive implements Mutable {
  private readonly byIdentity = new Map<unknown, { readonly key: Value; readonly value: Value }>();
  born = clock.now;

  get className(): string {
    return 'IndexedList';
  }

  get size(): number {
    return this.byIdentity.size;
  }

  get(key: Value): Value {
    return this.byIdentity.get(identityOf(key))?.value;
  }

  set(key: Value, value: Value): void {
    checkSize(this.size + 1);
    this.byIdentity.set(identityOf(key), { key, value });
  }

  delete(key: Value): boolean {
    return this.byIdentity.delete(identityOf(key));
  }

  entries(): { readonly key: Value; readonly value: Value }[] {
    return [...this.byIdentity.values()];
  }
}

/** Values by name. Each name is also a message. Subclass it to find further entries on demand. */
export class Dictionary extends Instance {
  readonly stored = new Map<string, Value>();
  /** A naming dictionary tries a name again in upper case. */
  isNaming = false;

  has(name: string): boolean {
    return this.stored.has(name);
  }

  get(name: string): Value {
    return this.stored.get(name);
  }

  names(): string[] {
    return [...this.stored.keys()];
  }

  set(name: string, value: Value): void {
    checkSize(this.stored.size + 1);
    this.stored.set(name, value);
  }

  delete(name: string): boolean {
    return this.stored.delete(name);
  }

  /** What `at:` gives. */
  find(name: string): Value {
    return this.get(name) ?? (this.isNaming ? this.get(name.toUpperCase()) : undefined);
  }
}
