import { type CalendarDate, dayOf, makeDate, monthOf, toDayNumber, weekdayOf, yearOf } from '../../../calendar/date';
import {
  businessDayIndexOf,
  datesBetween,
  isWeekend,
  monthIndexOf,
  type OffsetUnit,
  shiftDate,
} from '../../../calendar/offsets';
import { coreOf } from '../../runtime/conversions';
import { type LibraryPart, messages, type Run } from '../../runtime/tables';
import { DateOffset, EARLIEST_DATE, integer, NA, type Value, VDate } from '../../runtime/values';
import { anyDateOf, dateValue } from './reading';

const DAYS_PER_YEAR = 365.25;

const part =
  (read: (date: CalendarDate) => number): Run<VDate> =>
  (_, { date }) =>
    integer(read(date));
const aligned =
  (unit: OffsetUnit): Run<VDate> =>
  (_, { date }) =>
    dateValue(shiftDate(date, 0, unit));

function shifted(sign: number): Run<VDate> {
  return (_, { date }, argument) => {
    const offset = coreOf(argument, DateOffset);
    return offset && dateValue(shiftDate(date, sign * offset.count, offset.unit));
  };
}

function withDate(answer: (date: CalendarDate, other: CalendarDate) => Value): Run<VDate> {
  return (session, { date }, argument) => {
    const other = anyDateOf(session, argument);
    return other && answer(date, other);
  };
}

const monthEndOf = (date: number): CalendarDate => shiftDate(date, 0, 'monthEnds')!;
const businessMonthEndOf = (date: number): CalendarDate => shiftDate(monthEndOf(date), 0, 'businessDays')!;

function mostRecent(endOf: (date: number) => CalendarDate): Run<VDate> {
  return (_, { date }) => {
    const inMonth = endOf(date) <= date ? date : shiftDate(date, -1, 'monthEnds');
    return inMonth && VDate.of(endOf(inMonth));
  };
}

const daysBetween = (date: number, other: number): number => Math.abs(toDayNumber(other) - toDayNumber(date));
const monthsBetween = (date: number, other: number): number => Math.abs(monthIndexOf(other) - monthIndexOf(date));

function fullMonthsBetween(date: number, other: number): Value {
  const months = monthsBetween(date, other);
  return months > 1 ? months - 1 : integer(0);
}

function halfYearsBetween(date: number, other: number): Value {
  return Math.floor(monthsBetween(date, other) / 6) || integer(1);
}

function daysOf30DayMonths(date: number, other: number): number {
  return (monthIndexOf(other) - monthIndexOf(date)) * 30 + Math.min(dayOf(other), 30) - Math.min(dayOf(date), 30);
}

const countIntervals: Run<VDate> = (session, { date }, step, end) => {
  const [offset, other] = [coreOf(step, DateOffset), anyDateOf(session, end)];
  if (!offset || !other) return NA;
  const dates = datesBetween(date, other, offset.count, offset.unit);
  session.tick(dates.length);
  return Math.max(0, dates.length - 1);
};

