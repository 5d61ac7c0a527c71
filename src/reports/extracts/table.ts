import { parseIsoDate } from '../../calendar/date';
import type { Cell, ColumnType, Row, TableColumn } from '../../tables/write/table';
import type { ExtractCell } from './request';

const dateIn = (cell: ExtractCell): number | undefined =>
  typeof cell === 'string' && cell.includes('-') ? parseIsoDate(cell) : undefined;

function typeOf(cells: readonly ExtractCell[]): ColumnType {
  const filled = cells.filter((cell) => cell !== null && cell !== '');
  if (filled.some((cell) => typeof cell === 'number')) return 'number';
  return filled.length > 0 && filled.every(dateIn) ? 'date' : 'text';
}

/** Rows of cells under a row of labels, typed so that a spreadsheet gets real numbers and dates. */
export function tableOfCells([labels = [], ...body]: readonly (readonly ExtractCell[])[]): {
  columns: TableColumn[];
  rows: Row[];
} {
  const columns = labels.map((label, i) => ({ heading: String(label ?? ''), type: typeOf(body.map((row) => row[i])) }));
  const typed = (cell: ExtractCell, i: number): Cell => (columns[i].type === 'date' ? (dateIn(cell) ?? null) : cell);
  return { columns, rows: body.map((row) => row.map(typed)) };
}
