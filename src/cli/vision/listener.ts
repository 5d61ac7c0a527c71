import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { parentPort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { exposeEvaluator } from '../../client/adapters/expose-evaluator';
import { WorkerTransport } from '../../client/adapters/worker-transport';
import { messageOf, TickerlensError } from '../../common/errors';
import { Queue } from '../../common/queue';
import { Batch } from '../../engine/console/batch';
import type { Listener, Perform } from '../../engine/console/calls';
import type { Evaluator } from '../../engine/console/evaluator';
import { ClientLine } from './client-line';

const LOOPBACK = '127.0.0.1';

const toErrorStream: Listener = (_, text) => void process.stderr.write(text);

/** The session that all clients share. It runs in a worker, so that this thread hears interruptions. */
class SharedSession {
  readonly lost: Promise<never>;
  readonly #transport: WorkerTransport;
  readonly #queue = new Queue();
  #running: AbortController | undefined;

  constructor() {
    const worker = new Worker(realpathSync(process.argv[1]), { argv: process.argv.slice(2) });
    this.#transport = new WorkerTransport(worker);
    this.lost = new Promise((_, reject) => worker.on('error', reject));
  }

  readonly perform: Perform = (call, listener, signal) =>
    this.#queue.add(async () => {
      if (signal?.aborted) return { failure: { code: 'cancelled', text: '>>> Stopped. <<<\n' } };
      this.#running = new AbortController();
      const either = AbortSignal.any([this.#running.signal, signal ?? []].flat());
      return this.#transport.perform(call, listener, either).finally(() => (this.#running = undefined));
    });

  /** False when no request is running. */
  stopRequest(): boolean {
    this.#running?.abort();
    return this.#running !== undefined;
  }

  close(): Promise<void> {
    return this.#transport.close();
  }
}

/** Ctrl-C stops the running request, or when there is none the listener. */
async function servePort(port: number, session: SharedSession): Promise<void> {
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    void new ClientLine(socket.unref(), socket, session.perform).serve();
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw new TickerlensError('network', `Cannot listen on port ${port}: ${messageOf(error)}`);
  });
  process.stderr.write(`Listening on ${LOOPBACK}:${(server.address() as AddressInfo).port}\n`);
  server.unref();
  await new Promise<void>((resolve) => process.on('SIGINT', () => session.stopRequest() || resolve()));
  server.close();
}

/** Serves a port, or with `-` the one client on standard input and output. The command runs again in the worker. */
export async function listen(where: number | '-', startup: string, open: () => Promise<Evaluator>): Promise<void> {
  if (parentPort) return exposeEvaluator(open(), parentPort as unknown as Endpoint);
  const session = new SharedSession();
  const serve = async (): Promise<void> => {
    const { failure } = await session.perform({ kind: 'run', source: '' }, toErrorStream);
    if (failure) throw new TickerlensError(failure.code, failure.text.trim());
    await new Batch(session.perform, toErrorStream).run(startup);
    return where === '-'
      ? new ClientLine(process.stdin, process.stdout, session.perform).serve()
      : servePort(where, session);
  };
  try {
    await Promise.race([serve(), session.lost]);
  } finally {
    await session.close();
  }
}
