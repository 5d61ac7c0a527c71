import type { Cell, ReportResult } from './result';

/** A line of a report as it is read: `row` and `group` count within the result. */
export type Line =
  | { readonly kind: 'row'; readonly row: number }
  | { readonly kind: 'group' | 'subtotal'; readonly group: number }
  | { readonly kind: 'total' };

const rowLines = (start: number, count: number): Line[] =>
  Array.from({ length: count }, (_, offset) => ({ kind: 'row', row: start + offset }));

/** Each group has a heading, its rows and, if any column has a summary, a subtotal. */
export function linesOf({ groups, totals, rowCount }: ReportResult): Line[] {
  const body =
    groups?.flatMap(({ start, count }, group): Line[] => [
      { kind: 'group', group },
      ...rowLines(start, count),
      ...(totals ? [{ kind: 'subtotal', group } as const] : []),
    ]) ?? rowLines(0, rowCount);
  return totals ? [...body, { kind: 'total' }] : body;
}

export const SUMMARY_LABELS = { subtotal: 'Subtotal', total: 'All' };

/** The cell of a row or summary. A summary's name stands in the first column, if that is free. */
export function cellAt({ columns, groups, totals }: ReportResult, line: Line, column: number): Cell {
  if (line.kind === 'row') return columns[column].cells[line.row];
  if (line.kind === 'group') return null;
  if (column === 0 && !columns[0].summary) return SUMMARY_LABELS[line.kind];
  return (line.kind === 'total' ? totals : groups?.[line.group].summaries)?.[column] ?? null;
}

export function groupHeading({ groups }: ReportResult, group: number): string {
  return groups ? `${groups[group].label} (${groups[group].count})` : '';
}
