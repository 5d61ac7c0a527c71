import { looksLikeDate } from './dates';
import { LAYOUT_SAMPLE_ROWS } from './limits';
import { parseNumber } from './numbers';
import { RowReader, type Dialect } from './rows';
import { parseTime } from './times';

export interface TableOptions extends Partial<Dialect> {
  /**
   * How much a row looks like the header; 0 for not at all. The best row above the data is taken.
   * By default that is the one with the most different cells.
   */
  readonly rateHeader?: (cells: readonly string[]) => number;
}

export interface Table {
  readonly dialect: Dialect;
  /** Undefined when the data has none above it. */
  readonly header: readonly string[] | undefined;
  /** The first rows below the header. */
  readonly sample: readonly (readonly string[])[];
  /** A new cursor, placed before the first row below the header. */
  rows(): RowReader;
}

const BLANKS = ' \t';
/** In a tie the earlier wins, since commas and blanks also occur inside values. */
const SEPARATORS = ['\t', ';', '|', ',', BLANKS];
/** Blanks are everywhere, so they must win clearly. */
const BLANKS_WEIGHT = 0.75;
const SAMPLE_CHARACTERS = 1 << 16;

/** Finds the separator, and the header below any title lines. Nothing past the first rows is read. */
export function openTable(text: string, options: TableOptions = {}): Table {
  const { quotes, comment, rateHeader = countDifferent } = options;
  const dialect = { separators: options.separators ?? detectSeparators(text, options), quotes, comment };
  const top = firstRows(text, dialect);
  const headerRow = findHeader(top, rateHeader);
  const skipped = headerRow === undefined ? Math.max(0, findData(top)) : headerRow + 1;
  return {
    dialect,
    header: headerRow === undefined ? undefined : top[headerRow],
    sample: top.slice(skipped),
    rows() {
      const reader = new RowReader(text, dialect);
      for (let row = 0; row < skipped; row++) reader.next();
      return reader;
    },
  };
}

/** The separator that Excel's `sep=` line names, or else the one that gives the most regular rows and cleanest values. */
export function detectSeparators(text: string, options: Omit<Dialect, 'separators'> = {}): string {
  const declared = /^\ufeff?"?sep=(.)"?[\r\n]/i.exec(text);
  if (declared) return declared[1];
  const start = text.slice(0, SAMPLE_CHARACTERS);
  const candidates = SEPARATORS.filter((separators) => start.includes(separators[0]));
  if (candidates.length <= 1) return candidates[0] ?? ',';
  const scores = candidates.map(
    (separators) =>
      rateRows(firstRows(start, { ...options, separators })) * (separators === BLANKS ? BLANKS_WEIGHT : 1),
  );
  return Math.max(...scores) > 0 ? candidates[scores.indexOf(Math.max(...scores))] : ',';
}

/** A column's name without case, accents, blanks and punctuation: `<Adj. Close>` gives `adjclose`. */
export function headerKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, '');
}

function firstRows(text: string, dialect: Dialect): string[][] {
  const reader = new RowReader(text, dialect);
  const rows: string[][] = [];
  while (rows.length < LAYOUT_SAMPLE_ROWS && reader.next()) rows.push(reader.cells());
  return rows;
}

function isValue(cell: string): boolean {
  if (!/\p{Nd}/u.test(cell)) return false;
  const isNumber = !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));
  return isNumber || looksLikeDate(cell) || parseTime(cell) !== undefined;
}

function usualWidth(rows: readonly string[][]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] * b[0] - a[1] * a[0])[0] ?? [1, 0];
  return { width, count };
}

function rateRows(rows: readonly string[][]): number {
  const { width, count } = usualWidth(rows);
  if (count === 0) return 0;
  const withDigits = rows.flatMap((cells) => (cells.length === width ? cells.filter((cell) => /\d/.test(cell)) : []));
  const cleanShare = withDigits.length === 0 ? 0 : withDigits.filter(isValue).length / withDigits.length;
  return count / rows.length + cleanShare;
}

/** The first row that is about as full as the usual one and holds a value; -1 when there is none. */
function findData(rows: readonly string[][]): number {
  const fullest = Math.max(...rows.map((cells) => cells.filter(isValue).length));
  const { width } = usualWidth(rows);
  return rows.findIndex((cells) => cells.length > width / 2 && cells.filter(isValue).length > fullest / 2);
}

function findHeader(rows: readonly string[][], rate: (cells: readonly string[]) => number): number | undefined {
  const data = findData(rows);
  const ratings = (data < 0 ? rows : rows.slice(0, data)).map(rate);
  const best = Math.max(0, ...ratings);
  return best > 0 ? ratings.indexOf(best) : undefined;
}

function countDifferent(cells: readonly string[]): number {
  return new Set(cells.filter((cell) => cell !== '')).size;
}
