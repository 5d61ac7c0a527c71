import { release } from '../../../common/release';

/** A file's bytes for a single load, which frees them once it has their text: a long feed has no room for both. */
export class HandedBytes {
  #bytes: Uint8Array | undefined;

  /** Takes over the whole buffer beneath the bytes. */
  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  peek(): Uint8Array {
    if (!this.#bytes) throw new Error('These bytes have already been loaded.');
    return this.#bytes;
  }

  /** What `decode` makes of the bytes, which are then gone. */
  consume<Result>(decode: (bytes: Uint8Array) => Result): Result {
    const bytes = this.peek();
    this.#bytes = undefined;
    const result = decode(bytes);
    release(bytes);
    return result;
  }
}
