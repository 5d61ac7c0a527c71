import { TickerlensError } from '../common/errors';
import { forEachConcurrently, throwIfStopped, type Job } from '../common/job';
import { FILES_AT_ONCE } from '../storage/files';
import { fieldsOf, type Bars } from './bars';
import type { MergeCounts, MergeOptions } from './merge';
import type { Security } from './security';
import { FIELD_WORDS } from './wording';

export interface MergeHistoriesOptions extends MergeOptions {
  /** Also deletes the source, as after a change of ticker. */
  readonly deleteSource?: boolean;
}

/** Runs `work` on each security, several at a time, with progress and Stop. */
export function forEachSecurity(
  securities: readonly Security[],
  job: Job,
  work: (security: Security, position: number) => Promise<unknown>,
): Promise<void> {
  let done = 0;
  return forEachConcurrently(securities, FILES_AT_ONCE, async (security, position) => {
    throwIfStopped(job);
    await work(security, position);
    job.onProgress?.({ done: ++done, total: securities.length, detail: security.label });
  });
}

/** Edits the bars of all the securities or, on a failure or a Stop, of none. Gives the sum of what `edit` gives. */
export async function editEach(
  securities: readonly Security[],
  edit: (security: Security) => Promise<number>,
  job: Job = {},
): Promise<number> {
  const rollBacks = securities.map((security) => security.checkpoint());
  let total = 0;
  try {
    await forEachSecurity(securities, job, (security) => edit(security).then((count) => (total += count)));
  } catch (error) {
    for (const rollBack of rollBacks) rollBack();
    throw error;
  }
  return total;
}

/** Merges the bars of `source` into `target`, unsaved. They must have the same period. */
export async function mergeHistories(
  target: Security,
  source: Security,
  options: MergeHistoriesOptions = {},
): Promise<MergeCounts> {
  if (target === source) throw new TickerlensError('invalid', `${target.label} cannot be merged with itself.`);
  if (target.period !== source.period || (target.period === 'I' && target.interval !== source.interval)) {
    throw new TickerlensError(
      'invalid',
      `${source.label} and ${target.label} have different periods, so they cannot be merged.`,
    );
  }
  const bars = await source.read();
  if (options.deleteSource) requireFieldsKept(source.label, bars, target);
  const counts = await target.merge(bars, options);
  if (options.deleteSource) source.portfolio.deleteSecurity(source);
  return counts;
}

/** Refuses a merge that would leave values behind. */
export function requireFieldsKept(label: string, bars: Bars, target: Security): void {
  const lost = fieldsOf(bars).find(
    (field) => !target.fields.includes(field) && bars[field]!.some((value) => value !== 0),
  );
  if (!lost) return;
  const message = `${target.label} has no ${FIELD_WORDS[lost]} field, so that of ${label} would be lost. `;
  throw new TickerlensError('invalid', message);
}

/** Reads `2:1`, `3-for-2`, `1/10` or `2` as new shares for each old one. */
export function parseSplitRatio(text: string): number | undefined {
  const parts = /^\s*(\d*\.?\d+)(?:\s*(?:[:/]|-?for-?)\s*(\d*\.?\d+))?\s*$/i.exec(text);
  const ratio = parts ? Number(parts[1]) / Number(parts[2] ?? 1) : NaN;
  return ratio > 0 && ratio < Infinity ? ratio : undefined;
}
