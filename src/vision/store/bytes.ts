import { TickerlensError } from '../../common/errors';
import type { Bytes } from '../../storage/directory';

const MORE = 0x80;
const MAX_COUNT_BYTES = 5;
/** A longer block is not copied until the end. */
const LONGEST_COPIED_BLOCK = 1024;

export function malformed(how: string): TickerlensError {
  return new TickerlensError('invalid', `The saved data cannot be read: ${how}.`);
}

/** Little-endian numbers, and counts of seven bits a byte, lowest first. */
export class ByteWriter {
  readonly #bytes = new Uint8Array(1 << 16);
  readonly #view = new DataView(this.#bytes.buffer);
  #length = 0;
  /** Kept as they are until the end, so that a large column is copied once only. */
  readonly #parts: Uint8Array[] = [];

  byte(value: number): void {
    this.#reserve(1);
    this.#bytes[this.#length++] = value;
  }

  count(value: number): void {
    this.#reserve(MAX_COUNT_BYTES);
    for (; value >= MORE; value >>>= 7) this.#bytes[this.#length++] = value | MORE;
    this.#bytes[this.#length++] = value;
  }

  double(value: number): void {
    this.#reserve(8);
    this.#view.setFloat64(this.#length, value, true);
    this.#length += 8;
  }

  /** A count of bytes, then the bytes, which must not change before `finish`. */
  block(bytes: Uint8Array): void {
    this.count(bytes.length);
    if (bytes.length <= LONGEST_COPIED_BLOCK) {
      this.#reserve(bytes.length);
      this.#bytes.set(bytes, this.#length);
      this.#length += bytes.length;
    } else {
      this.#flush();
      this.#parts.push(bytes);
    }
  }

  /** All that was written, in pieces. */
  finish(): Uint8Array[] {
    this.#flush();
    return this.#parts;
  }

  #reserve(size: number): void {
    if (this.#length + size > this.#bytes.length) this.#flush();
  }

  #flush(): void {
    this.#parts.push(this.#bytes.slice(0, this.#length));
    this.#length = 0;
  }
}

export class ByteReader {
  readonly #bytes: Bytes;
  readonly #view: DataView;
  #offset = 0;

  constructor(bytes: Bytes) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  byte(): number {
    return this.#bytes[this.#advance(1)];
  }

  count(): number {
    let value = 0;
    for (let shift = 0; shift < 7 * MAX_COUNT_BYTES; shift += 7) {
      const byte = this.byte();
      value |= (byte & ~MORE) << shift;
      if (byte < MORE) return value >>> 0;
    }
    throw malformed('a count is too long');
  }

  /** The number of things that follow. Each takes a byte at least, so a wrong length cannot exhaust memory. */
  length(): number {
    const length = this.count();
    if (length > this.remaining) throw malformed('it ends too soon');
    return length;
  }

  double(): number {
    return this.#view.getFloat64(this.#advance(8), true);
  }

  block(): Bytes {
    const length = this.count();
    const start = this.#advance(length);
    return this.#bytes.subarray(start, start + length);
  }

  #advance(size: number): number {
    if (size > this.remaining) throw malformed('it ends too soon');
    return (this.#offset += size) - size;
  }
}
