import type { Bytes } from '../../../storage/directory';
import { concatBytes } from '../../../storage/files';
import { numberOf, textOf } from '../../runtime/conversions';
import { checkLength } from '../../runtime/errors';
import type { Instance } from '../../runtime/objects';
import { integer, type Value } from '../../runtime/values';
import type { Session } from '../../session';

const LINE_FEED = 10;
const FIRST_LINE_GUESS = 512;

/** The properties of a channel. They hold all its state, so that a saved database can keep one. */
export const CHANNEL_PROPERTIES = {
  fileName: 'The name of the file; NA once the channel is closed.',
  options: 'The option letters with which the file was opened.',
  seekOffset: 'The position, counted from 1, of the next byte to read or write.',
  trimFormat: 'Which blanks leave the strings that are read: Leading, Trailing, Bounding or NA.',
};

export const allowsWriting = (options: string): boolean => /[wact]/.test(options);

/** Reads and writes the file of an open channel. A position of 0 stands for the channel's own. */
export class FileChannel {
  private readonly session: Session;
  private readonly channel: Instance;
  private readonly path: string;
  private readonly options: string;

  constructor(session: Session, channel: Instance) {
    this.session = session;
    this.channel = channel;
    this.path = textOf(this.get('fileName')) ?? '';
    this.options = textOf(this.get('options')) ?? '';
  }

  get isOpen(): boolean {
    return this.path !== '';
  }

  get bytesLeft(): number {
    return Math.max(0, this.size - this.startOf(0));
  }

  get(name: keyof typeof CHANNEL_PROPERTIES): Value {
    return this.channel.cls.property(name).get(this.channel);
  }

  set(name: keyof typeof CHANNEL_PROPERTIES, value: Value): void {
    this.channel.cls.property(name).set(this.channel, value);
  }

  /** Undefined unless there are that many bytes. Infinity takes all that are left. */
  read(count: number, position: number): Bytes | undefined {
    const start = this.startOf(position);
    const bytes = this.bytesAt(start, count);
    if (!bytes?.length || (bytes.length < count && count !== Infinity)) return undefined;
    this.moveTo(start + bytes.length);
    return bytes;
  }

  /** The next line with its end. */
  readLine(position: number): Bytes | undefined {
    const start = this.startOf(position);
    for (let count = FIRST_LINE_GUESS; ; count *= 8) {
      const bytes = this.bytesAt(start, count);
      if (!bytes?.length) return undefined;
      const end = bytes.indexOf(LINE_FEED) + 1;
      if (end === 0 && bytes.length === count) continue;
      this.moveTo(start + (end || bytes.length));
      return bytes.subarray(0, end || bytes.length);
    }
  }

  /** Answers the number of bytes written. */
  write(bytes: Bytes, position: number): Value {
    if (!allowsWriting(this.options))
      return this.session.warn(`The channel to "${this.path}" is open for reading only`);
    this.session.willChange();
    const { files } = this.session;
    const { size } = this;
    const start = this.options.includes('a') ? size : this.startOf(position);
    if (start === size) {
      files.append(this.path, bytes);
    } else {
      checkLength(start);
      const old = files.read(this.path) ?? new Uint8Array();
      const contents = concatBytes([old, new Uint8Array(Math.max(0, start + bytes.length - size))]);
      contents.set(bytes, start);
      files.write(this.path, contents);
    }
    this.moveTo(start + bytes.length);
    return integer(bytes.length);
  }

  private get size(): number {
    return this.session.files.size(this.path) ?? 0;
  }

  private bytesAt(start: number, count: number): Bytes | undefined {
    const isReadable = this.options.includes('r') || !allowsWriting(this.options);
    return isReadable ? this.session.files.read(this.path, start, start + count) : undefined;
  }

  private startOf(position: number): number {
    return Math.max(0, Math.trunc(position || (numberOf(this.get('seekOffset')) ?? 1)) - 1);
  }

  private moveTo(index: number): void {
    this.set('seekOffset', integer(index + 1) ?? index + 1);
  }
}
