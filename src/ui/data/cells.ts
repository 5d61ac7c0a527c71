import type { ColDef } from 'ag-grid-community';
import type { ExtractCell } from '../../reports/extracts/request';
import { formatNumber } from '../kit/format';

const SAMPLE_ROWS = 100;
const WIDTH = { character: 7, padding: 30, least: 70, most: 320 };
const MOST_DECIMALS = 4;

const isWhole = (cell: ExtractCell): boolean => typeof cell !== 'number' || Number.isInteger(cell);

/** A cell as the page shows it. Numbers below one get more decimals. */
export function shownCell(cell: ExtractCell | undefined, decimals = isWhole(cell ?? null) ? 0 : 2): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'number') return cell === null ? 'NA' : (cell ?? '');
  const isFine = Math.abs(cell) < 1 && cell !== Number(cell.toFixed(2));
  return formatNumber(cell, isFine ? MOST_DECIMALS : decimals);
}

/** Grid columns for rows of plain cells, aligned and sized by the first rows. */
export function columnsFor<Row>(
  headings: readonly string[],
  rows: readonly Row[],
  cellsOf: (row: Row) => readonly ExtractCell[],
): ColDef<Row>[] {
  const sample = rows.slice(0, SAMPLE_ROWS).map(cellsOf);
  return headings.map((headerName, i) => {
    const cells = sample.map((row) => row[i]);
    const leastDecimals = cells.every(isWhole) ? undefined : 2;
    const longest = Math.max(headerName.length, ...cells.map((cell) => shownCell(cell, leastDecimals).length));
    return {
      colId: String(i),
      headerName,
      type: cells.some((cell) => typeof cell === 'number') ? 'rightAligned' : undefined,
      width: Math.round(Math.max(WIDTH.least, Math.min(WIDTH.most, WIDTH.padding + WIDTH.character * longest))),
      valueGetter: ({ data }) => data && cellsOf(data)[i],
      valueFormatter: ({ value }) => shownCell(value, leastDecimals),
      cellClassRules: { muted: ({ value }) => value === null },
    };
  });
}
