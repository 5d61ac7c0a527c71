import { dayOf, monthOf, weekdayOf, yearOf } from '../../../calendar/date';
import { extend, lasting } from '../../runtime/objects';
import { messages, type Run } from '../../runtime/tables';
import { integer, type Value, type VDate, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { dateInWidth, monthAndDay, shortYear } from '../printing/formats';

interface Name {
  readonly long: VString;
  readonly short: VString;
}

/** Each name is one object, so that grouping by it works. */
const namesOf = (list: string): Name[] =>
  list.split(' ').map((name) => ({ long: new VString(name), short: new VString(name.slice(0, 3)) }));

const MONTHS = namesOf('January February March April May June July August September October November December');
const WEEKDAYS = namesOf('Monday Tuesday Wednesday Thursday Friday Saturday Sunday');

const paddedYear = (date: number): string => String(yearOf(date)).padStart(4);
const monthIndex = (date: number): number => monthOf(date) - 1;
const formatted =
  (format: (date: number) => string): Run<VDate> =>
  (_, { date }) =>
    new VString(format(date));

/** One object for each month and weekday, so that grouping by it works. */
class Descriptors {
  readonly months: Value[];
  readonly weekdays: Value[];

  constructor(session: Session) {
    const describe = (names: Name[], numberName: string): Value[] => {
      const shape = session.shape('longName', 'shortName', numberName);
      return names.map(({ long, short }, index) => lasting(extend(long, shape, [long, short, integer(index + 1)])));
    };
    this.months = describe(MONTHS, 'month');
    this.weekdays = describe(WEEKDAYS, 'dayNumberOfWeek');
  }
}

export const dateNameMessages = messages<VDate>('Date', {
  dayOfWeek: ['The name of the weekday.', (_, { date }) => WEEKDAYS[weekdayOf(date)].long],
  getDayOfWeekDescriptor: [
    'The weekday, with its longName, shortName and dayNumberOfWeek.',
    (session, { date }) => session.part(Descriptors).weekdays[weekdayOf(date)],
  ],
  getMonthDescriptor: [
    'The month, with its longName, shortName and month.',
    (session, { date }) => session.part(Descriptors).months[monthIndex(date)],
  ],
  formatUsingMMDD: ['A String such as 03/07.', formatted(monthAndDay)],
  formatUsingMMDDYY: ['A String such as 03/07/08.', formatted((date) => `${monthAndDay(date)}/${shortYear(date)}`)],
  formatUsingMMDDYYYY: [
    'A String such as 03/07/2008.',
    formatted((date) => `${monthAndDay(date)}/${paddedYear(date)}`),
  ],
  formatUsingMMYY: ['A String such as 03/08.', formatted((date) => dateInWidth(date, 5))],
  formatUsingMMYYYY: [
    'A String such as 03/2008.',
    formatted((date) => `${monthAndDay(date).slice(0, 3)}${paddedYear(date)}`),
  ],
  formatUsingYYMM: ['A String such as 0803.', formatted((date) => shortYear(date) + monthAndDay(date).slice(0, 2))],
  formatUsingYYMMDD: ['A String such as 08/03/07.', formatted((date) => `${shortYear(date)}/${monthAndDay(date)}`)],
  formatUsingYYYYMM: [
    'A String such as 2008/03.',
    formatted((date) => `${paddedYear(date)}/${monthAndDay(date).slice(0, 2)}`),
  ],
  formatUsingYYYYMMDD: [
    'A String such as 2008/03/07.',
    formatted((date) => `${paddedYear(date)}/${monthAndDay(date)}`),
  ],
  formatUsingShortName: [
    'A String such as 25-Nov-1997.',
    formatted(
      (date) => `${String(dayOf(date)).padStart(2)}-${MONTHS[monthIndex(date)].short.text}-${paddedYear(date)}`,
    ),
  ],
  formatUsingLongName: [
    'A String such as March 7, 2008.',
    formatted((date) => `${MONTHS[monthIndex(date)].long.text} ${dayOf(date)}, ${yearOf(date)}`),
  ],
});
