// Opening a file costs a browser about 2 ms, so whole-folder work reads copies from one pack instead. The pack is the
// files end to end, each with room to grow. Its index gives each copy's place, the stamp of its original, and a check
// value for every block. Whatever does not match is read from the folder, which is the truth.
import * as v from 'valibot';
import { decodeVersionedJson, encodeVersionedJson, type JsonFormat } from '../../common/versioned-json';
import { sameStamp, type Bytes, type StoredFile } from '../directory';

const BLOCK_SIZE = 16_384;
const ROOM_TO_GROW = 2048;
/** FAT volumes keep times to two seconds, so a file this young could change again under the same stamp. */
const SETTLING_MS = 2500;

/** A file that can be read and written anywhere, synchronously. */
export interface RandomAccessFile {
  getSize(): number;
  read(into: Bytes, options: { at: number }): number;
  write(bytes: Bytes, options: { at: number }): number;
  truncate(size: number): void;
  close(): void;
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const copy = v.object({
  name: v.string(),
  size: count,
  modified: v.number(),
  start: count,
  room: count,
  checks: v.array(v.number()),
});

type Copy = v.InferOutput<typeof copy>;

const INDEX: JsonFormat<{ copies: Copy[] }> = { version: 1, schema: v.object({ copies: v.array(copy) }) };

export class PackedCache {
  readonly #pack: RandomAccessFile;
  readonly #index: RandomAccessFile;
  readonly #copies = new Map<string, Copy>();
  /** The file that was copied last is usually decoded next, and need not be read back for that. */
  #newest?: { readonly copy: Copy; readonly bytes: Bytes };
  readonly #spareBuffers: ArrayBuffer[] = [];
  #end = 0;
  #isFull = false;
  #isIndexStale = false;

  constructor(pack: RandomAccessFile, index: RandomAccessFile) {
    this.#pack = pack;
    this.#index = index;
    const copies = readIndex(index).filter(({ start, size }) => start + size <= pack.getSize());
    const used = copies.reduce((total, { room }) => total + room, 0);
    if (pack.getSize() > 2 * used) {
      pack.truncate(0);
      return;
    }
    for (const known of copies) this.#copies.set(known.name, known);
    this.#end = copies.reduce((end, { start, room }) => Math.max(end, start + room), 0);
  }

  get isEmpty(): boolean {
    return this.#copies.size === 0;
  }

  /** A stand-in for `original` that reads from the pack, after copying it there if need be. */
  async through(name: string, original: StoredFile): Promise<StoredFile> {
    const known = this.#copies.get(name);
    const current = sameStamp(known, original) ? known : await this.#store(name, original);
    if (!current) return original;
    const cached = (start = 0, end = original.size, scratch?: ArrayBuffer): Bytes | undefined =>
      this.#read(current, start, Math.min(end, original.size), scratch);
    return {
      size: original.size,
      modified: original.modified,
      read: async (start, end) => cached(start, end) ?? original.read(start, end),
      readSync: (start, end, scratch) => cached(start, end, scratch) ?? original.readSync(start, end),
    };
  }

  /** Makes the copies so far known to the next visit. */
  writeIndex(): void {
    this.#spareBuffers.length = 0;
    if (!this.#isIndexStale) return;
    this.#isIndexStale = false;
    const bytes = encodeVersionedJson(INDEX, { copies: [...this.#copies.values()] });
    succeeds(() => this.#index.truncate(this.#index.write(bytes, { at: 0 })));
  }

  close(): void {
    this.writeIndex();
    this.#isFull = true;
    this.#copies.clear();
    this.#pack.close();
    this.#index.close();
  }

  async #store(name: string, original: StoredFile): Promise<Copy | undefined> {
    if (this.#isFull || Math.abs(Date.now() - original.modified) < SETTLING_MS) return undefined;
    const scratch = this.#spareBuffers.pop();
    const fits = scratch && scratch.byteLength >= original.size;
    const buffer = fits ? scratch : new ArrayBuffer(original.size + ROOM_TO_GROW);
    const bytes = await original.read(undefined, undefined, buffer);
    const { start, room } = this.#roomFor(name, bytes.length);
    const fresh: Copy = { name, size: original.size, modified: original.modified, start, room, checks: [] };
    for (let at = 0; at < bytes.length; at += BLOCK_SIZE)
      fresh.checks.push(checkValue(fresh, bytes.subarray(at, at + BLOCK_SIZE)));
    if (this.#isFull || !succeeds(() => this.#pack.write(bytes, { at: start }) === bytes.length)) {
      this.#isFull = true;
      return undefined;
    }
    this.#copies.set(name, fresh);
    if (this.#newest) this.#spareBuffers.push(this.#newest.bytes.buffer);
    this.#newest = { copy: fresh, bytes };
    this.#isIndexStale = true;
    return fresh;
  }

  #roomFor(name: string, size: number): Pick<Copy, 'start' | 'room'> {
    const old = this.#copies.get(name);
    if (old && old.room >= size) return old;
    const place = { start: this.#end, room: size + ROOM_TO_GROW };
    this.#end += place.room;
    return place;
  }

  #read(source: Copy, start: number, end: number, scratch?: ArrayBuffer): Bytes | undefined {
    if (start >= end) return new Uint8Array();
    if (scratch && this.#newest?.copy === source) return this.#newest.bytes.subarray(start, end);
    const from = start - (start % BLOCK_SIZE);
    const length = Math.min(source.size, Math.ceil(end / BLOCK_SIZE) * BLOCK_SIZE) - from;
    const blocks =
      scratch && scratch.byteLength >= length ? new Uint8Array(scratch, 0, length) : new Uint8Array(length);
    let isSound = succeeds(() => this.#pack.read(blocks, { at: source.start + from }) === blocks.length);
    for (let at = 0; isSound && at < blocks.length; at += BLOCK_SIZE) {
      isSound = checkValue(source, blocks.subarray(at, at + BLOCK_SIZE)) === source.checks[(from + at) / BLOCK_SIZE];
    }
    if (isSound) return blocks.subarray(start - from, end - from);
    if (this.#copies.get(source.name) === source) {
      this.#copies.delete(source.name);
      this.#isIndexStale = true;
    }
    return undefined;
  }
}

/** The cache is disposable, so a damaged index, or one from another release, counts as empty. */
function readIndex(index: RandomAccessFile): Copy[] {
  try {
    const bytes = new Uint8Array(index.getSize());
    index.read(bytes, { at: 0 });
    return decodeVersionedJson(INDEX, bytes, 'The cache').copies;
  } catch {
    return [];
  }
}

function succeeds(operation: () => boolean | void): boolean {
  try {
    return operation() !== false;
  } catch {
    return false;
  }
}

/** Two running sums, as in Fletcher's checksum. They start from the name and time, so that no copy can pass for another. */
function checkValue({ name, modified }: Copy, block: Uint8Array): number {
  let sum = modified | 0;
  for (let at = 0; at < name.length; at++) sum = (Math.imul(sum, 31) + name.charCodeAt(at)) | 0;
  const aligned = block.byteOffset % 4 === 0 ? block : block.slice();
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
  let sumOfSums = 0;
  for (let at = 0; at < words.length; at++) {
    sum = (sum + words[at]) | 0;
    sumOfSums = (sumOfSums + sum) | 0;
  }
  for (let at = 4 * words.length; at < block.length; at++) sum = (Math.imul(sum, 257) + block[at]) | 0;
  return (sum >>> 0) * 2 ** 21 + (sumOfSums >>> 11);
}
