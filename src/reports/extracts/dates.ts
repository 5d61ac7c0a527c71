import type { CalendarDate } from '../../calendar/date';
import { shiftDate } from '../../calendar/offsets';
import { coreOf, DateOffset, type Session, textOf, type Value } from '../../vision';
import { anyDateOf, dateFromText } from '../../vision/library/dates/reading';

/** An offset may leave out its plus sign, as it does in a program. */
const UNSIGNED_OFFSET = /^\s*\d+\s*[a-z]+\s*$/i;

/** A date in any of Vision's spellings, or an offset such as "-1 monthEnds" from `base`. */
export function dateFromSpelling(session: Session, text: string, base: CalendarDate): CalendarDate | undefined {
  return session.asOf(base, () => dateFromText(session, UNSIGNED_OFFSET.test(text) ? `+${text.trim()}` : text));
}

/** The same for a Date, a number, a String or a DateOffset. */
export function dateFromValue(session: Session, value: Value, base: CalendarDate): CalendarDate | undefined {
  const offset = coreOf(value, DateOffset);
  if (offset) return shiftDate(base, offset.count, offset.unit);
  const text = textOf(value);
  return text === undefined ? anyDateOf(session, value) : dateFromSpelling(session, text, base);
}
