import type { Datum } from './datum';
import { MOVEMENTS } from './result';
import type { Row, RowContent } from './rows';
import type { Sheet, SheetColumn } from './sheet';

/** One date of a comparison. */
export interface Side {
  readonly date: number;
  readonly sheet: Sheet;
  /** What a row that is not in the report on this date would have shown, if it existed then. */
  outsider(key: unknown): RowContent | undefined;
}

type Pair<Item> = readonly [earlier: Item, later: Item];

/** A column of the comparison: `side` is undefined for one that serves both dates. */
interface Slot {
  readonly index: number;
  readonly side?: 0 | 1;
}

interface Match {
  readonly row: Row;
  readonly movement: string | null;
  readonly contents: Pair<RowContent | undefined>;
}

/** Sets two dates side by side: the later date's rows, then those that left. */
export function compareSides(sides: Pair<Side>): Sheet {
  const [earlier, later] = sides.map(({ sheet }) => sheet);
  const matches = matchRows(sides);
  const slots = later.columns.flatMap((column, index): Slot[] =>
    needsBothDates(column, index, matches) ? ([0, 1] as const).map((side) => ({ index, side })) : [{ index }],
  );
  const join = <Item>(pair: Pair<readonly Item[] | undefined>): (Item | undefined)[] =>
    slots.map(({ index, side }) => (side === undefined ? (pair[1] ?? pair[0]) : pair[side])?.[index]);
  const line = <Item>(first: Item | null, pair: Pair<readonly Item[] | undefined>): (Item | null)[] => [
    first,
    ...join(pair).map((item) => item ?? null),
  ];
  const labels = [...(earlier.subtotals?.keys() ?? []), ...(later.subtotals?.keys() ?? [])];
  return {
    columns: [
      { heading: 'Status', expression: '' },
      ...slots.map(({ index, side }) => ({
        ...later.columns[index],
        date: side === undefined ? side : sides[side].date,
      })),
    ],
    rows: matches.map(({ row, movement, contents: [before, after] }) => ({
      ...row,
      cells: line<Datum>(movement, [before?.cells, after?.cells]),
      trends: [undefined, ...join([before?.trends, after?.trends])],
    })),
    totals: line(null, [earlier.totals, later.totals]),
    subtotals:
      later.subtotals &&
      new Map(labels.map((label) => [label, line(null, [earlier.subtotals?.get(label), later.subtotals?.get(label)])])),
  };
}

function matchRows([earlier, later]: Pair<Side>): Match[] {
  const before = new Map(earlier.sheet.rows.map((row) => [row.key, row]));
  const after = new Set(later.sheet.rows.map(({ key }) => key));
  const present = later.sheet.rows.map((row): Match => ({
    row,
    movement: before.has(row.key) ? null : MOVEMENTS.entered,
    contents: [before.get(row.key) ?? earlier.outsider(row.key), row],
  }));
  const gone = earlier.sheet.rows
    .filter(({ key }) => !after.has(key))
    .map((row): Match => ({ row, movement: MOVEMENTS.left, contents: [row, later.outsider(row.key)] }));
  return [...present, ...gone];
}

/** Text that is the same on both dates, such as a name, is shown once. So is a sparkline. */
function needsBothDates({ sparkline }: SheetColumn, index: number, matches: readonly Match[]): boolean {
  const isText = (content?: RowContent): boolean => typeof (content?.cells[index] ?? '') === 'string';
  const agrees = ({ contents: [before, after] }: Match): boolean =>
    isText(before) && isText(after) && (!before || !after || before.cells[index] === after.cells[index]);
  return !sparkline && !matches.every(agrees);
}
