import {
  dayOf,
  daysInMonth,
  fromDayNumber,
  makeDate,
  monthOf,
  toDayNumber,
  weekdayOf,
  yearOf,
  type CalendarDate,
} from './date';

type Shift = (date: number, count: number) => CalendarDate | undefined;

const FIRST_DAY = toDayNumber(1_01_01);
const LAST_DAY = toDayNumber(9999_12_31);
const FRIDAY = 4;

function dateOfDay(day: number): CalendarDate | undefined {
  return day >= FIRST_DAY && day <= LAST_DAY ? fromDayNumber(day) : undefined;
}

/** Months since January of year 0. */
export const monthIndexOf = (date: number): number => yearOf(date) * 12 + monthOf(date) - 1;

/** The day of that month, or its last day when it is too short. */
function dateInMonth(monthIndex: number, day: number): CalendarDate | undefined {
  const year = Math.floor(monthIndex / 12);
  const month = monthIndex - year * 12 + 1;
  return makeDate(year, month, Math.min(day, daysInMonth(year, month)));
}

const periodStart = (date: number, months: number, count: number): number =>
  (Math.floor(monthIndexOf(date) / months) + count) * months;

const sameDay =
  (months: number): Shift =>
  (date, count) =>
    dateInMonth(monthIndexOf(date) + count * months, dayOf(date));
const beginnings =
  (months: number): Shift =>
  (date, count) =>
    dateInMonth(periodStart(date, months, count), 1);
const ends =
  (months: number): Shift =>
  (date, count) =>
    dateInMonth(periodStart(date, months, count) + months - 1, 31);

/** Weekdays since Monday 1 January of year 1. A weekend counts as its Friday. */
export function businessDayIndexOf(date: number): number {
  const days = toDayNumber(date) - FIRST_DAY;
  return Math.floor(days / 7) * 5 + Math.min(days % 7, FRIDAY);
}

export const isWeekend = (date: number): boolean => weekdayOf(date) > FRIDAY;

function shiftBusinessDays(date: number, count: number): CalendarDate | undefined {
  // From a weekend, the first step back is the one to Friday.
  const index = businessDayIndexOf(date) + count + (count < 0 && isWeekend(date) ? 1 : 0);
  return dateOfDay(FIRST_DAY + index + Math.floor(index / 5) * 2);
}

/** The last day before `date` that is not on a weekend. */
export const weekdayBefore = (date: number): number => shiftBusinessDays(date, -1) ?? NaN;

const SHIFTS = {
  days: (date, count) => dateOfDay(toDayNumber(date) + count),
  businessDays: shiftBusinessDays,
  months: sameDay(1),
  monthBeginnings: beginnings(1),
  monthEnds: ends(1),
  quarters: sameDay(3),
  quarterBeginnings: beginnings(3),
  quarterEnds: ends(3),
  years: sameDay(12),
  yearBeginnings: beginnings(12),
  yearEnds: ends(12),
} satisfies Record<string, Shift>;

export type OffsetUnit = keyof typeof SHIFTS;

export const OFFSET_UNITS = Object.keys(SHIFTS) as readonly OffsetUnit[];

/**
 * The date `count` units later, or undefined outside the years 1 to 9999.
 * A count of 0 aligns the date to the unit: to its month's end, say, or to Friday from a weekend. There are no holidays.
 */
export function shiftDate(date: number, count: number, unit: OffsetUnit): CalendarDate | undefined {
  return SHIFTS[unit](date, count);
}

/**
 * The dates from `first`, aligned to the unit, up to `last`; backwards when `first` is the later one. There is always one.
 * Each step starts from the date before it, so months from 31 January give 28 February and then 28 March.
 */
export function datesBetween(first: number, last: number, count: number, unit: OffsetUnit): CalendarDate[] {
  const direction = first > last ? -1 : 1;
  const step = Math.abs(count) * direction;
  const dates: CalendarDate[] = [];
  let date = shiftDate(first, 0, unit);
  while (date !== undefined && (dates.length === 0 || (last - date) * direction >= 0)) {
    dates.push(date);
    date = step === 0 ? undefined : shiftDate(date, step, unit);
  }
  return dates;
}
