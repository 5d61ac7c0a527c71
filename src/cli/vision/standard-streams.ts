import { writeSync } from 'node:fs';
import { TickerlensError } from '../../common/errors';
import type { Listener } from '../../engine/console/calls';
import { MAX_REQUEST_LENGTH } from '../../engine/console/limits';
import { decodeText, utf16Of } from '../../tables/read/decode';
import { splitLines } from '../../vision/text/parsing';
import { EXIT } from '../command';

const LINE_FEED = 10;
const RETRY_MS = 1;

/** A stream would gather in memory what a slow reader has not taken, since a request never yields to it. */
function writeFully(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') process.exit(EXIT.done);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

export const toStandardStreams: Listener = (kind, text) => {
  const stream = kind === 'output' ? process.stdout : process.stderr;
  if (stream.isTTY) stream.write(text);
  else writeFully(stream.fd, text);
};

/** Turns UTF-16 into UTF-8, since the byte of a line feed may there be half of any character. */
async function* withoutUtf16(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let isFirst = true;
  let decoder: TextDecoder | undefined;
  for await (const chunk of input) {
    const encoding = isFirst && utf16Of(chunk);
    if (encoding) decoder = new TextDecoder(encoding);
    isFirst = false;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

const decodeLines = (chunks: Buffer[]): string[] =>
  splitLines(decodeText(Buffer.concat(chunks)).text.replace(/\r\n?/g, '\n'));

/** The lines of a stream, as soon as each is whole, in whatever encoding a script was saved. */
export async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string[]> {
  let held: Buffer[] = [];
  let heldLength = 0;
  for await (const chunk of withoutUtf16(input)) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      yield decodeLines([...held, chunk.subarray(0, end)]);
      [held, heldLength] = [[], 0];
    }
    held.push(chunk.subarray(end));
    heldLength += chunk.length - end;
    if (heldLength > MAX_REQUEST_LENGTH) {
      throw new TickerlensError('limit', `A line of input may have at most ${MAX_REQUEST_LENGTH} characters.`);
    }
  }
  yield decodeLines(held);
}
