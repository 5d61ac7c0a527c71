/** A file's bytes for a single load, which lets go of them once it has their text: a long feed has no room for both. */
export class HandedBytes {
  #bytes: Uint8Array | undefined;

  /** It takes a function, so that no variable of the caller's holds on to the bytes. */
  constructor(read: () => Uint8Array) {
    this.#bytes = read();
  }

  peek(): Uint8Array {
    if (!this.#bytes) throw new Error('These bytes have already been loaded.');
    return this.#bytes;
  }

  take(): Uint8Array {
    const bytes = this.peek();
    this.#bytes = undefined;
    return bytes;
  }
}
