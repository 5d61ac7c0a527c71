import type { CalendarDate } from '../../calendar/date';
import { OFFSET_UNITS, type OffsetUnit, shiftDate } from '../../calendar/offsets';
import type { Expression } from '../syntax/tree';

export const SHIFT_DIRECTIONS: ReadonlyMap<string, number> = new Map([
  ['lag:', -1],
  ['lead:', 1],
]);

/** The parts of an expression such as `n monthEnds`. */
export function offsetPartsOf(node: Expression): { count: Expression; unit: OffsetUnit } | undefined {
  if (node.type !== 'send' || node.isIntension || !node.receiver) return undefined;
  const unit = OFFSET_UNITS.find((known) => known === node.selector);
  return unit && { count: node.receiver, unit };
}

const REMEMBERED = 64;

/** Shifts dates in one unit, and remembers the answers: a block asks the same for every element of a list. */
export class Shifter {
  private readonly unit: OffsetUnit;
  private readonly dates = new Int32Array(REMEMBERED);
  private readonly counts = new Int32Array(REMEMBERED);
  private readonly results = new Int32Array(REMEMBERED);

  constructor(unit: OffsetUnit) {
    this.unit = unit;
  }

  shift(date: CalendarDate, count: number): CalendarDate | undefined {
    const at = (date + count) & (REMEMBERED - 1);
    if (this.dates[at] !== date || this.counts[at] !== count) {
      this.dates[at] = date;
      this.counts[at] = count;
      this.results[at] = shiftDate(date, count, this.unit) ?? 0;
    }
    return (this.results[at] || undefined) as CalendarDate | undefined;
  }
}
