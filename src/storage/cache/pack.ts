// A pack is named entries end to end, each with room to grow. Its index gives each entry's place, what it was made
// from, and a check value for every block. An entry that fails its check is forgotten.
import * as v from 'valibot';
import { decodeVersionedJson, encodeVersionedJson, type JsonFormat } from '../../common/versioned-json';
import type { Bytes } from '../directory';

const BLOCK_SIZE = 16_384;
const ROOM_TO_GROW = 2048;

/** A file that can be read and written anywhere, synchronously. */
export interface RandomAccessFile {
  getSize(): number;
  read(into: Bytes, options: { at: number }): number;
  write(bytes: Bytes, options: { at: number }): number;
  truncate(size: number): void;
  close(): void;
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const entry = v.object({
  name: v.string(),
  size: count,
  modified: v.number(),
  /** Tells apart what name, size and time do not. */
  tag: v.optional(v.string()),
  start: count,
  room: count,
  checks: v.array(v.number()),
});

export type Entry = v.InferOutput<typeof entry>;
/** What an entry is made from. */
export type Source = Pick<Entry, 'name' | 'modified' | 'tag'>;

const INDEX: JsonFormat<{ copies: Entry[] }> = { version: 1, schema: v.object({ copies: v.array(entry) }) };

export class Pack {
  readonly #data: RandomAccessFile;
  readonly #index: RandomAccessFile;
  readonly #entries = new Map<string, Entry>();
  #end = 0;
  #isFull = false;
  #isIndexStale = false;

  constructor(data: RandomAccessFile, index: RandomAccessFile) {
    this.#data = data;
    this.#index = index;
    const dataSize = data.getSize();
    const entries = readIndex(index).filter(({ start, size }) => start + size <= dataSize);
    const used = entries.reduce((total, { room }) => total + room, 0);
    if (dataSize > 2 * used) {
      data.truncate(0);
      return;
    }
    for (const known of entries) this.#entries.set(known.name, known);
    this.#end = entries.reduce((end, { start, room }) => Math.max(end, start + room), 0);
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** After a write has failed, no more are tried. */
  get isFull(): boolean {
    return this.#isFull;
  }

  find(name: string): Entry | undefined {
    return this.#entries.get(name);
  }

  /** In place of any entry of that name. Undefined when storage is full. */
  put(source: Source, bytes: Bytes): Entry | undefined {
    if (this.#isFull) return undefined;
    const { start, room } = this.#roomFor(source.name, bytes.length);
    const fresh: Entry = { ...source, size: bytes.length, start, room, checks: [] };
    for (let at = 0; at < bytes.length; at += BLOCK_SIZE)
      fresh.checks.push(checkValue(fresh, bytes.subarray(at, at + BLOCK_SIZE)));
    this.#isFull = !succeeds(() => this.#data.write(bytes, { at: start }) === bytes.length);
    if (this.#isFull) return undefined;
    this.#entries.set(fresh.name, fresh);
    this.#isIndexStale = true;
    return fresh;
  }

  /** The bytes lie in `scratch` if they fit. Undefined when they are damaged, or have been replaced. */
  read(stored: Entry, start: number, end: number, scratch?: ArrayBuffer): Bytes | undefined {
    if (start >= end) return new Uint8Array();
    const from = start - (start % BLOCK_SIZE);
    const length = Math.min(stored.size, Math.ceil(end / BLOCK_SIZE) * BLOCK_SIZE) - from;
    const blocks =
      scratch && scratch.byteLength >= length ? new Uint8Array(scratch, 0, length) : new Uint8Array(length);
    let isSound = succeeds(() => this.#data.read(blocks, { at: stored.start + from }) === blocks.length);
    for (let at = 0; isSound && at < blocks.length; at += BLOCK_SIZE) {
      isSound = checkValue(stored, blocks.subarray(at, at + BLOCK_SIZE)) === stored.checks[(from + at) / BLOCK_SIZE];
    }
    if (isSound) return blocks.subarray(start - from, end - from);
    if (this.#entries.get(stored.name) === stored) {
      this.#entries.delete(stored.name);
      this.#isIndexStale = true;
    }
    return undefined;
  }

  /** Makes the entries so far known to the next visit. */
  writeIndex(): void {
    if (!this.#isIndexStale) return;
    this.#isIndexStale = false;
    const bytes = encodeVersionedJson(INDEX, { copies: [...this.#entries.values()] });
    succeeds(() => this.#index.truncate(this.#index.write(bytes, { at: 0 })));
  }

  close(): void {
    this.writeIndex();
    this.#isFull = true;
    this.#entries.clear();
    this.#data.close();
    this.#index.close();
  }

  #roomFor(name: string, size: number): Pick<Entry, 'start' | 'room'> {
    const old = this.#entries.get(name);
    if (old && old.room >= size) return old;
    const place = { start: this.#end, room: size + ROOM_TO_GROW };
    this.#end += place.room;
    return place;
  }
}

/** A pack is disposable, so a damaged index, or one from a later release, counts as empty. */
function readIndex(index: RandomAccessFile): Entry[] {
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

/** Two running sums, as in Fletcher's checksum. They start from the entry's source, so that none can pass for another. */
function checkValue({ name, modified, tag = '', size }: Entry, block: Uint8Array): number {
  // A tagged entry's size is compared with no file's, so the check must cover it.
  const source = tag ? `${name}${tag}${size}` : name;
  let sum = modified | 0;
  for (let at = 0; at < source.length; at++) sum = (Math.imul(sum, 31) + source.charCodeAt(at)) | 0;
  const aligned = block.byteOffset % 4 === 0 ? block : block.slice();
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
  let sumOfSums = 0;
  let at = 0;
  // Four words a turn take half the time.
  for (const end = (words.length & ~3) | 0; at < end; at += 4) {
    const first = (sum + words[at]) | 0;
    const second = (first + words[at + 1]) | 0;
    const third = (second + words[at + 2]) | 0;
    sum = (third + words[at + 3]) | 0;
    sumOfSums = (sumOfSums + first + second + third + sum) | 0;
  }
  for (; at < words.length; at++) {
    sum = (sum + words[at]) | 0;
    sumOfSums = (sumOfSums + sum) | 0;
  }
  for (at *= 4; at < block.length; at++) sum = (Math.imul(sum, 257) + block[at]) | 0;
  return (sum >>> 0) * 2 ** 21 + (sumOfSums >>> 11);
}
