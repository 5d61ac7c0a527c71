import { service } from '../engine';
import type { ListedSecurity, OpenFolder } from '../state/folder.svelte';
import { showUnlessClosed } from '../state/folders';
import { jobs } from '../state/jobs.svelte';

/** Small, since a job that starts meanwhile waits for the batch under way. */
const BATCH = 40;
/** Time for the page to draw what a job has brought. */
const REST_AFTER_JOB_MS = 1000;

/**
 * Reads last closes and bar counts a batch at a time, the rows in view first. The rest wait while a job runs, since
 * they would compete with it for the disk. Call it while a component starts.
 */
export function fillSummaries(folderOf: () => OpenFolder, rowsInView: () => readonly ListedSecurity[]): void {
  let isReading = $state(false);
  let isCalm = $state(true);

  async function read(folder: OpenFolder, fileNumbers: number[]): Promise<void> {
    isReading = true;
    for (const fileNumber of fileNumbers) folder.outdated.delete(fileNumber);
    let summaries = fileNumbers.map((fileNumber) => ({ fileNumber }));
    try {
      await afterNextPaint();
      summaries = await service('folders').summaries(folder.id, fileNumbers);
      // Reading a file is what shows that it is cut short.
      const info = await service('folders').info(folder.id);
      if (info.problems.length !== folder.info.problems.length) folder.info = info;
    } catch (error) {
      showUnlessClosed(error);
    }
    for (const summary of summaries) folder.summaries.set(summary.fileNumber, summary);
    isReading = false;
  }

  $effect(() => {
    if (jobs.running.length > 0) return void (isCalm = false);
    const timer = setTimeout(() => (isCalm = true), REST_AFTER_JOB_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (isReading) return;
    const folder = folderOf();
    let wanted = nextBatch(folder, rowsInView());
    if (wanted.length === 0 && isCalm) wanted = nextBatch(folder, folder.securities);
    if (wanted.length > 0) void read(folder, wanted);
  });
}

function nextBatch(folder: OpenFolder, securities: readonly ListedSecurity[]): number[] {
  const batch: number[] = [];
  for (const { fileNumber } of securities) {
    if (folder.needsSummary(fileNumber) && batch.push(fileNumber) === BATCH) break;
  }
  return batch;
}

/** A hidden tab paints nothing, and so reads nothing. */
function afterNextPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
