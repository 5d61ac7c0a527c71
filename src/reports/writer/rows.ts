import { fromDayNumber, toDayNumber, type CalendarDate } from '../../calendar/date';
import { shiftDate } from '../../calendar/offsets';
import { core, identityOf, numberOf, textOf, type Value } from '../../vision';
import type { Datum } from './datum';
import type { Expression } from './evaluator';
import type { Plan } from './plan';
import { SPARKLINE_POINTS } from './result';

/** What a row shows, by column. A sparkline has its points in `trends`, and NA in `cells`. */
export interface RowContent {
  readonly cells: Datum[];
  readonly trends: (Float32Array | undefined)[];
}

export interface GroupKey {
  readonly label: string;
  readonly order: Datum;
}

export interface Row extends RowContent {
  /** The same on every date. */
  readonly key: unknown;
  readonly member: Value;
  readonly group?: GroupKey;
  readonly weight?: number;
}

export function keyOf(member: Value): unknown {
  return textOf(member) ?? identityOf(core(member));
}

/** Works out rows as of the date on which it is made. */
export class RowReader {
  readonly #plan: Plan;
  readonly #trendDates: (CalendarDate[] | undefined)[];

  constructor(plan: Plan) {
    const { date } = plan.evaluator.session;
    this.#plan = plan;
    this.#trendDates = plan.definition.columns.map(({ sparkline }) =>
      sparkline ? evenDates(shiftDate(date, -sparkline, 'months') ?? date, date) : undefined,
    );
  }

  /** Ranked columns are left NA, since they depend on the other rows. */
  content(member: Value): RowContent {
    const { columns, definition, evaluator } = this.#plan;
    const isPlain = (index: number): boolean => !definition.columns[index].rank && !this.#trendDates[index];
    return {
      cells: columns.map((column, index) => (isPlain(index) ? evaluator.datum(column, member) : null)),
      trends: this.#trendDates.map((dates, index) => dates && this.#trend(columns[index], member, dates)),
    };
  }

  #trend(column: Expression, member: Value, dates: readonly CalendarDate[]): Float32Array {
    const { evaluator } = this.#plan;
    const points = new Float32Array(dates.length);
    const read = (): Value => evaluator.value(column, member);
    dates.forEach((date, index) => (points[index] = numberOf(evaluator.session.asOf(date, read)) ?? NaN));
    return points;
  }
}

function evenDates(first: CalendarDate, last: CalendarDate): CalendarDate[] {
  const start = toDayNumber(first);
  const step = (toDayNumber(last) - start) / (SPARKLINE_POINTS - 1);
  return Array.from({ length: SPARKLINE_POINTS }, (_, index) => fromDayNumber(start + Math.round(index * step)));
}
