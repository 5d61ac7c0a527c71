import type { CalendarDate } from '../../../calendar/date';
import { datesBetween, shiftDate } from '../../../calendar/offsets';
import { force } from '../../runtime/blocks';
import { VList } from '../../runtime/collections';
import { coreOf, dateOf } from '../../runtime/conversions';
import { type LibraryPart, messages, type Run, type Table, wholeMessages } from '../../runtime/tables';
import { DateOffset, DateRange, NA, type Value, VDate } from '../../runtime/values';
import type { Session } from '../../session';
import { dateText } from '../printing/formats';
import { printing } from '../printing/print';
import { offsetText } from './offsets';
import { anyDateOf } from './reading';

export function datesOf(session: Session, { from, to, step }: DateRange): CalendarDate[] {
  const dates = datesBetween(from, to, step.count, step.unit);
  session.tick(dates.length);
  return dates;
}

function rangeOf(session: Session, first: Value, last: Value, step: Value): DateRange | undefined {
  const [from, to, offset] = [anyDateOf(session, first), anyDateOf(session, last), coreOf(step, DateOffset)];
  return from && to && offset && new DateRange(from, to, offset);
}

function evaluateOn(session: Session, date: CalendarDate | undefined, block: Value): Value {
  return date && session.asOf(date, () => force(block));
}

function evaluateOver(session: Session, range: DateRange | undefined, block: Value): Value {
  if (!range) return NA;
  for (const date of datesOf(session, range)) evaluateOn(session, date, block);
  return range;
}

const isSameRange: Run<DateRange, boolean> = (_, { from, to, step }, argument) => {
  const other = coreOf(argument, DateRange);
  return other?.from === from && other.to === to && other.step.count === step.count && other.step.unit === step.unit;
};

/** A number stands for the date that it spells. */
const startingMessages: Table<Value> = {
  'evaluate:': [
    'Runs a block with this date as ^date, and answers its value.',
    (session, self, block) => evaluateOn(session, dateOf(self), block),
  ],
  'extract:for:': [
    'The value of a block for an object, as of this date.',
    (session, self, block, object) => {
      const date = dateOf(self);
      return date && session.asOf(date, () => session.send(object, 'send:', block));
    },
  ],
  'to:by:': ['The DateRange from this date to another, in steps of an offset.', rangeOf],
  'by:to:evaluate:': [
    'Runs a block as of each date from this one to another.',
    (session, self, step, last, block) => evaluateOver(session, rangeOf(session, self, last, step), block),
  ],
  'by:from:evaluate:': [
    'Runs a block as of each date from another one to this.',
    (session, self, step, first, block) => evaluateOver(session, rangeOf(session, first, self, step), block),
  ],
};

export const rangeMessages: LibraryPart[] = [
  messages('Date', startingMessages),
  messages('Number', startingMessages),
  messages<DateOffset>('DateOffset', {
    'evaluate:': [
      'Runs a block as of ^date plus the offset, and answers its value.',
      (session, { count, unit }, block) => evaluateOn(session, shiftDate(session.date, count, unit), block),
    ],
    'evaluate:from:to:': [
      'Runs a block as of each date between two, in steps of the offset.',
      (session, self, block, first, last) => evaluateOver(session, rangeOf(session, first, last, self), block),
    ],
  }),
  messages<DateRange>('DateRange', {
    '=': ['Whether another range has the same ends and step.', isSameRange],
    date1: ['The date at which the range starts.', (_, { from }) => VDate.of(from)],
    date2: ['The date that the range does not pass.', (_, { to }) => VDate.of(to)],
    increment: ['The offset from one date to the next.', (_, { step }) => step],
    asDateList: ['The list of its dates.', (session, self) => new VList(datesOf(session, self).map(VDate.of))],
    'evaluate:': ['Runs a block as of each date.', evaluateOver],
    'iterate:': ['Runs a block as of each date, one after another.', evaluateOver],
  }),
  wholeMessages('DateRange', {
    print: [
      'Prints both ends and the step.',
      printing(({ from, to, step }: DateRange) => `${dateText(from)} to ${dateText(to)} by${offsetText(step)}`),
    ],
  }),
];
