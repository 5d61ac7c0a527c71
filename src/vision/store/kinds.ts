import { Property } from '../runtime/members';
import { COLLECTION_KINDS } from './collection-kinds';
import { OBJECT_KINDS } from './object-kinds';
import type { Kind, Part } from './parts';
import { SCHEMA_KINDS } from './schema-kinds';

type NamedPart = readonly [name: string, part: Part<object>];

/** The kinds of object that the language has, and those that a library adds. */
export class Kinds {
  readonly #byName = new Map<string, Kind>();
  readonly #byType = new Map<unknown, Kind>();
  readonly #parts = new Map<Kind, NamedPart[]>();

  constructor(libraryKinds: readonly Kind[] = []) {
    for (const kind of [...SCHEMA_KINDS, ...OBJECT_KINDS, ...COLLECTION_KINDS, ...libraryKinds]) {
      this.#byName.set(kind.name, kind);
      this.#byType.set(kind.type, kind);
      this.#parts.set(kind, Object.entries(kind.parts ?? {}));
    }
  }

  named(name: string): Kind | undefined {
    return this.#byName.get(name);
  }

  /** The kind of the object's own type, or else of the nearest type above it. */
  of(object: object): Kind | undefined {
    for (let type: unknown = object.constructor; type; type = Object.getPrototypeOf(type)) {
      const kind = this.#byType.get(type);
      if (kind) return kind;
    }
    return undefined;
  }

  /** What an object beneath a snapshot must still be, for the snapshot's changes to it to make sense. */
  natureOf(object: object): string {
    return object instanceof Property && object.isTimeVarying ? 'time-varying property' : (this.of(object)?.name ?? '');
  }

  partsOf(object: object): readonly NamedPart[] {
    const kind = this.of(object);
    return (kind && this.#parts.get(kind)) ?? [];
  }

  partOf(object: object, name: string): Part<object> | undefined {
    const parts = this.of(object)?.parts;
    return parts && Object.hasOwn(parts, name) ? parts[name] : undefined;
  }
}
