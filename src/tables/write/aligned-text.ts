import { cellText } from './csv';
import { DEFAULT_TEXT_STYLE, type Row, type TableColumn } from './table';

/** Control characters in users' text could move a terminal's cursor. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** A table for a terminal: numbers to the right, the rest to the left. Text in a number column goes to the right too. */
export function alignedText(columns: readonly TableColumn[], rows: readonly Row[]): string {
  const headings = columns.map(({ heading }) => printable(heading));
  const body = rows.map((row) =>
    columns.map(({ type }, index) => printable(cellText(row[index], type, DEFAULT_TEXT_STYLE))),
  );
  const widths = headings.map((heading, index) =>
    body.reduce((widest, row) => Math.max(widest, row[index].length), heading.length),
  );
  const pad = (text: string, index: number): string =>
    columns[index].type === 'number' ? text.padStart(widths[index]) : text.padEnd(widths[index]);
  return [headings, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `${row.map(pad).join('  ').trimEnd()}\n`)
    .join('');
}
