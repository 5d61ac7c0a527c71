import type { Call, Listener, Reply } from '../engine/console/calls';

/** A way to reach a session. It is given one call at a time. */
export interface Transport {
  readonly isOpen: boolean;
  perform(call: Call, listener: Listener, signal: AbortSignal): Promise<Reply>;
  close(): Promise<void>;
}

/** Calls `onAbort` if the signal fires before `work` has settled. */
export async function whileListening<Result>(
  signal: AbortSignal,
  onAbort: () => void,
  work: Promise<Result>,
): Promise<Result> {
  if (signal.aborted) onAbort();
  else signal.addEventListener('abort', onAbort);
  try {
    return await work;
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
}
