import { untrack } from 'svelte';
import type { Job, Progress } from '../../common/job';

class RunningJob {
  readonly label: string;
  readonly stopper = new AbortController();
  progress = $state.raw<Progress>();

  constructor(label: string) {
    this.label = label;
  }
}

export const jobs = $state<{ running: RunningJob[] }>({ running: [] });

/**
 * Runs long work with its label, progress and a Stop button in the status line. It rejects as `work` does.
 * `own` lets a view follow or stop the job too.
 */
export async function runJob<Result>(
  label: string,
  work: (job: Job) => Promise<Result>,
  own: Job = {},
): Promise<Result> {
  const running = new RunningJob(label);
  const signal = own.signal ? AbortSignal.any([own.signal, running.stopper.signal]) : running.stopper.signal;
  const onProgress = (progress: Progress): void => {
    running.progress = progress;
    own.onProgress?.(progress);
  };
  untrack(() => jobs.running.push(running));
  try {
    return await work({ signal, onProgress });
  } finally {
    untrack(() => jobs.running.splice(jobs.running.indexOf(running), 1));
  }
}
