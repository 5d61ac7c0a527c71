import { release } from '../../../common/release';
import type { Cells } from './columns';

export type ReadAgain = (names: readonly string[]) => ReadonlyMap<string, Cells>;

/** The cells of a feed by field name. A long feed has no room for them beside all that is made from them. */
export class FeedColumns {
  readonly #cells: Map<string, Cells | undefined>;
  readonly #readAgain: ReadAgain;

  constructor(cells: ReadonlyMap<string, Cells>, readAgain: ReadAgain) {
    this.#cells = new Map(cells);
    this.#readAgain = readAgain;
  }

  has(name: string): boolean {
    return this.#cells.has(name);
  }

  /** Undefined for a field that the feed does not give. */
  get(name: string): Cells | undefined {
    return this.#cells.get(name) ?? (this.has(name) ? this.#recover(name) : undefined);
  }

  /** Frees a column that `get` has given. If a program's own step asks for it later, it is read from the text again. */
  discard(name: string): void {
    const cells = this.#cells.get(name);
    if (cells) this.#cells.set(name, undefined);
    if (ArrayBuffer.isView(cells)) release(cells);
  }

  #recover(name: string): Cells | undefined {
    const discarded = [...this.#cells.keys()].filter((known) => !this.#cells.get(known));
    for (const [known, cells] of this.#readAgain(discarded)) this.#cells.set(known, cells);
    return this.#cells.get(name);
  }
}
