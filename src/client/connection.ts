import { childTransport, socketTransport } from '#client-platform';
import { TickerlensError } from '../common/errors';
import { throwIfStopped } from '../common/job';
import { Queue } from '../common/queue';
import type { Call, Listener, Task } from '../engine/console/calls';
import { type AnyWorker, WorkerTransport } from './adapters/worker-transport';
import { asType, type Cell, type CellOf, type CellType } from './cells';
import { type ExtractSettings, ExtractWorkspace } from './extract-workspace';
import { openEvaluator, type SessionOptions } from './local-session';
import type { Transport } from './transport';

/** The surroundings of one call. */
export interface CallOptions {
  /** The date as of which to run: 20250531, "2025-05-31", "2505" or "-1 monthEnds". Today by default. */
  readonly date?: string | number;
  /** The id of the currency for monetary values. Each entity's own by default. */
  readonly currency?: string;
  /** Stops this call. */
  readonly signal?: AbortSignal;
  /** Stops this call after it has run for so many milliseconds. */
  readonly timeout?: number;
  /** Hears what is printed, in pieces, while the call runs. */
  readonly onOutput?: (text: string) => void;
  /** Hears of a message that was not found and the like, after which a program goes on. */
  readonly onWarning?: (text: string) => void;
}

/**
 * A Vision session, wherever it runs. Calls are carried out in the order in which they were made.
 * A call that fails rejects with a `TickerlensError`: `invalid` for a syntax error, `cancelled` after a stop,
 * `network` once the connection is lost.
 */
export class Connection {
  readonly #transport: Transport;
  readonly #queue = new Queue();
  #interruption = new AbortController();
  #isClosed = false;

  private constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Starts a session in this thread, which a running call therefore blocks. */
  static async open(options: SessionOptions = {}): Promise<Connection> {
    const evaluator = await openEvaluator(options);
    return Connection.#over({
      isOpen: true,
      perform: (call, listener, signal) => evaluator.perform(call, listener, { signal }),
      close: async () => undefined,
    });
  }

  /** Connects to a worker that has called `exposeVision`. Disconnecting ends the worker. */
  static overWorker(worker: AnyWorker): Promise<Connection> {
    return Connection.#over(new WorkerTransport(worker));
  }

  /**
   * Starts a session in a child process, under Node. The command must come down to `tickerlens vision`, as
   * `spawn('ssh', ['host', 'tickerlens', 'vision'])` does. `--listen -` is added to its arguments.
   */
  static async spawn(command: string, args: readonly string[], { cwd }: { cwd?: string } = {}): Promise<Connection> {
    return Connection.#over(childTransport(command, args, cwd));
  }

  /** Connects to `tickerlens vision --listen PORT`, under Node. */
  static async connect(port: number, host = '127.0.0.1'): Promise<Connection> {
    return Connection.#over(await socketTransport(port, host));
  }

  /** An empty request shows that the session has started. */
  static async #over(transport: Transport): Promise<Connection> {
    const connection = new Connection(transport);
    try {
      await connection.execute('');
      return connection;
    } catch (error) {
      await transport.close();
      throw error;
    }
  }

  get isConnected(): boolean {
    return !this.#isClosed && this.#transport.isOpen;
  }

  /** Runs a request and gives what it printed. */
  submit(request: string, options: CallOptions = {}): Promise<string> {
    return this.#printedBy({ kind: 'run', source: request }, options);
  }

  /** Runs a request without keeping what it prints. */
  async execute(request: string, options: CallOptions = {}): Promise<void> {
    await this.#call({ kind: 'run', source: request }, options);
  }

  /** Runs a file of Vision code that the session can reach, and gives what it printed. */
  include(path: string, options: CallOptions = {}): Promise<string> {
    return this.#printedBy({ kind: 'include', path }, options);
  }

  /**
   * The value of an item for one entity; null for NA, and for a value that is not of the `type` asked for.
   * @param item A Vision expression, or `expression@date@currency@path` as in an extract.
   */
  async getValue<Type extends CellType | undefined = undefined>(
    entityType: string,
    id: string,
    item: string,
    options: CallOptions & { readonly type?: Type } = {},
  ): Promise<CellOf<Type>> {
    const request = { orientation: 'IT', entityType, entity: id, items: [item], dates: ['+0 days'] } as const;
    const [[cell]] = (await this.#call({ kind: 'extract', request }, options)) as Cell[][];
    return asType(cell, options.type) as CellOf<Type>;
  }

  /** A new workspace for tables of entities, items and dates. */
  extract(settings: ExtractSettings = {}): ExtractWorkspace {
    return new ExtractWorkspace(
      (request, options) => this.#call({ kind: 'extract', request }, options) as Promise<Cell[][]>,
      settings,
    );
  }

  /** Stops the running call and those that wait. The session and its variables live on. */
  interrupt(): void {
    this.#interruption.abort();
    this.#interruption = new AbortController();
  }

  /** Stops all calls and lets go of the session. */
  async disconnect(): Promise<void> {
    this.#isClosed = true;
    this.interrupt();
    await this.#transport.close();
  }

  async #printedBy(task: Task, options: CallOptions): Promise<string> {
    const pieces: string[] = [];
    const onOutput = (text: string): void => {
      pieces.push(text);
      options.onOutput?.(text);
    };
    await this.#call(task, { ...options, onOutput });
    return pieces.join('');
  }

  #call(task: Task, options: CallOptions): Promise<unknown> {
    const { date, currency, timeout, onOutput, onWarning } = options;
    const call: Call = { ...task, date: date?.toString(), currency, timeout };
    const failure = new AbortController();
    const signal = AbortSignal.any([this.#interruption.signal, failure.signal, options.signal ?? []].flat());
    const listener: Listener = (stream, text) => {
      try {
        (stream === 'output' ? onOutput : onWarning)?.(text);
      } catch (error) {
        failure.abort(error);
      }
    };
    return this.#queue.add(async () => {
      if (!this.isConnected) throw new TickerlensError('network', 'The connection is closed.');
      throwIfStopped({ signal });
      const reply = await this.#transport.perform(call, listener, signal);
      failure.signal.throwIfAborted();
      if (reply.failure)
        throw new TickerlensError(reply.failure.code, reply.failure.text.replace(/^>>> (.*) <<</, '$1').trimEnd());
      return reply.value;
    });
  }
}
