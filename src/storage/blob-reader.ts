import type { Bytes } from './directory';

/** Chrome collects a reader that only its own pending read refers to, and that read then never ends. */
const busyReaders = new Set<ReadableStreamBYOBReader>();

/** Reads a blob a part at a time, into buffers that are given. */
export class BlobReader {
  readonly #blob: Blob;
  #reader?: ReadableStreamBYOBReader;

  constructor(blob: Blob) {
    this.#blob = blob;
  }

  /**
   * The next `size` bytes. `scratch` must have room, and is given up. Undefined after any failure: some browsers cannot
   * fill a buffer, and a stream does not say why it failed, so the caller tries the plain way.
   */
  async next(size: number, scratch: ArrayBuffer): Promise<Bytes | undefined> {
    try {
      const reader = (this.#reader ??= this.#blob.stream().getReader({ mode: 'byob' }));
      busyReaders.add(reader);
      let [buffer, length] = [scratch, 0];
      while (length < size) {
        const { value, done } = await reader.read(new Uint8Array(buffer, length, size - length));
        if (done) return undefined;
        [buffer, length] = [value.buffer, length + value.length];
      }
      return new Uint8Array(buffer, 0, length);
    } catch {
      return undefined;
    } finally {
      if (this.#reader) busyReaders.delete(this.#reader);
    }
  }

  /** For a blob that may not have been read to its end. */
  cancel(): void {
    this.#reader?.cancel().catch(() => undefined);
  }
}
