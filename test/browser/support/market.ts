import { dailyQuotes, type SecuritySpec } from '../../support/folders';

const minute = (date, time, close) => ({
  date,
  time,
  open: close,
  high: close,
  low: close,
  close,
  volume: 5,
  openInterest: 0,
});

/** A few securities whose figures can be worked out by eye. The daily ones start on Monday 1 January 2024. */
export const MARKET: SecuritySpec[] = [
  { symbol: 'BETA', name: 'Beta Mining', quotes: dailyQuotes(20240101, [50, 50, 50, 50, 50, 50, 40]) },
  { symbol: 'ACME', name: 'Acme Tools', quotes: dailyQuotes(20240101, [10, 11, 12, 13, 14, 20, 25.1]) },
  {
    symbol: 'OIL',
    name: 'Crude future',
    quotes: dailyQuotes(20240101, [18, -37.63, 10]).map((quote, row) => ({ ...quote, openInterest: 700 + row })),
  },
  {
    symbol: 'TICK',
    name: 'Acme minutes',
    period: 'I',
    interval: 5,
    quotes: [minute(20240108, 93500, 7), minute(20240108, 94000, 8), minute(20240109, 93500, 9)],
  },
];
