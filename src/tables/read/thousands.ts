import { RowReader } from './rows';

/**
 * Mends a comma-separated row whose numbers have thousands commas but no quotes, as in `1,435.00`.
 * Gives a reader on the mended row, if joining every such number leaves exactly `width` cells.
 */
export function rejoinThousands(row: RowReader, width: number): RowReader | undefined {
  const text = row.source().replace(/(?<=(?:^|,) ?-?)([1-9]\d{0,2}),(\d{3}\.\d)/g, '$1$2');
  const mended = new RowReader(text, { separators: ',' });
  if (!mended.next() || mended.width !== width) return undefined;
  mended.line = row.line;
  return mended;
}
