import { codeOf, Slot, textOf } from '../../vision';
import { formatFixed } from '../../vision/text/numbers';
import { MAX_REPORTED_ROWS } from '../limits';
import type { Load } from './load';
import type { FeedTable } from './read/table';

/** The headings of the columns that the feed has no use for. */
export function ignoredColumnsOf({ outline, fields, rest }: FeedTable): string[] {
  return rest.length > 0 ? [] : outline.header.filter((heading, column) => heading !== '' && !fields[column]);
}

function rejectsOf({ outcome, range }: Load): [number, string][] {
  return [...outcome.rejects].filter(([row]) => row >= range.from && row < range.to).sort(([a], [b]) => a - b);
}

/** `toLocaleString` would load locale data, which takes longer than a small feed. */
const withCommas = (count: number): string => formatFixed(count, 0, true);

function listed(lines: readonly string[]): string {
  const more = lines.length > MAX_REPORTED_ROWS ? [`and ${lines.length - MAX_REPORTED_ROWS} more`] : [];
  return [...lines.slice(0, MAX_REPORTED_ROWS), ...more].map((line) => `  ${line}\n`).join('');
}

export function summaryText(load: Load): string {
  const { feed, range, outcome, earlier } = load;
  const rejected = rejectsOf(load).length;
  const created = outcome.created.length - earlier.created;
  const loaded = range.to - range.from - rejected;
  const counts = [`${withCommas(loaded)} ${loaded === 1 ? 'row' : 'rows'} ${load.isPurge ? 'purged' : 'loaded'}`];
  if (rejected > 0) counts.push(`${withCommas(rejected)} rejected`);
  if (created > 0) counts.push(`${withCommas(created)} new`);
  return `${feed.name}: ${counts.join(', ')}.\n`;
}

export function badOnesText(load: Load): string {
  const lines = rejectsOf(load).map(([row, reason]) => `Line ${load.table.lines[row]}: ${reason}.`);
  return lines.length === 0 ? '' : `Rejected:\n${listed(lines)}`;
}

export function newOnesText({ outcome, earlier }: Load): string {
  const lines = outcome.created
    .slice(earlier.created)
    .map((entity) => `${codeOf(entity)?.padEnd(12)} ${textOf(entity.slots[Slot.name]) ?? ''}`);
  return lines.length === 0 ? '' : `New:\n${listed(lines)}`;
}

export function otherExceptionsText(load: Load): string {
  load.settleRemarks();
  const ignored = load.range.from === 0 ? ignoredColumnsOf(load.table) : [];
  const notes = load.outcome.notes.slice(load.earlier.notes);
  return [...(ignored.length > 0 ? [`Ignored columns: ${ignored.join(', ')}.`] : []), ...notes]
    .map((note) => `${note}\n`)
    .join('');
}
