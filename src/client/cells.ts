import { parseNumber } from '../vision/text/parsing';

/** Numbers are unrounded, dates are YYYY-MM-DD, other objects are what they print, and NA is null. */
export type Cell = number | string | boolean | null;

/** What to turn a cell into. A value that cannot be turned into it becomes null. */
export type CellType = 'number' | 'integer' | 'string';

export type CellOf<Type extends CellType | undefined> = Type extends 'string'
  ? string | null
  : Type extends CellType
    ? number | null
    : Cell;

export function asType(cell: Cell, type: CellType | undefined): Cell {
  if (type === undefined || cell === null) return cell;
  if (type === 'string') return typeof cell === 'boolean' ? String(cell).toUpperCase() : String(cell);
  const number = typeof cell === 'string' ? parseNumber(cell) : cell;
  return typeof number === 'number' && (type === 'number' || Number.isInteger(number)) ? number : null;
}
