/** A day of the Gregorian calendar as the integer YYYYMMDD, so that dates compare as numbers. */
export type CalendarDate = number & { readonly brand: 'CalendarDate' };

/** Days since 1970-01-01, for arithmetic. */
export type DayNumber = number & { readonly brand: 'DayNumber' };

const DAYS_IN_400_YEARS = 146_097;
/** Counting from 1 March of year 0 puts each leap day at the end of its year. */
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FIRST_YEAR_OF_LAST_CENTURY = 50;

export const yearOf = (date: number): number => (date / 10_000) | 0;
export const monthOf = (date: number): number => ((date / 100) | 0) % 100;
export const dayOf = (date: number): number => date % 100;

export function daysInMonth(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : MONTH_LENGTHS[month - 1];
}

/** The date, or undefined when the calendar has no such day in the years 1 to 9999. */
export function makeDate(year: number, month: number, day: number): CalendarDate | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? ((year * 10_000 + month * 100 + day) as CalendarDate) : undefined;
}

export function isValidDate(date: number): date is CalendarDate {
  return Number.isInteger(date) && makeDate(yearOf(date), monthOf(date), dayOf(date)) === date;
}

/** 00-49 are 20xx and 50-99 are 19xx. */
export function expandTwoDigitYear(year: number): number {
  return year + (year < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900);
}

export function toDayNumber(date: number): DayNumber {
  const month = monthOf(date);
  const year = yearOf(date) - (month <= 2 ? 1 : 0);
  const leapDays = (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
  const daysSinceMarch = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + dayOf(date) - 1;
  return (year * 365 + leapDays + daysSinceMarch - DAYS_FROM_MARCH_OF_YEAR_0) as DayNumber;
}

export function fromDayNumber(dayNumber: number): CalendarDate {
  const days = dayNumber + DAYS_FROM_MARCH_OF_YEAR_0;
  const era = Math.floor(days / DAYS_IN_400_YEARS);
  const dayOfEra = days - era * DAYS_IN_400_YEARS;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const daysSinceMarch = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const monthsSinceMarch = ((5 * daysSinceMarch + 2) / 153) | 0;
  const day = daysSinceMarch - (((153 * monthsSinceMarch + 2) / 5) | 0) + 1;
  const month = ((monthsSinceMarch + 2) % 12) + 1;
  const year = era * 400 + yearOfEra + (month <= 2 ? 1 : 0);
  return (year * 10_000 + month * 100 + day) as CalendarDate;
}

export function addDays(date: number, days: number): CalendarDate {
  return fromDayNumber(toDayNumber(date) + days);
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(date: number): number {
  const THURSDAY = 3;
  return (((toDayNumber(date) + THURSDAY) % 7) + 7) % 7;
}

/** Today on the user's clock. */
export function today(): CalendarDate {
  const now = new Date();
  return (now.getFullYear() * 10_000 + (now.getMonth() + 1) * 100 + now.getDate()) as CalendarDate;
}

export function formatIsoDate(date: number): string {
  const digits = String(date).padStart(8, '0');
  return `${digits.slice(0, -4)}-${digits.slice(-4, -2)}-${digits.slice(-2)}`;
}

/** Reads YYYY-MM-DD or YYYYMMDD. */
export function parseIsoDate(text: string): CalendarDate | undefined {
  const parts = /^(\d{4})(-?)(\d\d)\2(\d\d)$/.exec(text.trim());
  return parts ? makeDate(Number(parts[1]), Number(parts[3]), Number(parts[4])) : undefined;
}
