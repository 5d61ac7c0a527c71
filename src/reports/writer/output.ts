import { formatIsoDate } from '../../calendar/date';
import type { FileSink } from '../../storage/directory';
import { alignedText } from '../../tables/write/aligned-text';
import { TABLE_FORMATS, writeTable } from '../../tables/write/formats';
import type { Row, TableColumn } from '../../tables/write/table';
import type { ReportDefinition } from './definition';
import { fixedWidthText } from './fixed-width';
import { formatCell, fullHeading } from './format';
import { cellAt, groupHeading, linesOf, type Line } from './lines';
import { SPARKLINE_POINTS, type ReportResult, type ResultColumn } from './result';

export const REPORT_FORMATS = ['table', 'text', 'json', ...TABLE_FORMATS] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

const BLOCKS = '▁▂▃▄▅▆▇█';
const POINTS_PER_BLOCK = 3;

/** It does not close the sink. */
export async function writeReport(
  definition: ReportDefinition,
  result: ReportResult,
  format: ReportFormat,
  sink: FileSink,
): Promise<void> {
  const writeText = (text: string): Promise<void> => sink.write(new TextEncoder().encode(text));
  if (format === 'text') return writeText(fixedWidthText(definition, result));
  if (format === 'table') return writeText(terminalText(result));
  const { columns, rows } = dataTableOf(result);
  if (format === 'json') return writeText(jsonText(columns, rows));
  return writeTable(format, columns, rows, sink, { sheetName: definition.title || undefined });
}

/** Only the rows, unrounded, so that a program can add them up. A row's group is its first column. */
function dataTableOf({ columns: all, groups, rowCount }: ReportResult): { columns: TableColumn[]; rows: Row[] } {
  const shown = all.filter(({ type }) => type !== 'sparkline');
  const columns = shown.map(tableColumnOf);
  const rowAt = (row: number): Row => shown.map(({ cells }) => cells[row]);
  if (!groups) return { columns, rows: Array.from({ length: rowCount }, (_, row) => rowAt(row)) };
  return {
    columns: [{ heading: 'Group', type: 'text', width: 20 }, ...columns],
    rows: groups.flatMap(({ label, start, count }) =>
      Array.from({ length: count }, (_, row) => [label, ...rowAt(start + row)]),
    ),
  };
}

function tableColumnOf(column: ResultColumn): TableColumn {
  const { type, width, style, decimals } = column;
  const digits = `#,##0${decimals > 0 && style !== 'compact' ? `.${'0'.repeat(decimals)}` : ''}`;
  // The values are percentages already, and a bare % would multiply them by 100.
  const formats = {
    number: digits,
    compact: digits,
    percent: `${digits}"%"`,
    change: `+${digits}"%";-${digits}"%";${digits}"%"`,
  };
  const numberFormat = type === 'number' ? formats[style ?? 'number'] : undefined;
  return { heading: fullHeading(column), type: type === 'sparkline' ? 'text' : type, width: width + 2, numberFormat };
}

function jsonText(columns: readonly TableColumn[], rows: readonly Row[]): string {
  const keys: string[] = [];
  for (const { heading } of columns) {
    let key = heading;
    for (let repeat = 2; keys.includes(key); repeat++) key = `${heading} ${repeat}`;
    keys.push(key);
  }
  const recordOf = (row: Row): object =>
    Object.fromEntries(
      row.map((cell, at) => [
        keys[at],
        columns[at].type === 'date' && cell !== null ? formatIsoDate(Number(cell)) : cell,
      ]),
    );
  return `${JSON.stringify(rows.map(recordOf), undefined, 2)}\n`;
}

function terminalText(result: ReportResult): string {
  const columns = result.columns.map((column): TableColumn => ({
    heading: fullHeading(column),
    type: column.type === 'number' ? 'number' : 'text',
  }));
  const textAt = (line: Line, column: ResultColumn, index: number): string => {
    if (line.kind === 'group') return index === 0 ? groupHeading(result, line.group) : '';
    if (line.kind === 'row' && column.points) return blockSparkline(column.points, line.row);
    return formatCell(cellAt(result, line, index), column);
  };
  return alignedText(
    columns,
    linesOf(result).map((line) => result.columns.map((column, index) => textAt(line, column, index))),
  );
}

function blockSparkline(all: Float32Array, row: number): string {
  const points = [...all.subarray(row * SPARKLINE_POINTS, (row + 1) * SPARKLINE_POINTS)].filter(
    (_, at) => at % POINTS_PER_BLOCK === 0,
  );
  const known = points.filter((point) => !Number.isNaN(point));
  const low = Math.min(...known);
  const step = (Math.max(...known) - low) / (BLOCKS.length - 1) || 1;
  return points.map((point) => BLOCKS[Math.round((point - low) / step)] ?? ' ').join('');
}
