import type { Readable, Writable } from 'node:stream';
import { CALL_COMMAND, encodeAnswer, INTERRUPT } from '../../client/wire-format';
import { Queue } from '../../client/transport';
import { messageOf } from '../../common/errors';
import { Batch, PROMPT } from '../../engine/console/batch';
import type { Listener, Perform, Reply } from '../../engine/console/calls';
import { MAX_BACKLOG } from '../../engine/console/limits';
import { decodeCall } from './decode-call';
import { linesOf } from './standard-streams';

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
    await this.#queue.add(async () => void this.#output.end());
  }

  async #read(): Promise<void> {
    let isFirst = true;
    for await (const lines of linesOf(this.#input.iterator({ destroyOnReturn: false }))) {
      for (const line of lines) {
        if (line === INTERRUPT) this.#interrupt();
        else if ((isFirst && looksLikeHttp(line)) || this.#backlog > MAX_BACKLOG) return this.#drop();
        else this.#enqueue(line);
        isFirst &&= line.trim() === '' || line === INTERRUPT;
      }
    }
  }

  #enqueue(line: string): void {
    const { signal } = this.#interruption;
    this.#isConnection ||= line.startsWith(CALL_COMMAND);
    this.#backlog += line.length + 1;
    const obey = async (): Promise<void> => {
      this.#backlog -= line.length + 1;
      if (this.#isDone) return;
      this.#signal = signal;
      if (line.startsWith(CALL_COMMAND)) await this.#answer(line);
      else this.#isDone = !(await this.#batch.accept(line));
      if (this.#isDone) this.#output.end(() => this.#input.destroy());
      else this.#write(PROMPT);
    };
    this.#queue.add(obey).catch(() => this.#drop());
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

  #write(text: string): void {
    if (this.#output.writableLength > MAX_BACKLOG) this.#drop();
    else if (this.#output.writable) this.#output.write(text);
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
