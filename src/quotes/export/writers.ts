import { TickerlensError } from '../../common/errors';
import { shortestDecimal } from '../../common/float32';
import { VALUE_FIELDS, type Bars, type Field } from '../../metastock/bars';
import type { Security } from '../../metastock/security';
import type { FileSink } from '../../storage/directory';
import { csvText } from '../../tables/write/csv';
import { createTableWriter, type TableFormat } from '../../tables/write/formats';
import type { Row, TableColumn } from '../../tables/write/table';
import { SEPARATORS, type ExportOptions } from './options';
import { QuoteTextEncoder, type LineStyle } from './quote-text';

/** A field as the exports name it. */
export const fieldHeading = (field: Field): string => (field === 'openInterest' ? 'openint' : field);

const COLUMNS: readonly TableColumn[] = [
  { heading: 'symbol', type: 'text' },
  { heading: 'date', type: 'date' },
  { heading: 'time', type: 'time' },
  ...VALUE_FIELDS.map((field): TableColumn => ({ heading: fieldHeading(field), type: 'number' })),
];

const ASCII_HEADINGS = ['TICKER', 'PER', 'DATE', 'TIME', 'OPEN', 'HIGH', 'LOW', 'CLOSE', 'VOL', 'OPENINT'];

export interface QuoteWriter {
  write(security: Security, bars: Bars): Promise<void>;
  finish(): Promise<void>;
}

export function createQuoteWriter(sink: FileSink, options: ExportOptions): Promise<QuoteWriter> {
  const { format = 'csv' } = options;
  return format === 'csv' || format === 'ascii' ? textWriter(sink, options) : tableWriter(sink, format);
}

function lineStyleOf({
  format,
  dateFormat,
  decimalMark = '.',
  separator = decimalMark === ',' ? ';' : ',',
}: ExportOptions): LineStyle {
  if (!Object.values(SEPARATORS).includes(separator) || separator === decimalMark) {
    throw new TickerlensError(
      'usage',
      'The separator must be a comma, semicolon, tab or bar, and differ from the decimal mark.',
    );
  }
  return format === 'ascii'
    ? { separator, decimalMark, dateFormat: dateFormat ?? 'YYYYMMDD', colonsInTime: false, lineEnd: '\r\n' }
    : { separator, decimalMark, dateFormat: dateFormat ?? 'YYYY-MM-DD', colonsInTime: true, lineEnd: '\n' };
}

async function textWriter(sink: FileSink, options: ExportOptions): Promise<QuoteWriter> {
  const style = lineStyleOf(options);
  const isAscii = options.format === 'ascii';
  const dateHeading = style.dateFormat === 'YYYYMMDD' ? 'DTYYYYMMDD' : 'DATE';
  const headings = isAscii
    ? ASCII_HEADINGS.map((name) => `<${name === 'DATE' ? dateHeading : name}>`)
    : COLUMNS.map(({ heading }) => heading);
  await sink.write(new TextEncoder().encode(headings.join(style.separator) + style.lineEnd));

  // MetaStock ASCII cannot do without a ticker, and gives an intraday period in minutes.
  const leadOf = ({ symbol, label, period, interval }: Security): string[] =>
    isAscii ? [label, period === 'I' ? String(interval) : period] : [symbol];
  const encoder = new QuoteTextEncoder(style);
  return {
    async write(security, bars) {
      const lead = leadOf(security).map((text) => csvText(text, style.separator) + style.separator);
      for (const lines of encoder.encode(lead.join(''), bars)) await sink.write(lines);
    },
    finish: () => sink.write(encoder.take()),
  };
}

async function tableWriter(sink: FileSink, format: TableFormat): Promise<QuoteWriter> {
  const table = await createTableWriter(format, COLUMNS, sink, { sheetName: 'Quotes' });
  return { write: ({ symbol }, bars) => table.write(rowsOf(symbol, bars)), finish: () => table.finish() };
}

function rowsOf(symbol: string, bars: Bars): Row[] {
  const columns = VALUE_FIELDS.map((field) => bars[field]);
  return Array.from(bars.date, (date, row) => [
    symbol,
    date,
    bars.time?.[row] ?? null,
    ...columns.map((column) => (column ? shortestDecimal(column[row]) : null)),
  ]);
}
