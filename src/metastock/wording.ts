import { formatIsoDate, isValidDate } from '../calendar/date';
import { formatTime } from '../calendar/time';
import type { Bars } from './bars';
import type { Listing } from './format/index-file';

const NAMES_SHOWN = 5;

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

export const countedSecurities = (count: number): string => counted(count, 'security', 'securities');

export function firstFew(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more.toLocaleString('en-US')} more` : '');
}

/** Some folders leave the symbol blank and keep the ticker in the name. */
export function labelOf({ symbol, name, fileNumber }: Pick<Listing, 'symbol' | 'name' | 'fileNumber'>): string {
  return symbol || name || `F${fileNumber}`;
}

export function describeStamp(bars: Bars, row: number): string {
  const date = bars.date[row];
  return (isValidDate(date) ? formatIsoDate(date) : String(date)) + (bars.time ? ` ${formatTime(bars.time[row])}` : '');
}
