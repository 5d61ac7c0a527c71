import { type CalendarDate, daysInMonth, expandTwoDigitYear, makeDate } from '../../calendar/date';
import { core, Layer } from './objects';
import { EARLIEST_DATE, NO_VALUE, type Value, VDate, VFloat, VInteger, VString } from './values';

// Each of these sees through extensions, and gives undefined for an object of another kind.

export function numberOf(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof VInteger || value instanceof VFloat) return value.value;
  return value instanceof Layer ? numberOf(core(value)) : undefined;
}

export function textOf(value: Value): string | undefined {
  return coreOf(value, VString)?.text;
}

/** A Date, or a number that spells one. */
export function dateOf(value: Value): CalendarDate | undefined {
  const inner = core(value);
  if (inner instanceof VDate) return inner.date;
  const number = numberOf(inner);
  return number === undefined ? undefined : dateFromDigits(Math.trunc(number));
}

/** The object beneath all extensions, if it is a `type`. */
export function coreOf<Kind>(value: Value, type: abstract new (...args: never[]) => Kind): Kind | undefined {
  const inner = core(value);
  return inner instanceof type ? inner : undefined;
}

/** True for NA and NoValue. */
export function isNA(value: Value): boolean {
  const inner = core(value);
  return inner === undefined || inner === NO_VALUE;
}

/** YY is a year end and YYMM a month end; YYMMDD and YYYYMMDD are days. */
export function dateFromDigits(digits: number): CalendarDate | undefined {
  if (digits < 0) return undefined;
  if (digits === EARLIEST_DATE) return EARLIEST_DATE;
  if (digits < 100) return makeDate(expandTwoDigitYear(digits), 12, 31);
  const lastPair = digits % 100;
  const rest = Math.trunc(digits / 100);
  if (digits < 10_000) {
    const year = expandTwoDigitYear(rest);
    return makeDate(year, lastPair, daysInMonth(year, lastPair));
  }
  const year = Math.trunc(rest / 100);
  return makeDate(digits < 1_000_000 ? expandTwoDigitYear(year) : year, rest % 100, lastPair);
}
