import { counted, countedSecurities } from '../../metastock/wording';
import type { ImportPreview } from './plan';
import type { SecurityChange } from './targets';

/** One line on an import, such as "120 new bars, 2 replaced, 0 unchanged, in 3 securities (1 new)." */
export function summarizeImport({
  securities,
  files,
  added,
  replaced,
  unchanged,
  rejectedCount,
}: ImportPreview): string {
  const count = (action: SecurityChange['action']): number =>
    securities.filter((change) => change.action === action).length;
  const figure = (number: number): string => number.toLocaleString('en-US');
  const otherSeries = files.reduce((rows, file) => rows + file.otherSeriesRows, 0);
  const emptyRows = files.reduce((rows, file) => rows + file.emptyRows, 0);
  const leftOut = [
    rejectedCount > 0 && counted(rejectedCount, 'rejected row'),
    emptyRows > 0 && `${counted(emptyRows, 'row')} without prices`,
    otherSeries > 0 && `${counted(otherSeries, 'row')} of other series`,
    count('refused') > 0 && counted(count('refused'), 'refused security', 'refused securities'),
    count('skipped') > 0 && `${counted(count('skipped'), 'symbol')} not in the folder`,
  ].filter(Boolean);
  const where =
    countedSecurities(count('create') + count('merge')) +
    (count('create') > 0 ? ` (${figure(count('create'))} new)` : '');
  const stored = `${counted(added, 'new bar')}, ${figure(replaced)} replaced, ${figure(unchanged)} unchanged, in ${where}.`;
  return leftOut.length > 0 ? `${stored} Left out: ${leftOut.join(', ')}.` : stored;
}
