import type { FileSink } from '../../storage/directory';
import * as csv from './csv';
import type { Row, TableColumn, TableOptions, TableWriter } from './table';

export const TABLE_FORMATS = ['csv', 'xlsx', 'parquet', 'arrow'] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];

type CreateWriter = (columns: readonly TableColumn[], sink: FileSink, options: TableOptions) => Promise<TableWriter>;

const WRITERS: Record<TableFormat, () => Promise<{ createWriter: CreateWriter }>> = {
  csv: async () => csv,
  xlsx: () => import('./xlsx'),
  parquet: () => import('./parquet'),
  arrow: () => import('./arrow'),
};

export async function createTableWriter(
  format: TableFormat,
  columns: readonly TableColumn[],
  sink: FileSink,
  options: TableOptions = {},
): Promise<TableWriter> {
  return (await WRITERS[format]()).createWriter(columns, sink, options);
}

/** Writes a table that is already in memory. It does not close the sink. */
export async function writeTable(
  format: TableFormat,
  columns: readonly TableColumn[],
  rows: readonly Row[],
  sink: FileSink,
  options: TableOptions = {},
): Promise<void> {
  const writer = await createTableWriter(format, columns, sink, options);
  await writer.write(rows);
  await writer.finish();
}
