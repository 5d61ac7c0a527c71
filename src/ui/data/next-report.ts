import { STARTERS } from '../../reports/starters/starters';
import type { ReportDefinition } from '../../reports/writer/definition';
import type { QueuedFile } from './queue.svelte';

/** Where PositionsFeed puts the rows that name no account. */
const UNNAMED_PORTFOLIO = 'Holdings';

const starter = (id: string): ReportDefinition => STARTERS.find((other) => other.id === id)!.definition;

function firstAccountOf({ inspection, result }: QueuedFile): string | undefined {
  const column = inspection?.preview?.fills.indexOf('acctId') ?? -1;
  const isKnown = (id: string): boolean => !result?.missing.some(({ ids }) => ids.includes(id));
  return inspection?.preview?.rows.map((row) => row[column]?.trim() || UNNAMED_PORTFOLIO).find(isKnown);
}

/** The report that shows what these files have loaded, if there is one. */
export function reportOn(files: readonly QueuedFile[]): { label: string; definition: ReportDefinition } | undefined {
  const loadedBy = (...feeds: string[]): QueuedFile | undefined =>
    files.findLast(({ result }) => result && feeds.includes(result.feed) && result.rowCount > result.rejectedCount);
  const holdings = loadedBy('PositionsFeed', 'HoldingsFeed');
  if (!holdings) return loadedBy('CompanySectors') && { label: 'See the sectors', definition: starter('sectors') };
  const universe = { kind: 'holdings', account: firstAccountOf(holdings) } as const;
  return { label: 'See the holdings', definition: { ...starter('holdings'), universe } };
}
