// Parquet and Arrow want distinct column names, and one type of value in each column.
import { isValidDate, toDayNumber } from '../../calendar/date';
import { isValidTime, secondsSinceMidnight } from '../../calendar/time';
import type { Cell, ColumnType, Row, TableColumn } from './table';

const CONVERTERS: Record<ColumnType, (cell: Cell) => Cell> = {
  text: (cell) => (cell === null ? null : String(cell)),
  number: (cell) => (typeof cell === 'number' ? cell : null),
  boolean: (cell) => (typeof cell === 'boolean' ? cell : null),
  date: (cell) => (typeof cell === 'number' && isValidDate(cell) ? toDayNumber(cell) : null),
  time: (cell) => (typeof cell === 'number' && isValidTime(cell) ? secondsSinceMidnight(cell) * 1000 : null),
};

/** One array a column. Dates become days since 1970, and times milliseconds since midnight. */
export function typedColumns(columns: readonly TableColumn[], rows: readonly Row[]): Cell[][] {
  return columns.map(({ type }, index) => {
    const convert = CONVERTERS[type];
    return rows.map((row) => convert(row[index] ?? null));
  });
}

export function distinctNames(columns: readonly TableColumn[]): string[] {
  const names = new Set<string>();
  for (const { heading } of columns) {
    const wanted = heading || 'column';
    let name = wanted;
    for (let copy = 2; names.has(name); copy++) name = `${wanted} ${copy}`;
    names.add(name);
  }
  return [...names];
}
