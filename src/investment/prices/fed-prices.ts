import { lastRowUpTo } from '../../metastock/bars';
import { Instance, Primitive, type Value } from '../../vision';
import { PRICE_FIELDS, type PriceField, type PriceHistory } from './history';

type Column = Int32Array | Float64Array | Uint16Array | Uint8Array;

/** A column exists once a row needs it. Zero is the default of each column that is not a value. */
type Columns = Partial<Record<PriceField, Float64Array>> & {
  date: Int32Array;
  adjustmentDate?: Int32Array;
  /** Positions in `currencies`, from 1. */
  currency?: Uint16Array;
  isExpiry?: Uint8Array;
};

/** What `save` gives and `refill` takes: columns by name, and `currencies`. */
export type SavedPrices = Record<string, Column | Value[]>;

const blankOf = (column: Column): number => (column instanceof Float64Array ? NaN : 0);

function blankLike(column: Column, length: number): Column {
  const blank = new (column.constructor as new (length: number) => Column)(length);
  return blank instanceof Float64Array ? blank.fill(NaN) : blank;
}

/** The prices that feeds have given one security, in typed columns. */
export class FedPrices extends Primitive implements PriceHistory {
  /** Grows whenever rows come or go. */
  revision = 0;
  #columns: Columns = { date: new Int32Array(0) };
  #currencies: Instance[] = [];

  get className(): string {
    return 'Object';
  }

  get length(): number {
    return this.#columns.date.length;
  }

  get date(): Int32Array {
    return this.#columns.date;
  }

  value(field: PriceField, row: number): number {
    return this.#columns[field]?.[row] ?? NaN;
  }

  adjustmentDate(row: number): number {
    return this.#columns.adjustmentDate?.[row] || this.date[row];
  }

  currency(row: number): Instance | undefined {
    const position = this.#columns.currency?.[row];
    return position ? this.#currencies[position - 1] : undefined;
  }

  isExpiry(row: number): boolean {
    return this.#columns.isExpiry?.[row] === 1;
  }

  /** The values of a field by row, to be written in place. */
  column(field: PriceField): Float64Array {
    return (this.#columns[field] ??= new Float64Array(this.length).fill(NaN));
  }

  /** Zero stands for the row's own date. */
  setAdjustmentDate(row: number, date: number): void {
    if (date !== 0) this.#columns.adjustmentDate ??= new Int32Array(this.length);
    if (this.#columns.adjustmentDate) this.#columns.adjustmentDate[row] = date;
  }

  setCurrency(row: number, currency: Instance | undefined): void {
    if (currency && !this.#currencies.includes(currency)) this.#currencies.push(currency);
    if (currency) this.#columns.currency ??= new Uint16Array(this.length);
    if (this.#columns.currency) this.#columns.currency[row] = currency ? this.#currencies.indexOf(currency) + 1 : 0;
  }

  /** Makes sure of a row for each date, in one pass however many are new, and gives their positions. */
  rowsFor(dates: Int32Array): Int32Array {
    const merged = mergeDates(this.date, dates);
    if (merged.length > this.length) this.#spreadOver(merged);
    const rows = new Int32Array(dates.length);
    for (let index = 0, row = -1; index < dates.length; index++) {
      row = merged[row + 1] === dates[index] ? row + 1 : lastRowUpTo(merged, dates[index]);
      rows[index] = row;
      if (this.isExpiry(row)) this.#setExpiry(row, 0);
    }
    return rows;
  }

  /** Puts a row on `date` that has no prices. */
  expireOn(date: number): void {
    const [row] = this.rowsFor(Int32Array.of(date));
    for (const [name, column] of this.#entries()) if (name !== 'date') column[row] = blankOf(column);
    this.#setExpiry(row, 1);
  }

  /** Removes the rows from `from` through `to`, and gives how many there were. */
  remove(from: number, to: number): number {
    const start = lastRowUpTo(this.date, from - 1) + 1;
    const count = lastRowUpTo(this.date, to) + 1 - start;
    if (count <= 0) return 0;
    this.#replaceColumns((column) => column.copyWithin(start, start + count).slice(0, column.length - count));
    return count;
  }

  save(): SavedPrices {
    return { ...this.#columns, currencies: this.#currencies };
  }

  refill({ currencies, ...columns }: SavedPrices): void {
    const isWhole = Object.values(columns).every((column) => column.length === columns.date?.length);
    const isKnown = (name: string): boolean =>
      ['date', 'adjustmentDate', 'currency', 'isExpiry', ...PRICE_FIELDS].includes(name);
    if (!isWhole || !(columns.date instanceof Int32Array) || !Object.keys(columns).every(isKnown)) {
      throw new TypeError('The saved price columns do not fit together.');
    }
    this.#columns = columns as Columns;
    this.#currencies = (currencies as Value[]).filter((currency) => currency instanceof Instance);
    this.revision++;
  }

  #setExpiry(row: number, flag: number): void {
    (this.#columns.isExpiry ??= new Uint8Array(this.length))[row] = flag;
    this.revision++;
  }

  #spreadOver(dates: Int32Array): void {
    const old = this.date;
    const isAppended = old.length === 0 || dates[old.length - 1] === old[old.length - 1];
    const rows = isAppended ? undefined : old.map((date) => lastRowUpTo(dates, date));
    this.#replaceColumns((column) => {
      if (column === old) return dates;
      const spread = blankLike(column, dates.length);
      if (rows) rows.forEach((row, index) => (spread[row] = column[index]));
      else spread.set(column);
      return spread;
    });
  }

  #replaceColumns(replace: (column: Column) => Column): void {
    this.#columns = Object.fromEntries(this.#entries().map(([name, column]) => [name, replace(column)])) as Columns;
    this.revision++;
  }

  #entries(): [string, Column][] {
    return Object.entries(this.#columns);
  }
}

/** The distinct dates of both, ascending. */
export function mergeDates(ascending: Int32Array, added: Int32Array): Int32Array {
  const all = new Int32Array(ascending.length + added.length);
  all.set(ascending);
  all.set(added, ascending.length);
  if (isAscending(all)) return all;
  all.sort();
  let count = 0;
  for (let index = 0; index < all.length; index++) if (all[index] !== all[count - 1]) all[count++] = all[index];
  return all.slice(0, count);
}

/** Whether each date is later than the one before. */
export function isAscending(dates: Int32Array): boolean {
  for (let index = 1; index < dates.length; index++) if (dates[index] <= dates[index - 1]) return false;
  return true;
}
