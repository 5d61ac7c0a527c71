import type { CalendarDate } from '../../../calendar/date';
import { shiftDate } from '../../../calendar/offsets';
import { type Instance, instancesOf, type TimeSeries, type Value, type VClass } from '../../../vision';
import type { Load } from '../load';
import { readFeedDate, readFormattedDate } from '../read/dates';
import { dateField, type FeedField, textField } from '../read/fields';
import type { Feed } from '../feed';

const ALL = '*';

/** Both ends count. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A purge's dates can be ranges, so they are read as text. */
export function dateFieldFor(feed: Feed, description = 'The date of the data.'): FeedField {
  return { ...(feed.isOn('Purge') ? textField : dateField)('date', 'recordDate', 'exDate', 'asofDate'), description };
}

/** One date, `from:to` with either end open, or `*`. */
function spanOf(load: Load, row: number): Span | undefined {
  const { asofDate, options } = load.table;
  const cell = load.text('date', row);
  if (cell === undefined) return asofDate && { from: asofDate, to: asofDate };
  if (cell === ALL) return { from: 0, to: Infinity };
  const read = (text: string): CalendarDate | undefined =>
    options.dateFormat ? readFormattedDate(text, options.dateFormat) : readFeedDate(text, options.dateOrder);
  const [first, last = first] = cell.split(':').map((end) => end.trim());
  const [from, to] = [first === '' ? 0 : read(first), last === '' ? Infinity : read(last)];
  return from === undefined || to === undefined ? undefined : { from, to };
}

/** An id of `*` stands for all entities, and gets the default instance as its target. */
export function findPurgeTargets(load: Load, cls: VClass): void {
  for (const row of load.openRows()) {
    load.targets[row] = load.text('id', row) === ALL ? (cls.defaultInstance as Instance) : load.require(cls, 'id', row);
    if (!spanOf(load, row)) load.reject(row, 'No date or range of dates');
  }
}

export function forEachPurge(load: Load, purge: (entity: Instance, span: Span, row: number) => void): void {
  load.forEachTarget((target, row) => {
    const span = spanOf(load, row);
    const entities = target === target.cls.defaultInstance ? instancesOf(target.cls) : [target];
    if (span) for (const entity of entities) purge(entity, span, row);
  });
}

/** Removes the points in the span for which `goes`, and gives their values. */
export function removePoints(
  { points }: TimeSeries,
  { from, to }: Span,
  goes = (_value: Value, _date: number): boolean => true,
): Value[] {
  const removed: Value[] = [];
  for (let index = points.length - 1; index >= 0 && points.dateAt(index) >= from; index--) {
    if (points.dateAt(index) > to || !goes(points.valueAt(index), points.dateAt(index))) continue;
    removed.push(points.valueAt(index));
    points.removeAt(index);
  }
  return removed;
}

/** With the option autoExpire: the date on which data last seen on `last` ends, if that is now too old. */
export function expiryOf({ feed, table, model }: Load, last: number): CalendarDate | undefined {
  const { autoExpire } = table.options;
  if (!autoExpire) return undefined;
  const deadline = shiftDate(last, autoExpire.count, autoExpire.unit);
  const { count, unit } = feed.frequency ?? autoExpire;
  const expiry = deadline !== undefined && deadline <= model.session.date ? shiftDate(last, count, unit) : undefined;
  return expiry !== undefined && expiry > last ? expiry : undefined;
}
