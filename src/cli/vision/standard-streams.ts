import { writeSync } from 'node:fs';
import { TickerlensError } from '../../common/errors';
import type { Listener } from '../../engine/console/calls';
import { MAX_REQUEST_LENGTH } from '../../engine/console/limits';
import { decodeText } from '../../tables/read/decode';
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

/** The length of the whole lines at the start of `bytes`. In UTF-16 a line feed is followed by a zero. */
function wholeLinesIn(bytes: Buffer): number {
  const end = bytes.lastIndexOf(LINE_FEED) + 1;
  return end > 0 && bytes[end] === 0 ? end + 1 : end;
}

const decodeLines = (chunks: Buffer[]): string[] =>
  splitLines(decodeText(Buffer.concat(chunks)).text.replace(/\r\n?/g, '\n'));

/** The lines of a stream, as soon as each is whole, in whatever encoding a script was saved. */
export async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string[]> {
  let held: Buffer[] = [];
  let heldLength = 0;
  for await (const chunk of input) {
    const end = wholeLinesIn(chunk);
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
