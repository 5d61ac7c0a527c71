import { expandTwoDigitYear, daysInMonth, makeDate, type CalendarDate } from '../../../calendar/date';
import { parseDate, splitStamp, type DateOrder } from '../../../tables/read/dates';
import { EARLIEST_DATE } from '../../../vision';

export const DATE_FORMATS = ['MMYY', 'MMYYYY', 'MMDDYY', 'MMDDYYYY', 'YYYYMM', 'YYYYMMXX'] as const;

export type DateFormat = (typeof DATE_FORMATS)[number];

/** The documented forms of a date in digits, by their count. */
const FORMAT_BY_LENGTH = ['', 'YY', 'YY', 'YYMM', 'YYMM', 'YYMMDD', 'YYMMDD', 'YYYYMMDD', 'YYYYMMDD'];
const SPREADSHEET_DAY = /^\d{5}$/;
const DOTTED = /^\d\d?\.\d\d?\.\d/;

/** Reads digits laid out as `format`. Without a day it gives the month's end, and without a month the year's. */
export function readFormattedDate(cell: string, format: string): CalendarDate | undefined {
  if (!/^\d+$/.test(cell) || cell.length > format.length) return undefined;
  const digits = cell.padStart(format.length, '0');
  const part = (letter: string): number | undefined =>
    format.includes(letter) ? Number(digits.slice(format.indexOf(letter), format.lastIndexOf(letter) + 1)) : undefined;
  const written = part('Y') ?? 0;
  const year = format.includes('YYYY') ? written : expandTwoDigitYear(written);
  const month = part('M') ?? 12;
  return makeDate(year, month, part('D') ?? daysInMonth(year, month));
}

/** Reads a date in any documented form, or else as a spreadsheet would write it. */
export function readFeedDate(cell: string, order: DateOrder = 'mdy'): CalendarDate | undefined {
  if (/^(?:default|0*10101|0?1\/0?1\/(?:0{3})?1)$/i.test(cell)) return EARLIEST_DATE;
  if (/^\d{1,8}$/.test(cell)) return readFormattedDate(cell, FORMAT_BY_LENGTH[cell.length]);
  return parseDate(splitStamp(cell)[0], order);
}

/**
 * Month first, as documented, unless the cells themselves show that the day comes first.
 * `doubt` is a cell that could have been read the other way round, where nothing showed which way is meant.
 */
export function chooseFeedDateOrder(cells: readonly string[]): { order: DateOrder; doubt?: string } {
  const readings = cells.map((cell) => ({ cell, mdy: readFeedDate(cell, 'mdy'), dmy: readFeedDate(cell, 'dmy') }));
  const monthFirst = readings.filter(({ mdy, dmy }) => mdy && !dmy).length;
  const dayFirst = readings.filter(({ mdy, dmy }) => dmy && !mdy).length;
  if (monthFirst !== dayFirst) return { order: dayFirst > monthFirst ? 'dmy' : 'mdy' };
  if (cells.some((cell) => DOTTED.test(cell))) return { order: 'dmy' };
  return { order: 'mdy', doubt: readings.find(({ mdy, dmy }) => mdy !== dmy)?.cell };
}

/** Whether a column holds a spreadsheet's day numbers, which few YYMMDD dates can be mistaken for. */
export function holdsSpreadsheetDays(cells: readonly string[]): boolean {
  return cells.every((cell) => SPREADSHEET_DAY.test(cell)) && cells.some((cell) => readFeedDate(cell) === undefined);
}
