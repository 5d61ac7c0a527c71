import { dayOf, monthOf, weekdayOf, yearOf } from '../../../calendar/date';
import { extend } from '../../runtime/objects';
import { messages, type Run } from '../../runtime/tables';
import { integer, type VDate, VString } from '../../runtime/values';
import { monthAndDay, shortYear } from '../printing/formats';

interface Name {
  readonly long: VString;
  readonly short: VString;
}

/** Each name is one object, so that grouping by it works. */
const namesOf = (list: string): Name[] =>
  list.split(' ').map((name) => ({ long: new VString(name), short: new VString(name.slice(0, 3)) }));

const MONTHS = namesOf('January February March April May June July August September October November December');
const WEEKDAYS = namesOf('Monday Tuesday Wednesday Thursday Friday Saturday Sunday');

const monthIndex = (date: number): number => monthOf(date) - 1;
const formatted =
  (format: (date: number) => string): Run<VDate> =>
  (_, { date }) =>
    new VString(format(date));

function descriptor(names: Name[], indexOf: (date: number) => number): Run<VDate> {
  return (session, { date }) => {
    const { long, short } = names[indexOf(date)];
    const shape = session.shape('name', 'longName', 'shortName', 'numericCode');
    return extend(long, shape, [long, long, short, integer(indexOf(date) + 1)]);
  };
}

export const dateNameMessages = messages<VDate>('Date', {
  dayOfWeek: ['The name of the weekday.', (_, { date }) => WEEKDAYS[weekdayOf(date)].long],
  getDayOfWeekDescriptor: [
    'The weekday, with its longName, shortName and numericCode.',
    descriptor(WEEKDAYS, weekdayOf),
  ],
  getMonthDescriptor: ['The month, with its longName, shortName and numericCode.', descriptor(MONTHS, monthIndex)],
  formatUsingMMDD: ['A String such as 03/07.', formatted(monthAndDay)],
  formatUsingMMDDYY: ['A String such as 03/07/08.', formatted((date) => `${monthAndDay(date)}/${shortYear(date)}`)],
  formatUsingMMDDYYYY: ['A String such as 03/07/2008.', formatted((date) => `${monthAndDay(date)}/${yearOf(date)}`)],
  formatUsingShortName: [
    'A String such as 25-Nov-1997.',
    formatted((date) => `${String(dayOf(date)).padStart(2)}-${MONTHS[monthIndex(date)].short.text}-${yearOf(date)}`),
  ],
  formatUsingLongName: [
    'A String such as March 7, 2008.',
    formatted((date) => `${MONTHS[monthIndex(date)].long.text} ${dayOf(date)}, ${yearOf(date)}`),
  ],
});
