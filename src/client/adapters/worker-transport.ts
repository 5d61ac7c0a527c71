import { type Endpoint, type Remote, wrap } from 'comlink';
import { TickerlensError } from '../../common/errors';
import type { Call, Listener, Reply } from '../../engine/console/calls';
import { type Transport, whileListening } from '../transport';
import { StopFlags } from './stop-flags';
import { carryErrorCodes } from './wire';

/** What a busy worker can read: shared memory where there is any, and else a file that a stop deletes. */
export type StopFlag = Int32Array | File | undefined;

export interface VisionEndpoint {
  perform(call: Call, flag: StopFlag): Promise<Reply>;
}

/** A browser's Worker, or Node's. */
export interface AnyWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface NodeWorker extends AnyWorker {
  on(event: string, listener: (data: unknown) => void): unknown;
}

type Handler = (event: { data?: unknown; message?: string }) => void;

function listen(worker: AnyWorker, event: 'message' | 'error' | 'exit', handler: Handler): void {
  if ('addEventListener' in worker) (worker as Worker).addEventListener(event, handler as () => void);
  else (worker as NodeWorker).on(event, (data) => handler({ data, message: (data as Error | null)?.message }));
}

export class WorkerTransport implements Transport {
  readonly #worker: AnyWorker;
  readonly #remote: Remote<VisionEndpoint>;
  #fileFlags: StopFlags | undefined;
  #pending: { listener: Listener; reject: (error: Error) => void } | undefined;
  #loss: TickerlensError | undefined;

  constructor(worker: AnyWorker) {
    const handlers = new Set<Handler>();
    const endpoint = {
      postMessage: (message: unknown) => worker.postMessage(message),
      addEventListener: (_: string, handler: Handler) => handlers.add(handler),
      removeEventListener: (_: string, handler: Handler) => handlers.delete(handler),
    };
    listen(worker, 'message', (event) => {
      const heard = (event.data as { heard?: Parameters<Listener> } | null)?.heard;
      if (heard) this.#pending?.listener(...heard);
      else for (const handler of handlers) handler(event);
    });
    listen(worker, 'error', ({ message }) => this.#lose(`The worker failed: ${message ?? 'its script did not load'}`));
    listen(worker, 'exit', () => this.#lose('The worker has ended.'));
    carryErrorCodes();
    this.#worker = worker;
    this.#remote = wrap<VisionEndpoint>(endpoint as unknown as Endpoint);
  }

  get isOpen(): boolean {
    return !this.#loss;
  }

  async perform(call: Call, listener: Listener, signal: AbortSignal): Promise<Reply> {
    if (typeof SharedArrayBuffer === 'function') {
      const flag = new Int32Array(new SharedArrayBuffer(4));
      return whileListening(signal, () => Atomics.store(flag, 0, 1), this.#send(call, listener, flag));
    }
    const flag = await (this.#fileFlags ??= new StopFlags()).take();
    return whileListening(signal, () => flag?.raise(), this.#send(call, listener, flag?.file)).finally(flag?.release);
  }

  async close(): Promise<void> {
    this.#lose('The connection was closed.');
    await this.#worker.terminate();
  }

  #send(call: Call, listener: Listener, flag: StopFlag): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.#loss) throw this.#loss;
      this.#pending = { listener, reject };
      this.#remote.perform(call, flag).then(resolve, reject);
    });
  }

  #lose(reason: string): void {
    this.#loss ??= new TickerlensError('network', reason);
    this.#pending?.reject(this.#loss);
  }
}
