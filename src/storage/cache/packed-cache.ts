// Reading a file costs a browser far more than decoding it, so whole-folder work reads copies from one pack instead. A
// copy counts only while it has the stamp of its original. The rest is read from the folder, which is the truth.
import { sameStamp, type Bytes, type StoredFile } from '../directory';
import { Pack, type Entry, type RandomAccessFile, type Source } from './pack';

/** FAT volumes keep times to two seconds, so a file this young could change again under the same stamp. */
const SETTLING_MS = 2500;
/** Several times the size of a full data file. */
const LARGEST_COPY = 16 * 2 ** 20;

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
  /** The file that is being stored is usually decoded at once, and need not be read back for that. */
  #inHand?: { readonly copy: Entry; readonly bytes: Bytes };

  constructor(data: RandomAccessFile, index: RandomAccessFile) {
    this.#pack = new Pack(data, index);
  }

  get isEmpty(): boolean {
    return this.#pack.isEmpty;
  }

  /** Whether the file is worth reading now, to `store` it. */
  wants({ size, modified }: StoredFile): boolean {
    return !this.#pack.isFull && size <= LARGEST_COPY && Math.abs(Date.now() - modified) >= SETTLING_MS;
  }

  /** Copies the file, and hands over its stand-in, or the file itself when storage is full. */
  store(name: string, original: StoredFile, bytes: Bytes, take: (file: StoredFile) => void): void {
    const copy = this.#pack.put({ name, modified: original.modified }, bytes);
    this.#inHand = copy && { copy, bytes };
    try {
      take(this.currentCopy(name, original) ?? original);
    } finally {
      this.#inHand = undefined;
    }
  }

  /** A stand-in for `original` that reads from the pack, if that holds the file as it now is. */
  currentCopy(name: string, original: StoredFile): PackedFile | undefined {
    const copy = this.#pack.find(name);
    if (!copy || !sameStamp(copy, original)) return undefined;
    const { size, modified } = original;
    const cached = (start = 0, end = size, scratch?: ArrayBuffer): Bytes | undefined =>
      scratch && this.#inHand?.copy === copy
        ? this.#inHand.bytes.subarray(start, end)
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

  /** Makes the copies so far known to the next visit. */
  writeIndex(): void {
    this.#pack.writeIndex();
  }

  close(): void {
    this.#pack.close();
  }

  #readDigest(wanted: Source, scratch?: ArrayBuffer): Bytes | undefined {
    const digest = this.#pack.find(wanted.name);
    const isCurrent = digest?.modified === wanted.modified && digest.tag === wanted.tag && digest.size > 0;
    return isCurrent ? this.#pack.read(digest, 0, digest.size, scratch) : undefined;
  }
}
