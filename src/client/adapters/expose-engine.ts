import { expose } from 'comlink';
import type { Job, Progress } from '../../common/job';
import type { Engine } from '../../engine/engine';
import { isRaised } from './stop-flags';
import { carryErrorCodes, carrySinks, type EngineEndpoint, type JobTicket, type WorkerNews } from './wire';

const PROGRESS_INTERVAL_MS = 250;

type Methods = Record<string, (...args: unknown[]) => unknown>;

const isTicket = (value: unknown): value is JobTicket =>
  typeof value === 'object' && value !== null && 'jobId' in value;

/** News shares the channel of Comlink's replies, so it always arrives before the reply of the call that caused it. */
const tellPage = (news: WorkerNews): void => postMessage({ news });

function jobOf({ jobId, stopFlag }: JobTicket, controller: AbortController): Job {
  let lastReport = -Infinity;
  let latest: Progress;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function report(): void {
    clearTimeout(timer);
    [timer, lastReport] = [undefined, performance.now()];
    tellPage({ jobId, progress: latest });
  }
  return {
    signal: controller.signal,
    onProgress(progress) {
      latest = progress;
      const wait = lastReport + PROGRESS_INTERVAL_MS - performance.now();
      // A report that comes too soon may be the last for a long while, as when a service then keeps the job waiting.
      if (wait > 0 && progress.done < progress.total) timer ??= setTimeout(report, wait);
      else report();
    },
    pollStop() {
      if (stopFlag && !controller.signal.aborted && isRaised(stopFlag)) controller.abort();
      return controller.signal.aborted;
    },
  };
}

/** Makes this worker answer `connectEngine`. */
export function exposeEngine(engine: Engine): void {
  const running = new Map<number, AbortController>();
  const endpoint: EngineEndpoint = {
    async call(service, method, ...args) {
      const ticket = args.find(isTicket);
      const controller = new AbortController();
      if (ticket) running.set(ticket.jobId, controller);
      try {
        const methods = (await engine.service(service)) as unknown as Methods;
        return await methods[method](
          ...args.map((argument) => (isTicket(argument) ? jobOf(argument, controller) : argument)),
        );
      } finally {
        if (ticket) running.delete(ticket.jobId);
      }
    },
    stop: (jobId) => running.get(jobId)?.abort(),
  };
  carryErrorCodes();
  carrySinks();
  engine.workspace.subscribe((event) => tellPage({ event }));
  expose(endpoint);
}
