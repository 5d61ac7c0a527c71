import { fileOfBytes } from '../../storage/files';
import { CUT_OFF, readQuoteFiles, type QuoteFiles } from '../import/read';
import type { ReadOptions } from '../import/types';
import { ProviderError, type Reply } from './provider';
import { failureOf } from './replies';

/** Reads a reply as the importer reads a file. One that holds a header and no rows gives no series. */
export async function readTableReply(reply: Reply, options: ReadOptions): Promise<QuoteFiles> {
  if (reply.status !== 200) throw failureOf(reply);
  const table = await readQuoteFiles([{ name: 'reply', file: fileOfBytes(reply.bytes) }], options, {});
  const { header, problem, rows, emptyRows, otherSeriesRows } =
    table.files.find((file) => file.rows > 0) ?? table.files[0] ?? {};
  if (table.rejected.at(-1)?.reason === CUT_OFF || /cut short/.test(problem?.message ?? '')) {
    throw new ProviderError('passing', 'The reply was cut off.');
  }
  if (rows || emptyRows || otherSeriesRows || (header && problem?.kind === 'empty')) return table;
  if (problem?.option === 'dateOrder' || problem?.option === 'decimalMark') {
    throw new ProviderError(
      'symbol',
      `${problem.message} Set the ${problem.option === 'dateOrder' ? 'date order (--date-order)' : 'decimal mark (--decimal)'}.`,
    );
  }
  throw failureOf(reply);
}
