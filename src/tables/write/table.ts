import type { DateFormat } from '../../calendar/date-format';

/** A `date` is the number YYYYMMDD and a `time` is HHMMSS. */
export type ColumnType = 'text' | 'number' | 'date' | 'time' | 'boolean';

/** Null is an empty cell. Text in a column of another type stays text in CSV and xlsx, and is null in Parquet and Arrow. */
export type Cell = string | number | boolean | null;

export type Row = readonly Cell[];

export interface TableColumn {
  readonly heading: string;
  readonly type: ColumnType;
  /** A spreadsheet's display format for a number column, such as `#,##0.00`. The stored number is never rounded. */
  readonly numberFormat?: string;
  /** In characters, for a spreadsheet. */
  readonly width?: number;
}

export interface TextStyle {
  readonly separator: string;
  readonly decimalMark: '.' | ',';
  readonly dateFormat: DateFormat;
}

export const DEFAULT_TEXT_STYLE: TextStyle = { separator: ',', decimalMark: '.', dateFormat: 'YYYY-MM-DD' };

export interface TableOptions extends Partial<TextStyle> {
  readonly sheetName?: string;
}

/** Takes rows in batches, so that a table never has to be in memory whole. It does not close its sink. */
export interface TableWriter {
  write(rows: readonly Row[]): Promise<void>;
  finish(): Promise<void>;
}

export function textStyleOf(options: Partial<TextStyle>): TextStyle {
  return {
    separator: options.separator ?? DEFAULT_TEXT_STYLE.separator,
    decimalMark: options.decimalMark ?? DEFAULT_TEXT_STYLE.decimalMark,
    dateFormat: options.dateFormat ?? DEFAULT_TEXT_STYLE.dateFormat,
  };
}
