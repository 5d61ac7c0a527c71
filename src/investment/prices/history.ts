import type { Instance } from '../../vision';

/** Only folders give open interest, and only feeds give the fields after it. */
export const PRICE_FIELDS = [
  'open',
  'high',
  'low',
  'close',
  'volume',
  'openInterest',
  'bid',
  'ask',
  'yield',
  'dailyReturn',
  'unitReturn',
] as const;

export type PriceField = (typeof PRICE_FIELDS)[number];

/** The prices of one security as they are stored, one row for each day. */
export interface PriceHistory {
  readonly length: number;
  /** Ascending, and exactly `length` long. */
  readonly date: Int32Array;
  /** NaN where there is none. */
  value(field: PriceField, row: number): number;
  /** The date through which the row reflects splits. */
  adjustmentDate(row: number): number;
  /** Undefined where the row is in the currency of its security. */
  currency(row: number): Instance | undefined;
  /** Whether the row only says that the prices before it have expired. */
  isExpiry(row: number): boolean;
}
