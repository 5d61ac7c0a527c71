import { MAX_OUTPUT_LENGTH } from '../limits';
import { checkLength, limitError } from './errors';

export type Sink = (text: string) => void;

/** Printing is passed on in pieces of about this many characters. */
const CHUNK_LENGTH = 16_384;

/** Where a session's printing goes. */
export class Output {
  private sink: Sink = () => {};
  private pending = '';
  private written = 0;
  private mark = '';

  /** How many characters have gone to the present sink. */
  get length(): number {
    return this.written + this.pending.length;
  }

  write(text: string): void {
    this.pending += text;
    if (this.mark !== '') this.pending += this.mark;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  flush(): void {
    const text = this.pending;
    if (text === '') return;
    this.pending = '';
    this.written += text.length;
    if (this.written > MAX_OUTPUT_LENGTH) throw limitError('Output passed', MAX_OUTPUT_LENGTH, 'characters');
    this.sink(text);
  }

  /** Sends what `work` prints to `sink`, with `mark` after each thing printed. */
  redirect<Result>(sink: Sink, work: () => Result, mark = ''): Result {
    const { sink: outerSink, pending, written, mark: outerMark } = this;
    this.mark = mark;
    this.sink = sink;
    this.pending = '';
    this.written = 0;
    try {
      return work();
    } finally {
      try {
        this.flush();
      } finally {
        this.sink = outerSink;
        this.mark = outerMark;
        this.pending = pending;
        this.written = written;
      }
    }
  }

  /** What `work` prints. */
  capture(work: () => unknown, mark = ''): string {
    let captured = '';
    this.redirect(
      (text) => {
        checkLength(captured.length + text.length);
        // Reading a character makes the engine join the chunk's many small pieces, which frees them.
        text.charCodeAt(0);
        captured += text;
      },
      work,
      mark,
    );
    return captured;
  }
}
