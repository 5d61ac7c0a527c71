import { MAX_OUTPUT_LENGTH } from '../limits';
import { checkLength, limitError } from './errors';

export type Sink = (text: string) => void;

/** Printing is passed on in pieces of about this many characters. */
const CHUNK_LENGTH = 8192;
/** Longer text is passed on as it is. */
export const WIDEST_FIELD = 256;
const BLANK = 32;

const CAPACITY = 2 * CHUNK_LENGTH + 2 * WIDEST_FIELD;
const FIRST_SURROGATE = 0xd800;

const decoder = new TextDecoder();
const asciiBytes = new Uint8Array(CAPACITY);

function decode(codes: Uint16Array, isAscii: boolean): string {
  if (!isAscii || codes.length <= WIDEST_FIELD) return Reflect.apply(String.fromCharCode, undefined, codes);
  asciiBytes.set(codes);
  return decoder.decode(asciiBytes.subarray(0, codes.length));
}

/** Where a session's printing goes. It gathers characters in one buffer, since joining millions of short strings is slow. */
export class Output {
  /** UTF-16 code units. Those before `start` belong to the work around a redirection, and those from `end` are blanks. */
  readonly codes = new Uint16Array(CAPACITY).fill(BLANK);
  private start = 0;
  private end = 0;
  /** All the codes of the buffer, or-ed together. */
  private bitsUsed = 0;
  private sink: Sink = () => {};
  private written = 0;
  private mark = '';

  write(text: string): void {
    if (text.length > WIDEST_FIELD) {
      this.flush();
      this.emit(text + this.mark);
    } else {
      this.copy(text, this.writeField(text.length));
    }
  }

  /** Prints up to WIDEST_FIELD blanks, and answers where in `codes` they are, for the caller to fill in at once. */
  writeField(width: number): number {
    if (this.end - this.start >= CHUNK_LENGTH) this.flush();
    const at = this.end;
    this.end = at + width;
    if (this.mark !== '') this.copy(this.mark, this.end++);
    return at;
  }

  /** Prints `text` at `offset` in such a field, unless one of its characters may take two codes. Answers whether it did. */
  writeTextField(text: string, offset: number, width: number): boolean {
    const at = this.writeField(width);
    if (this.copy(text, at + offset) < FIRST_SURROGATE) return true;
    this.takeBack(at);
    return false;
  }

  flush(): void {
    const { start, end } = this;
    if (start === end) return;
    const text = decode(this.codes.subarray(start, end), this.bitsUsed < 0x80);
    this.takeBack(start);
    if (start === 0) this.bitsUsed = 0;
    this.emit(text);
  }

  /** Sends what `work` prints to `sink`, with the character `mark` after each thing printed. */
  redirect<Result>(sink: Sink, work: () => Result, mark = ''): Result {
    if (this.end > CHUNK_LENGTH) this.flush();
    const { sink: outerSink, start, end, written, mark: outerMark } = this;
    this.sink = sink;
    this.start = end;
    this.written = 0;
    this.mark = mark;
    try {
      return work();
    } finally {
      try {
        this.flush();
      } finally {
        this.sink = outerSink;
        this.start = start;
        this.takeBack(end);
        this.written = written;
        this.mark = outerMark;
      }
    }
  }

  /** What `work` prints. */
  capture(work: () => unknown, mark = ''): string {
    let captured = '';
    const append: Sink = (text) => {
      checkLength(captured.length + text.length);
      captured += text;
    };
    this.redirect(append, work, mark);
    return captured;
  }

  /** Answers the codes of the text, or-ed together. */
  private copy(text: string, at: number): number {
    const { codes } = this;
    let bits = 0;
    for (let index = 0; index < text.length; index++) bits |= codes[at + index] = text.charCodeAt(index);
    this.bitsUsed |= bits;
    return bits;
  }

  private takeBack(from: number): void {
    this.codes.fill(BLANK, from, this.end);
    this.end = from;
  }

  private emit(text: string): void {
    this.written += text.length;
    if (this.written > MAX_OUTPUT_LENGTH) throw limitError('Output passed', MAX_OUTPUT_LENGTH, 'characters');
    this.sink(text);
  }
}
