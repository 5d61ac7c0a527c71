import { fileOfBytes } from '../../storage/files';
import { CUT_OFF, readQuoteFiles, type QuoteFiles } from '../import/read';
import type { ReadOptions } from '../import/types';
import { ProviderError, type Reply } from './provider';
import { failureOf } from './replies';

const REMEDIES: Partial<Record<keyof ReadOptions, string>> = {
  dateOrder: 'Set the date order (--date-order).',
  decimalMark: 'Set the decimal mark (--decimal).',
  symbol: 'Put {symbol} in the address.',
};

/** Reads a reply as the importer reads a file. One that holds a header and no rows gives no series. */
export async function readTableReply(reply: Reply, options: ReadOptions): Promise<QuoteFiles> {
  if (reply.status !== 200) throw failureOf(reply);
  const table = await readQuoteFiles([{ name: 'download', file: fileOfBytes(reply.bytes) }], options, {});
  const { header, problem, rows, emptyRows, otherSeriesRows } =
    table.files.find((file) => file.rows > 0) ?? table.files[0] ?? {};
  if (table.rejected.at(-1)?.reason === CUT_OFF || /cut short/.test(problem?.message ?? '')) {
    throw new ProviderError('passing', 'The reply was cut off.');
  }
  if (rows || emptyRows || otherSeriesRows || (header && problem?.kind === 'empty')) return table;
  const remedy = problem?.option && REMEDIES[problem.option];
  if (remedy) throw new ProviderError('symbol', `${problem.message} ${remedy}`);
  throw failureOf(reply);
}
