// Opening a file costs a browser about 2 ms, so whole-folder work reads copies from one pack instead. A copy counts
// only while it has the stamp of its original. Whatever does not match is read from the folder, which is the truth.
import { sameStamp, type Bytes, type StoredFile } from '../directory';
import { Pack, ROOM_TO_GROW, type Entry, type RandomAccessFile, type Source } from './pack';

/** FAT volumes keep times to two seconds, so a file this young could change again under the same stamp. */
const SETTLING_MS = 2500;

/** A file that is quick to read. Beside it lies at most one digest: bytes worked out from it, by the recipe named. */
export interface PackedFile extends StoredFile {
  /** Undefined unless one was made from the file as it now is. The result may lie in `scratch`. */
  readDigest(recipe: string, scratch?: ArrayBuffer): Bytes | undefined;
  writeDigest(recipe: string, bytes: Bytes): void;
}

export const isPacked = (file: StoredFile | undefined): file is PackedFile =>
  file !== undefined && 'readDigest' in file;

export class PackedCache {
  readonly #pack: Pack;
  /** The file that was copied last is usually decoded next, and need not be read back for that. */
  #newest?: { readonly copy: Entry; readonly bytes: Bytes };
  readonly #spareBuffers: ArrayBuffer[] = [];

  constructor(data: RandomAccessFile, index: RandomAccessFile) {
    this.#pack = new Pack(data, index);
  }

  get isEmpty(): boolean {
    return this.#pack.isEmpty;
  }

  /** A stand-in for `original` that reads from the pack, after copying it there if need be. */
  async through(name: string, original: StoredFile): Promise<StoredFile> {
    if (!sameStamp(this.#pack.find(name), original)) await this.#store(name, original);
    return this.currentCopy(name, original) ?? original;
  }

  /** The same, only if the pack already holds the file as it now is. */
  currentCopy(name: string, original: StoredFile): PackedFile | undefined {
    const copy = this.#pack.find(name);
    if (!copy || !sameStamp(copy, original)) return undefined;
    const { size, modified } = original;
    const cached = (start = 0, end = size, scratch?: ArrayBuffer): Bytes | undefined =>
      scratch && this.#newest?.copy === copy
        ? this.#newest.bytes.subarray(start, end)
        : this.#pack.read(copy, start, Math.min(end, size), scratch);
    // No file's name holds a slash.
    const digestBy = (recipe: string): Source => ({ name: `${name}/digest`, modified, tag: `${size} ${recipe}` });
    return {
      size,
      modified,
      read: async (start, end) => cached(start, end) ?? original.read(start, end),
      readSync: (start, end, scratch) => cached(start, end, scratch) ?? original.readSync(start, end),
      readDigest: (recipe, scratch) => this.#readDigest(digestBy(recipe), scratch),
      writeDigest: (recipe, bytes) => void this.#pack.put(digestBy(recipe), bytes),
    };
  }

  /** Call it after a round of copying. It makes the copies known to the next visit. */
  flush(): void {
    this.#spareBuffers.length = 0;
    this.#pack.writeIndex();
  }

  close(): void {
    this.#pack.close();
  }

  async #store(name: string, original: StoredFile): Promise<void> {
    if (this.#pack.isFull || Math.abs(Date.now() - original.modified) < SETTLING_MS) return;
    const scratch = this.#spareBuffers.pop();
    const fits = scratch && scratch.byteLength >= original.size;
    const buffer = fits ? scratch : new ArrayBuffer(original.size + ROOM_TO_GROW);
    const bytes = await original.read(undefined, undefined, buffer);
    const copy = this.#pack.put({ name, modified: original.modified }, bytes);
    if (!copy) return;
    if (this.#newest) this.#spareBuffers.push(this.#newest.bytes.buffer);
    this.#newest = { copy, bytes };
  }

  #readDigest(wanted: Source, scratch?: ArrayBuffer): Bytes | undefined {
    const digest = this.#pack.find(wanted.name);
    const isCurrent = digest?.modified === wanted.modified && digest.tag === wanted.tag && digest.size > 0;
    return isCurrent ? this.#pack.read(digest, 0, digest.size, scratch) : undefined;
  }
}
