/** The measures that a bar can hold, in the order of a data file. */
export const VALUE_FIELDS = ['open', 'high', 'low', 'close', 'volume', 'openInterest'] as const;

export type ValueField = (typeof VALUE_FIELDS)[number];
export type Field = 'date' | 'time' | ValueField;

/** Intraday, daily, weekly, monthly, quarterly or yearly. */
export type Period = 'I' | 'D' | 'W' | 'M' | 'Q' | 'Y';

/**
 * A price history as columns, each exactly `length` long. A field that the security lacks is absent.
 * Columns are never changed in place: an edit makes new Bars, so they can be shared and cached by identity.
 */
export interface Bars extends Readonly<Partial<Record<ValueField, Float32Array>>> {
  readonly length: number;
  /** YYYYMMDD. */
  readonly date: Int32Array;
  /** HHMMSS. */
  readonly time?: Int32Array;
  readonly close: Float32Array;
}
