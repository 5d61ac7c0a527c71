import { formatDate } from '../../calendar/date-format';
import { formatTime } from '../../calendar/time';
import { plainDecimal } from '../../common/float32';
import type { FileSink } from '../../storage/directory';
import {
  textStyleOf,
  type Cell,
  type ColumnType,
  type Row,
  type TableColumn,
  type TableOptions,
  type TableWriter,
  type TextStyle,
} from './table';

/** Apostrophes already in front count too, so that a reader can always take exactly one off. */
const STARTS_LIKE_FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;

/** Text as one field: quoted where need be, and behind an apostrophe where a spreadsheet would run it as a formula. */
export function csvText(text: string, separator = ','): string {
  return quoted(STARTS_LIKE_FORMULA.test(text) ? `'${text}` : text, separator);
}

/** Undoes the apostrophe of `csvText`. */
export function withoutFormulaGuard(text: string): string {
  return text.startsWith("'") && STARTS_LIKE_FORMULA.test(text) ? text.slice(1) : text;
}

/** Semicolons and tabs are quoted too: a spreadsheet may split on them, and find a formula behind one. */
function quoted(text: string, separator: string): string {
  return text.includes(separator) || /["\r\n;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A cell as people read it, without quoting. */
export function cellText(cell: Cell, type: ColumnType, style: TextStyle): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'number') return cell ?? '';
  if (type === 'date') return formatDate(cell, style.dateFormat);
  if (type === 'time') return formatTime(cell);
  return Number.isFinite(cell) ? plainDecimal(cell).replace('.', style.decimalMark) : '';
}

/** Rows as lines, each with its line end. */
export function csvLines(columns: readonly TableColumn[], rows: readonly Row[], style: TextStyle): string {
  const field = (cell: Cell, type: ColumnType): string =>
    typeof cell === 'string' ? csvText(cell, style.separator) : quoted(cellText(cell, type, style), style.separator);
  return rows
    .map((row) => `${columns.map(({ type }, index) => field(row[index], type)).join(style.separator)}\n`)
    .join('');
}

export async function createWriter(
  columns: readonly TableColumn[],
  sink: FileSink,
  options: TableOptions,
): Promise<TableWriter> {
  const style = textStyleOf(options);
  const write = (rows: readonly Row[]): Promise<void> =>
    sink.write(new TextEncoder().encode(csvLines(columns, rows, style)));
  await write([columns.map(({ heading }) => heading)]);
  return { write, finish: async () => undefined };
}
