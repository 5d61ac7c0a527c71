import type { Readable, Writable } from 'node:stream';
import { CALL_COMMAND, encodeAnswer, INTERRUPT } from '../../client/wire-format';
import { messageOf } from '../../common/errors';
import { Queue } from '../../common/queue';
import { Batch, PROMPT } from '../../engine/console/batch';
import type { Listener, Perform, Reply } from '../../engine/console/calls';
import { MAX_BACKLOG } from '../../engine/console/limits';
import { decodeCall } from './decode-call';
import { linesOf } from './standard-streams';

const PIECES_SENT_TOGETHER = 4096;
const LONG_PIECE = 4096;

/**
 * A web page can make a browser send text of its choosing to a local port, but only after a request line or a TLS
 * greeting, which has control characters.
 */
function looksLikeHttp(firstLine: string): boolean {
  const isBinary = [...firstLine.slice(0, 16)].some((character) => character < ' ' && !'\t\r'.includes(character));
  return isBinary || /^[A-Z-]+ [/*]|^Host:| HTTP\/\d\S*\s*$/.test(firstLine);
}

/** One client of the listener: a person or script speaking the prompt protocol, or a Connection. */
export class ClientLine {
  readonly #input: Readable;
  readonly #output: Writable;
  readonly #perform: Perform;
  readonly #queue = new Queue();
  readonly #batch: Batch;
  readonly #unsent: string[] = [];
  #interruption = new AbortController();
  /** The signal that was current when the line now being obeyed arrived. */
  #signal = this.#interruption.signal;
  #backlog = 0;
  #isConnection = false;
  #isDone = false;

  constructor(input: Readable, output: Writable, perform: Perform) {
    this.#input = input;
    this.#output = output;
    this.#perform = perform;
    this.#batch = new Batch(
      (call, listener) => perform(call, listener, this.#signal),
      (_, text) => this.#write(text),
    );
    output.on('error', () => this.#drop()).on('close', () => this.#drop());
  }

  /** Settles once the client has left and its requests are done. */
  async serve(): Promise<void> {
    this.#write(PROMPT);
    try {
      await this.#read();
    } catch {
      this.#drop();
    }
    // A script may close its side and wait for the output. A Connection that closes has gone.
    if (this.#isConnection) this.#interrupt();
    await this.#queue.add(async () => this.#end());
  }

  async #read(): Promise<void> {
    let isFirst = true;
    for await (const lines of linesOf(this.#input.iterator({ destroyOnReturn: false }))) {
      const run: string[] = [];
      for (const line of lines) {
        if (line === INTERRUPT) {
          this.#enqueue(run.splice(0));
          this.#interrupt();
        } else if (isFirst && looksLikeHttp(line)) return this.#drop();
        else run.push(line);
        isFirst &&= line.trim() === '' || line === INTERRUPT;
      }
      this.#enqueue(run);
      if (this.#backlog > MAX_BACKLOG) return this.#drop();
    }
  }

  /** Lines wait as one text: a task for each would take many times the memory of a short line. */
  #enqueue(lines: readonly string[]): void {
    if (lines.length === 0) return;
    const { signal } = this.#interruption;
    const text = lines.join('\n');
    this.#isConnection ||= lines.some((line) => line.startsWith(CALL_COMMAND));
    this.#backlog += text.length + 1;
    this.#queue.add(() => this.#obey(text, signal)).catch(() => this.#drop());
  }

  async #obey(text: string, signal: AbortSignal): Promise<void> {
    this.#backlog -= text.length + 1;
    this.#signal = signal;
    for (const line of this.#isDone ? [] : text.split('\n')) {
      if (line.startsWith(CALL_COMMAND)) await this.#answer(line);
      else if (!(await this.#batch.accept(line))) this.#end(() => this.#input.destroy());
      if (this.#isDone) return;
      this.#write(PROMPT);
    }
  }

  async #answer(line: string): Promise<void> {
    const listener: Listener = (...heard) => this.#write(encodeAnswer({ heard }));
    let reply: Reply;
    try {
      reply = await this.#perform(decodeCall(line), listener, this.#signal);
    } catch (error) {
      reply = { failure: { code: 'invalid', text: messageOf(error) } };
    }
    this.#write(encodeAnswer({ reply }));
  }

  /** For the same reason, short pieces such as prompts are sent together. */
  #write(text: string): void {
    const count = this.#unsent.push(text);
    if (count === 1) setImmediate(() => this.#send());
    if (count === PIECES_SENT_TOGETHER || text.length >= LONG_PIECE) this.#send();
  }

  #send(): void {
    const text = this.#unsent.splice(0).join('');
    if (this.#output.writableLength > MAX_BACKLOG) this.#drop();
    else if (text !== '' && this.#output.writable) this.#output.write(text);
  }

  #end(onEnded?: () => void): void {
    this.#isDone = true;
    this.#send();
    this.#output.end(onEnded);
  }

  #interrupt(): void {
    this.#interruption.abort();
    this.#interruption = new AbortController();
  }

  #drop(): void {
    this.#isDone = true;
    this.#interrupt();
    this.#input.destroy();
  }
}
