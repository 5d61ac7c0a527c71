import type { Job } from '../../common/job';

interface Watchdog {
  startSigintWatchdog(): boolean;
  stopSigintWatchdog(): boolean;
  watchdogHasPendingSigint(): boolean;
}

// A listener for SIGINT cannot run while a request does. `vm`'s breakOnSigint could end the request, but at any
// instruction and past every `finally`, which might leave data half changed. The watchdog behind that option,
// which Node's own REPL uses, can also just be asked, so that the request stops where it is safe.
function findWatchdog(): Watchdog | undefined {
  try {
    const binding = (process as unknown as { binding(name: string): Partial<Watchdog> }).binding('contextify');
    const parts = [binding.startSigintWatchdog, binding.stopSigintWatchdog, binding.watchdogHasPendingSigint];
    return parts.every((part) => typeof part === 'function') ? (binding as Watchdog) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs `work` with a job that Ctrl-C stops. On a Node without the watchdog, Ctrl-C ends the process as usual. */
export async function untilInterrupted<Result>(work: (job: Job) => Promise<Result>): Promise<Result> {
  const watchdog = findWatchdog();
  if (!watchdog?.startSigintWatchdog()) return work({});
  try {
    return await work({ pollStop: () => watchdog.watchdogHasPendingSigint() });
  } finally {
    watchdog.stopSigintWatchdog();
  }
}
