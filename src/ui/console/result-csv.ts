import type { ResultCell, ResultColumn } from '../../engine/console/types';
import { csvText } from '../../tables/write/csv';

export function csvOf(table: readonly ResultColumn[], separator: string): string {
  const field = (cell: ResultCell): string =>
    typeof cell === 'string' ? csvText(cell, separator) : String(cell ?? '');
  const rows = table[0].cells.map((_, row) => table.map(({ cells }) => cells[row]));
  return [table.map(({ name }) => name), ...rows].map((row) => `${row.map(field).join(separator)}\n`).join('');
}
