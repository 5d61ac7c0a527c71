import type { CalendarDate } from '../../../calendar/date';
import { VList } from '../../runtime/collections';
import { coreOf } from '../../runtime/conversions';
import { isEqual } from '../../runtime/identity';
import { messages, type Run, type Table } from '../../runtime/tables';
import { StoredPoints, TimeSeries } from '../../runtime/time-series';
import { double, EARLIEST_DATE, integer, NA, NO_VALUE, type Value, VDate } from '../../runtime/values';
import type { Session } from '../../session';
import { anyDateOf } from '../dates/reading';
import { dateFor, extract } from '../functions';
import { asSelf, isDefault } from '../objects/basics';
import { Elements } from './elements';
import { completePairs, regression } from './measures';

const LATEST_DATE = 9999_12_31 as CalendarDate;

const hasPoint = ({ points }: TimeSeries, index: number): boolean => index >= 0 && index < points.length;
const dateAt = (series: TimeSeries, index: number): Value =>
  hasPoint(series, index) ? VDate.of(series.points.dateAt(index)) : NA;
const valueAt = (series: TimeSeries, index: number): Value =>
  hasPoint(series, index) ? series.points.valueAt(index) : NA;

type OnDate = (session: Session, series: TimeSeries, date: CalendarDate, value: Value) => Value;

/** For a message whose first argument is the date. */
function onGivenDate(run: OnDate): Run<TimeSeries> {
  return (session, self, argument, value) => {
    const date = dateFor(session, argument);
    return date === undefined ? NA : run(session, self, date, value);
  };
}

function onEvaluationDate(run: OnDate): Run<TimeSeries> {
  return (session, self, value) => run(session, self, session.date, value);
}

const put: OnDate = (session, series, date, value) => {
  session.willChange(series);
  series.put(date, value);
  return value;
};

const assign: OnDate = (session, series, date, value) => {
  const index = series.points.indexAsOf(date);
  return put(session, series, index < 0 ? EARLIEST_DATE : series.points.dateAt(index), value);
};

const remove: OnDate = (session, series, date) => {
  session.willChange(series);
  series.delete(date);
  return series;
};

const valueOn: OnDate = (_, series, date) => valueAt(series, series.indexOn(date));
const effectiveDate: OnDate = (_, series, date) => dateAt(series, series.points.indexAsOf(date));
const nextDate: OnDate = (_, series, date) => dateAt(series, series.points.indexAsOf(date) + 1);

function between(session: Session, { points }: TimeSeries, start = EARLIEST_DATE, end = LATEST_DATE): Value {
  const [from, to] = start <= end ? [start, end] : [end, start];
  const kept = new StoredPoints();
  const last = points.indexAsOf(to);
  for (let index = Math.max(0, points.indexAsOf(from)); index <= last; index++) {
    if (points.dateAt(index) >= from) kept.put(points.dateAt(index), points.valueAt(index));
  }
  session.tick(kept.length);
  return new TimeSeries(kept);
}

function display(session: Session, series: TimeSeries, width: number, isShown: (index: number) => boolean): Value {
  Elements.of(session, series).forEach((item, index) => {
    if (!isShown(index)) return;
    session.send(VDate.of(session.date), 'print:', integer(width));
    session.send(item, 'printNL');
  });
  return NO_VALUE;
}

function pointwise(operator: string, what: string): Table<TimeSeries>[string] {
  return [
    `On each of its dates, the ${what} of its value and a number or another series.`,
    (session, self, other) => {
      if (coreOf(other, VList)) return session.send(session.send(self, 'toList'), operator, other);
      const series = coreOf(other, TimeSeries);
      const site = session.site(operator);
      const elements = Elements.of(session, self);
      return elements.collect(elements.map((item) => site.send(item, [series ? series.asOf(session.date) : other])));
    },
  ];
}

