import { formatIsoDate } from '../../calendar/date';
import { formatFixed } from '../../vision/text/numbers';
import type { Cell, ResultColumn } from './result';

type Format = Pick<ResultColumn, 'type' | 'style' | 'decimals'>;

const UNITS = ['', 'K', 'M', 'B', 'T'];

/** A cell as people read it. NA is empty. */
export function formatCell(cell: Cell, { type, style, decimals }: Format): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'number') return cell ?? '';
  if (type === 'date') return formatIsoDate(cell);
  if (style === 'compact') return compact(cell, decimals);
  const digits = formatFixed(Math.abs(cell), decimals, true);
  const plus = style === 'change' ? '+' : '';
  const sign = /[1-9]/.test(digits) ? (cell < 0 ? '-' : plus) : '';
  return sign + digits + (style === 'percent' || style === 'change' ? '%' : '');
}

function compact(value: number, decimals: number): string {
  let unit = 0;
  while (unit < UNITS.length - 1 && Math.abs(Number((value / 1000 ** unit).toFixed(decimals))) >= 1000) unit++;
  if (unit === 0 && Number.isInteger(value)) return String(value);
  return formatFixed(value / 1000 ** unit, decimals, true) + UNITS[unit];
}

/** In a comparison, the heading with its date. */
export function fullHeading({ heading, date }: Pick<ResultColumn, 'heading' | 'date'>): string {
  return date === undefined ? heading : `${heading} ${formatIsoDate(date)}`;
}
