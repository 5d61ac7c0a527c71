import type { ColDef, IHeaderParams, IInnerHeaderComponent, SortDirection } from 'ag-grid-community';
import { formatIsoDate } from '../../../calendar/date';
import type { Direction, ReportColumn } from '../../../reports/writer/definition';
import { formatCell } from '../../../reports/writer/format';
import { cellAt, groupHeading, type Line } from '../../../reports/writer/lines';
import { MOVEMENTS, type Cell, type ReportResult, type ResultColumn } from '../../../reports/writer/result';
import { trendOf } from '../../kit/format';
import type { Outcome } from '../editor.svelte';
import { heatScale } from './heat';
import { sizing } from './sizing';
import { sparkline } from './sparkline';

/** A heading with the expression behind it on a second line. */
class Heading implements IInnerHeaderComponent {
  readonly #element = document.createElement('span');

  init({ displayName, detail }: IHeaderParams & { detail: string }): void {
    const line = (className: string, textContent: string): HTMLElement =>
      Object.assign(document.createElement('span'), { className, textContent });
    this.#element.className = 'report-heading';
    // A number stays on one line with its unit.
    this.#element.append(
      line('truncate', displayName),
      line('detail', detail.replace(/(?<=\d) (?=[a-z]+\b(?!:))/g, '\u00a0')),
    );
  }

  getGui(): HTMLElement {
    return this.#element;
  }

  refresh(): boolean {
    return false;
  }
}

/** The direction in which a column's expression is sorted when its cells ascend. Ranks may count from the top. */
export function ascendingDirection({ rank = 'up' }: ReportColumn): Direction {
  return rank;
}

/** In the grid a group has one line, which holds both its heading and its subtotals. */
function gridCellAt(result: ReportResult, line: Line | undefined, index: number): Cell {
  if (line?.kind !== 'group') return line ? cellAt(result, line, index) : null;
  return index === 0 ? groupHeading(result, line.group) : (result.groups?.[line.group].summaries[index] ?? null);
}

function toneOf(cell: Cell, { style, heat, source }: ResultColumn): string | undefined {
  if (source === undefined && cell === MOVEMENTS.entered) return 'up';
  if (source === undefined && cell === MOVEMENTS.left) return 'down';
  return style === 'change' && !heat && typeof cell === 'number' ? trendOf(cell) : undefined;
}

function sorting({ definition, result }: Outcome, column: ResultColumn, defined?: ReportColumn): ColDef<Line> {
  const latest = Math.max(result.asOf, result.compareWith ?? 0);
  if (!defined || defined.sparkline || (column.date ?? latest) !== latest) return { sortable: false, sort: null };
  const at = definition.sorts.findIndex(({ expression }) => expression === defined.expression);
  const sort = at < 0 ? null : definition.sorts[at].direction === ascendingDirection(defined) ? 'asc' : 'desc';
  const sortingOrder: SortDirection[] = column.type === 'text' || defined.rank ? ['asc', 'desc'] : ['desc', 'asc'];
  // The report is run again in the new order, so the grid itself leaves the rows as they are.
  return { sortable: true, sort, sortIndex: at < 0 ? null : at, sortingOrder, comparator: () => 0 };
}

export function gridColumns(outcome: Outcome): ColDef<Line>[] {
  const { definition, result } = outcome;
  const firstSummary = result.columns.findIndex(({ summary }, index) => summary && index > 0);
  return result.columns.map((column, index): ColDef<Line> => {
    const defined = column.source === undefined ? undefined : definition.columns[column.source];
    const isWrong = result.problems.some(({ part, index: at }) => part === 'column' && at === column.source);
    const detail = column.date ? formatIsoDate(column.date) : (defined?.expression ?? '');
    const order = sorting(outcome, column, defined);
    const heat = heatScale(column);
    const { points, type } = column;
    return {
      ...order,
      ...sizing(result, index, { detail, isSorted: Boolean(order.sort), fixed: defined?.width }),
      colId: String(index),
      headerName: column.heading,
      headerTooltip: defined?.expression,
      headerClass: [type === 'number' ? 'ag-right-aligned-header' : '', isWrong ? 'wrong' : ''],
      headerComponentParams: { innerHeaderComponent: Heading, innerHeaderComponentParams: { detail } },
      colSpan: ({ data }) =>
        index === 0 && data?.kind === 'group' ? (firstSummary < 0 ? result.columns.length : firstSummary) : 1,
      valueGetter: ({ data }) => gridCellAt(result, data, index),
      valueFormatter: ({ value }) => formatCell(value, column),
      cellClass: ({ value }) => [
        type === 'number' ? 'number' : '',
        toneOf(value, column) ?? '',
        column.source === 0 && type === 'text' ? 'report-key' : '',
      ],
      cellStyle: heat && (({ value, data }) => ({ background: (data?.kind === 'row' && heat(value)) || '' })),
      cellRenderer:
        points && (({ data }: { data?: Line }) => (data?.kind === 'row' ? sparkline(points, data.row) : null)),
    };
  });
}
