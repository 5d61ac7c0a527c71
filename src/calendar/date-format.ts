import { dayOf, monthOf, yearOf } from './date';

export const DATE_FORMATS = ['YYYY-MM-DD', 'YYYYMMDD', 'MM/DD/YYYY', 'DD/MM/YYYY', 'DD.MM.YYYY', 'YYYY/MM/DD'] as const;

export type DateFormat = (typeof DATE_FORMATS)[number];

export function formatDate(date: number, format: DateFormat): string {
  const padded = (part: number, width: number): string => String(Math.abs(part)).padStart(width, '0');
  return format
    .replace('YYYY', padded(yearOf(date), 4))
    .replace('MM', padded(monthOf(date), 2))
    .replace('DD', padded(dayOf(date), 2));
}
