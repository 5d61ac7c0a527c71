import { addDays, formatIsoDate, today, toDayNumber, type CalendarDate } from '../../calendar/date';
import { AmbiguityError } from './ambiguity';
import { DATE_ORDERS, parseDate, type DateOrder } from './dates';

interface Reading {
  readonly order: DateOrder;
  /** One for each cell. */
  readonly dates: readonly (CalendarDate | undefined)[];
  readonly valid: readonly CalendarDate[];
}

/**
 * The order in which a column writes its dates, from its distinct cells in the order of the file.
 * Day and month are told apart only by dates that cannot exist the other way round, or by dots, which put the day first.
 * @throws AmbiguityError for the option `dateOrder`
 */
export function chooseDateOrder(cells: readonly string[], lineOf?: (cell: string) => number): DateOrder {
  const all = DATE_ORDERS.map((order) => read(cells, order));
  const possible = keepLowest(all, ({ valid }) => -valid.length);
  const readings = preferDayFirstWithDots(placeYear(possible, cells), cells);
  const differing = cells.findIndex((_, row) => readings.some(({ dates }) => dates[row] !== readings[0].dates[row]));
  if (differing < 0) return readings[0].order;

  const cell = cells[differing];
  const choices = readings.map(({ order, dates }) => {
    const date = dates[differing];
    return { value: order, meaning: date === undefined ? 'no date' : formatIsoDate(date) };
  });
  const meanings = [...new Set(choices.map(({ meaning }) => meaning))].join(' or ');
  const place = lineOf ? `Line ${lineOf(cell)}: the date` : 'The date';
  throw new AmbiguityError(`${place} "${cell}" can be ${meanings}.`, 'dateOrder', choices);
}

function read(cells: readonly string[], order: DateOrder): Reading {
  const dates = cells.map((cell) => parseDate(cell, order));
  return { order, dates, valid: dates.filter((date) => date !== undefined) };
}

function keepLowest(readings: readonly Reading[], score: (reading: Reading) => number): Reading[] {
  const scores = readings.map(score);
  return readings.filter((_, index) => scores[index] === Math.min(...scores));
}

/** A two-digit year taken from the wrong end puts dates in the future, or out of order. */
function placeYear(readings: readonly Reading[], cells: readonly string[]): readonly Reading[] {
  const yearFirst = readings.find(({ order }) => order === 'ymd');
  const yearLast = readings.filter((reading) => reading !== yearFirst);
  if (!yearFirst || yearLast.length === 0) return readings;
  for (const fault of [futureDates, disorder]) {
    const lead = fault(yearFirst) - Math.min(...yearLast.map(fault));
    if (lead !== 0) return lead < 0 ? [yearFirst] : yearLast;
  }
  // Six bare digits are MetaStock's YYMMDD, if that also brings the dates closest together.
  const isClosest = yearLast.every((reading) => span(yearFirst) < span(reading));
  return isClosest && cells.some((cell) => /^\d{6}$/.test(cell)) ? [yearFirst] : readings;
}

function preferDayFirstWithDots(readings: readonly Reading[], cells: readonly string[]): readonly Reading[] {
  const isDayFirst =
    readings.some(({ order }) => order === 'dmy') && cells.some((cell) => /^\d\d?\.\d\d?\./.test(cell));
  return isDayFirst ? readings.filter(({ order }) => order === 'dmy') : readings;
}

function futureDates({ valid }: Reading): number {
  const horizon = addDays(today(), 366);
  return valid.filter((date) => date > horizon).length;
}

/** Steps against the column's main direction. */
function disorder({ valid }: Reading): number {
  const rises = valid.filter((date, row) => row > 0 && date > valid[row - 1]).length;
  return Math.max(0, Math.min(rises, valid.length - 1 - rises));
}

function span({ valid }: Reading): number {
  return valid.length === 0 ? 0 : Math.abs(toDayNumber(valid[valid.length - 1]) - toDayNumber(valid[0]));
}
