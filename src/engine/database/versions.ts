import { hasCode } from '../../common/errors';
import type { SpaceStore } from './space-store';

/** A line of the list of versions. One that cannot be read has only its number, and the reason as its note. */
export interface VersionSummary {
  readonly number: number;
  readonly note: string;
  /** In ISO 8601 form, in UTC. */
  readonly savedAt?: string;
  readonly bytes?: number;
  readonly scripts?: number;
  readonly reports?: number;
}

async function summaryOf(store: SpaceStore, number: number): Promise<VersionSummary | undefined> {
  try {
    const version = await store.version(number);
    if (!version) return undefined;
    const { note, savedAt, snapshot, documents } = version;
    const count = (wanted: string): number => documents.filter(({ kind }) => kind === wanted).length;
    return { number, note, savedAt, bytes: snapshot?.size ?? 0, scripts: count('script'), reports: count('report') };
  } catch (error) {
    if (hasCode(error, 'invalid') || hasCode(error, 'version')) return { number, note: error.message };
    throw error;
  }
}

/** Newest first. They are read one at a time, since each holds all the scripts and reports. */
export async function listVersions(store: SpaceStore): Promise<VersionSummary[]> {
  const summaries: VersionSummary[] = [];
  for (const number of await store.numbers()) {
    const summary = await summaryOf(store, number);
    if (summary) summaries.push(summary);
  }
  return summaries;
}
