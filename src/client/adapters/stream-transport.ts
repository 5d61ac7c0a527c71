import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { messageOf, TickerlensError } from '../../common/errors';
import type { Call, Listener, Reply } from '../../engine/console/calls';
import { type Transport, whileListening } from '../transport';
import { decodeAnswer, encodeCall, INTERRUPT } from '../wire-format';

const KEPT_ERROR_LENGTH = 2000;
const EXIT_WAIT_MS = 2000;

interface Pending {
  readonly listener: Listener;
  readonly resolve: (reply: Reply) => void;
  readonly reject: (error: Error) => void;
}

/** Speaks to `tickerlens vision --listen` through a pair of streams. */
class StreamTransport implements Transport {
  readonly #output: Writable;
  readonly #hangUp: () => Promise<unknown>;
  #pending: Pending | undefined;
  #loss: TickerlensError | undefined;

  constructor(input: Readable, output: Writable, hangUp: () => Promise<unknown>) {
    this.#output = output;
    this.#hangUp = hangUp;
    // The owner of the streams reports their end, with its cause.
    output.on('error', () => undefined);
    createInterface({ input, crlfDelay: Infinity })
      .on('line', (line) => this.#hear(line))
      .on('error', () => undefined);
  }

  get isOpen(): boolean {
    return !this.#loss;
  }

  perform(call: Call, listener: Listener, signal: AbortSignal): Promise<Reply> {
    const reply = new Promise<Reply>((resolve, reject) => {
      if (this.#loss) throw this.#loss;
      this.#pending = { listener, resolve, reject };
      this.#output.write(encodeCall(call));
    });
    return whileListening(signal, () => this.#output.write(`${INTERRUPT}\n`), reply);
  }

  async close(): Promise<void> {
    if (this.#loss) return;
    this.lose('The connection was closed.');
    this.#output.end(`${INTERRUPT}\nQUIT\n`);
    await this.#hangUp();
  }

  lose(reason: string): void {
    this.#loss ??= new TickerlensError('network', reason);
    this.#pending?.reject(this.#loss);
  }

  #hear(line: string): void {
    try {
      const answer = decodeAnswer(line);
      if (answer && 'reply' in answer) this.#pending?.resolve(answer.reply);
      else if (answer) this.#pending?.listener(...answer.heard);
    } catch (error) {
      this.lose(`The session sent a damaged answer: ${messageOf(error)}`);
      this.#output.end();
    }
  }
}

/** Waits for `ended`, and after a while insists. */
function politely(ended: Promise<unknown>, insist: () => void): () => Promise<void> {
  return async () => {
    const timer = setTimeout(insist, EXIT_WAIT_MS);
    await ended;
    clearTimeout(timer);
  };
}

export function childTransport(command: string, args: readonly string[], cwd?: string): Transport {
  const child = spawn(command, [...args, '--listen', '-'], { cwd });
  const ended = new Promise((resolve) => child.on('close', resolve));
  const transport = new StreamTransport(
    child.stdout,
    child.stdin,
    politely(ended, () => child.kill('SIGKILL')),
  );
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (errors = (errors + text).slice(-KEPT_ERROR_LENGTH)));
  child.on('error', (error) => transport.lose(`Cannot start ${command}: ${error.message}`));
  child.on('close', (code, signal) =>
    transport.lose(`The session ended (${signal ?? `exit code ${code}`}). ${errors}`.trim()),
  );
  return transport;
}

export async function socketTransport(port: number, host: string): Promise<Transport> {
  const socket = connect({ port, host, noDelay: true });
  await once(socket, 'connect').catch((error: unknown) => {
    throw new TickerlensError('network', `Cannot connect to ${host}:${port}: ${messageOf(error)}`, { cause: error });
  });
  const ended = new Promise((resolve) => socket.on('close', resolve));
  const transport = new StreamTransport(
    socket,
    socket,
    politely(ended, () => socket.destroy()),
  );
  socket.on('close', () => transport.lose(`The session at ${host}:${port} has closed the connection.`));
  return transport;
}
