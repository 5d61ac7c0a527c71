import { proxy, wrap, type Remote } from 'comlink';
import { TickerlensError } from '../../common/errors';
import { throwIfStopped, type Job } from '../../common/job';
import type { Service, ServiceName } from '../../engine/engine';
import type { WorkspaceEvent } from '../../engine/workspace';
import { StopFlags } from './stop-flags';
import {
  carryErrorCodes,
  carrySinks,
  isSendableSink,
  type EngineEndpoint,
  type JobTicket,
  type WorkerNews,
} from './wire';

/** A service in the worker: its methods, each answering a promise. */
export type RemoteService<Name extends ServiceName> = {
  readonly [Method in keyof Service<Name>]: Service<Name>[Method] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | null)?.[name] === 'function';

function isJob(value: unknown): value is Job {
  return (value as Job | null)?.signal instanceof AbortSignal || hasMethod(value, 'onProgress');
}

/** Callbacks and other sinks stay in the page, and the worker calls back. */
function forWorker(argument: unknown): unknown {
  if (isSendableSink(argument)) return argument;
  return typeof argument === 'function' || hasMethod(argument, 'write') ? proxy(argument as object) : argument;
}

/** The page's end of the line to a worker that runs `exposeEngine`. */
export class EngineConnection {
  readonly #endpoint: Remote<EngineEndpoint>;
  readonly #failures = new Set<(error: Error) => void>();
  readonly #listeners = new Set<(event: WorkspaceEvent) => void>();
  readonly #jobs = new Map<number, Job>();
  readonly #stopFlags = new StopFlags();
  #jobCount = 0;
  #startFailure?: Error;

  constructor(worker: Worker) {
    carryErrorCodes();
    carrySinks();
    this.#endpoint = wrap<EngineEndpoint>(worker);
    worker.addEventListener(
      'message',
      ({ data }: MessageEvent<{ news?: WorkerNews }>) => data.news && this.#hear(data.news),
    );
    worker.addEventListener('error', (event) => {
      // An exception inside the worker is an ErrorEvent. A plain event means that its script did not load.
      if (event instanceof ErrorEvent) return;
      this.#startFailure = new TickerlensError(
        'network',
        'Part of Tickerlens did not load. Check the connection and reload the page.',
      );
      for (const fail of this.#failures) fail(this.#startFailure);
    });
  }

  service<Name extends ServiceName>(name: Name): RemoteService<Name> {
    // Without the exception for `then`, awaiting the service would call the worker.
    const get = (_target: object, method: string): unknown =>
      method === 'then' ? undefined : (...args: unknown[]) => this.#call(name, method, args);
    return new Proxy({}, { get }) as RemoteService<Name>;
  }

  /** Gives the function that unsubscribes. */
  subscribe(listener: (event: WorkspaceEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #hear(news: WorkerNews): void {
    if ('event' in news) for (const listener of this.#listeners) listener(news.event);
    else this.#jobs.get(news.jobId)?.onProgress?.(news.progress);
  }

  async #call(service: ServiceName, method: string, args: unknown[]): Promise<unknown> {
    const job = args.find(isJob);
    if (!job) return this.#send(service, method, args);
    const flag = job.signal && (await this.#stopFlags.take());
    const ticket: JobTicket = { jobId: ++this.#jobCount, stopFlag: flag?.file };
    const stop = (): void => {
      flag?.raise();
      void this.#endpoint.stop(ticket.jobId);
    };
    this.#jobs.set(ticket.jobId, job);
    job.signal?.addEventListener('abort', stop);
    try {
      throwIfStopped(job);
      return await this.#send(service, method, args.with(args.indexOf(job), ticket));
    } finally {
      job.signal?.removeEventListener('abort', stop);
      this.#jobs.delete(ticket.jobId);
      flag?.release();
    }
  }

  #send(service: ServiceName, method: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#startFailure) throw this.#startFailure;
      this.#failures.add(reject);
      this.#endpoint
        .call(service, method, ...args.map(forWorker))
        .then(resolve, reject)
        .finally(() => this.#failures.delete(reject));
    });
  }
}