const changes = messages<TimeSeries>('TimeSeries', {
  'asOf:put:': ['Stores the value on that date, and answers the value.', onGivenDate(put)],
  'at:put:': ['The same as asOf:put:.', onGivenDate(put)],
  'put:': ['Stores the value on ^date, and answers the value.', onEvaluationDate(put)],
  '<-': ['Replaces the value in effect at ^date, or stores one for all dates if none is.', onEvaluationDate(assign)],
  'asOf:assign:': ['Replaces the value in effect on that date.', onGivenDate(assign)],
  'updateWith:': [
    'Stores the value on ^date unless it is already in effect. It also replaces a default that is the only point.',
    (session, self, argument) => {
      const [current, value] = [self.asOf(session.date), asSelf(argument)];
      if (isEqual(asSelf(current), value)) return self;
      const holdsOnlyDefault = self.points.length === 1 && self.indexOn(EARLIEST_DATE) === 0 && isDefault(current);
      if (holdsOnlyDefault) put(session, self, EARLIEST_DATE, value);
      put(session, self, session.date, value);
      return self;
    },
  ],
  'delete:': ['Removes the point on exactly that date.', onGivenDate(remove)],
  deletePoint: ['Removes the point on exactly ^date.', onEvaluationDate(remove)],
  deleteAllPoints: [
    'Removes every point.',
    (session, self) => {
      session.willChange(self);
      for (let index = self.points.length - 1; index >= 0; index--) self.points.removeAt(index);
      return NO_VALUE;
    },
  ],
});

const access = messages<TimeSeries>('TimeSeries', {
  'on:': ['The value stored on exactly that date, or NA.', onGivenDate(valueOn)],
  'at:': ['The same as asOf:.', onGivenDate((_, self, date) => self.asOf(date))],
  firstDate: ['The date of its first point.', (_, self) => dateAt(self, 0)],
  lastDate: ['The date of its last point.', (_, self) => dateAt(self, self.points.length - 1)],
  firstObservation: ['The value of its first point.', (_, self) => valueAt(self, 0)],
  lastObservation: ['The value of its last point.', (_, self) => valueAt(self, self.points.length - 1)],
  effectiveDate: ['The date of the point in effect at ^date.', onEvaluationDate(effectiveDate)],
  'effectiveDateAsOf:': ['The date of the point in effect on that date.', onGivenDate(effectiveDate)],
  nextDate: ['The date of the first point after ^date.', onEvaluationDate(nextDate)],
  'nextDateAsOf:': ['The date of the first point after that date.', onGivenDate(nextDate)],
  'from:to:': [
    'A series of its points between the two dates, both included.',
    (session, self, from, to) => between(session, self, anyDateOf(session, from), anyDateOf(session, to)),
  ],
  'from:': [
    'A series of its points from that date on.',
    (session, self, from) => between(session, self, anyDateOf(session, from), LATEST_DATE),
  ],
  'to:': [
    'A series of its points up to that date.',
    (session, self, to) => between(session, self, EARLIEST_DATE, anyDateOf(session, to)),
  ],
  'extractExactValuesForDateRange:': [
    'A series of the values stored on exactly the dates of a range, or else of that at the earliest date.',
    (session, self, range) =>
      extract(session, range, (date) => self.asOf(self.indexOn(date) < 0 ? EARLIEST_DATE : date)),
  ],
  displayAll: ['Prints each date and value.', (session, self) => display(session, self, 15, () => true)],
  displayAllChanges: [
    'Prints each date on which the value changes, and the value.',
    (session, self) =>
      display(
        session,
        self,
        12,
        (index) =>
          self.points.dateAt(index) !== EARLIEST_DATE && !isEqual(valueAt(self, index), valueAt(self, index - 1)),
      ),
  ],
  cGrow: [
    'The compound growth from its first point to its last, in percent for each step.',
    (session, self) => {
      const values = Elements.of(session, self).numbers();
      return double(((values[values.length - 1] / values[0]) ** (1 / (values.length - 1)) - 1) * 100);
    },
  ],
  lsGrow: [
    'The growth of the least-squares line through its logarithms, in percent for each step.',
    (session, self) => {
      const logarithms = [...Elements.of(session, self).numbers()].map(Math.log);
      return double((Math.exp(regression(...completePairs([...logarithms.keys()], logarithms)).beta) - 1) * 100);
    },
  ],
  '+': pointwise('+', 'sum'),
  '-': pointwise('-', 'difference'),
  '*': pointwise('*', 'product'),
  '/': pointwise('/', 'quotient'),
});

export const series = [changes, access];