export const dateMessages: LibraryPart[] = [
  messages('Object', { earliestPossibleDate: ['1 January of the year 1.', () => VDate.of(EARLIEST_DATE)] }),
  messages<VDate>('Date', {
    '+': ['The date an offset later, as in ^date + 3 monthEnds.', shifted(1)],
    '-': ['The date an offset earlier, as in ^date - 1 years.', shifted(-1)],
    '=': [
      'Whether it is the given date, which may be a number such as 9512.',
      (session, { date }, other) => date === anyDateOf(session, other),
    ],
    '!=': ['Whether it is not the given date.', (session, { date }, other) => date !== anyDateOf(session, other)],
    '<': ['Whether it is before the given date.', withDate((a, b) => a < b)],
    '<=': ['Whether it is on or before the given date.', withDate((a, b) => a <= b)],
    '>': ['Whether it is after the given date.', withDate((a, b) => a > b)],
    '>=': ['Whether it is on or after the given date.', withDate((a, b) => a >= b)],
    year: ['The year, with four digits.', part(yearOf)],
    month: ['The month, from 1 to 12.', part(monthOf)],
    day: ['The day of the month.', part(dayOf)],
    quarterNumber: ['The quarter, from 1 to 4.', part((date) => Math.ceil(monthOf(date) / 3))],
    dayNumberOfWeek: ['1 for Monday to 7 for Sunday.', part((date) => weekdayOf(date) + 1)],
    asInteger: ['The date as YYYYMMDD.', part((date) => date)],
    asIDate7: [
      'The number of the day, counting 1 January of the year 1 as 1.',
      part((date) => daysBetween(EARLIEST_DATE, date) + 1),
    ],
    asDate: ['The date without its extensions.', (_, self) => self],
    asBDay: ['The date, or the Friday before a weekend.', aligned('businessDays')],
    asBDayMonday: [
      'The date, or the Monday after a weekend.',
      (_, { date }) => dateValue(shiftDate(date, isWeekend(date) ? 1 : 0, 'businessDays')),
    ],
    asFriday: [
      'The first Friday on or after it.',
      (_, { date }) => dateValue(shiftDate(date, (11 - weekdayOf(date)) % 7, 'days')),
    ],
    predecessor: ['The day before.', (_, { date }) => dateValue(shiftDate(date, -1, 'days'))],
    successor: ['The day after.', (_, { date }) => dateValue(shiftDate(date, 1, 'days'))],
    asMonthEnd: ['The last day of its month.', aligned('monthEnds')],
    asQuarterEnd: ['The last day of its quarter.', aligned('quarterEnds')],
    asYearEnd: ['The last day of its year.', aligned('yearEnds')],
    asYearBeginning: ['The first day of its year.', aligned('yearBeginnings')],
    asMostRecentMonthEnd: ['The last month end on or before it.', mostRecent(monthEndOf)],
    asMostRecentBusinessMonthEnd: [
      'The latest last weekday of a month on or before it.',
      mostRecent(businessMonthEndOf),
    ],
    asCurrentYearMMDD: [
      'The same month and day in this year.',
      ({ today }, { date }) => dateValue(makeDate(yearOf(today), monthOf(date), dayOf(date))),
    ],
    isMonthEnd: ['Whether it is the last day of its month.', (_, { date }) => date === monthEndOf(date)],
    isLastBusinessDayOfMonth: [
      'Whether it is the last weekday of its month.',
      (_, { date }) => date === businessMonthEndOf(date),
    ],
    isInitialDate: ['Whether it is the earliest possible date.', (_, { date }) => date === EARLIEST_DATE],
    isValid: ['TRUE: an impossible date is NA.', () => true],
    isntValid: ['FALSE: an impossible date is NA.', () => false],
    'countDaysTo:': ['The days between two dates, never negative.', withDate(daysBetween)],
    'countBDaysTo:': [
      'The weekdays between two dates, never negative.',
      withDate((a, b) => integer(Math.abs(businessDayIndexOf(a) - businessDayIndexOf(b)))),
    ],
    'countYearsTo:': [
      'The years of 365.25 days between two dates.',
      withDate((a, b) => daysBetween(a, b) / DAYS_PER_YEAR),
    ],
    'countMonthsTo:': ['The changes of month between two dates.', withDate((a, b) => integer(monthsBetween(a, b)))],
    'countFullMonthsTo:': [
      'The calendar months that lie wholly between those of two dates.',
      withDate(fullMonthsBetween),
    ],
    'count6monthIntervalsTo:': ['The whole half years between two dates, and at least 1.', withDate(halfYearsBetween)],
    'count30DayDaysTo:': ['The days up to a later date, if every month had 30.', withDate(daysOf30DayMonths)],
    'count360DayYearsTo:': [
      'The years up to a later date, if every month had 30 days.',
      withDate((a, b) => daysOf30DayMonths(a, b) / 360),
    ],
    'countIntervalsOf:to:': ['The whole steps of an offset between two dates.', countIntervals],
  }),
];
