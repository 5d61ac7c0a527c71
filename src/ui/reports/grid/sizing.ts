import type { ColDef } from 'ag-grid-community';
import { formatCell } from '../../../reports/writer/format';
import type { ReportResult } from '../../../reports/writer/result';

/** Measuring thousands of cells would be slow, so widths are estimated from these, in pixels. */
export const PIXELS_PER_CHARACTER = 7.4;
const PER_DIGIT = 8.2;
const PER_HEADING_LETTER = 6.6;
const PER_CODE_CHARACTER = 6.1;
const PADDING = 22;
const SORT_ARROW = 18;
const SPARE = 30;
const SPARKLINE = 84;
/** Text and expressions are cut beyond these: the first when room is short, the second always. */
const TEXT_LIMITS = [160, 320];
const CODE_LIMITS = [120, 170];

interface Header {
  readonly detail: string;
  readonly isSorted: boolean;
  /** The width in characters that the definition gives. */
  readonly fixed?: number;
}

/** A column takes room for its whole expression if there is some, and never shrinks below its numbers. */
export function sizing(
  result: ReportResult,
  index: number,
  { detail, isSorted, fixed }: Header,
): Pick<ColDef, 'width' | 'minWidth' | 'maxWidth' | 'flex'> {
  if (fixed) return { width: Math.round(fixed * PIXELS_PER_CHARACTER), flex: null };
  const { heading, type } = result.columns[index];
  const values = valuesWidth(result, index) + PADDING;
  const longestWord = Math.max(...detail.split(' ').map((word) => word.length));
  const [minWidth, ideal] = [longestWord, detail.length].map((characters, roomy) => {
    const code = Math.min(CODE_LIMITS[roomy], characters * PER_CODE_CHARACTER + PADDING);
    const name = Math.min(TEXT_LIMITS[roomy], (heading.length + 2) * PER_HEADING_LETTER + PADDING - 4);
    const header = Math.max(code, name) + (isSorted ? SORT_ARROW : 0);
    return Math.round(Math.max(header, type === 'text' ? Math.min(values, TEXT_LIMITS[roomy]) : values));
  });
  return { minWidth, maxWidth: ideal + SPARE, flex: ideal };
}

function valuesWidth({ columns, groups = [], totals = [] }: ReportResult, index: number): number {
  const column = columns[index];
  if (column.points) return SPARKLINE;
  let [letters, least, most] = [0, 0, 0];
  for (const cell of [...column.cells, totals[index], ...groups.map(({ summaries }) => summaries[index])]) {
    if (typeof cell === 'number') [least, most] = [Math.min(least, cell), Math.max(most, cell)];
    else letters = Math.max(letters, String(cell ?? '').length);
  }
  const digits =
    column.style === 'compact'
      ? column.decimals + 6
      : Math.max(...[least, most].map((end) => formatCell(end, column).length));
  return Math.max(letters * PIXELS_PER_CHARACTER + 6, digits * PER_DIGIT);
}
