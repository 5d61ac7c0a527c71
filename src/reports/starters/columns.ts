import type { ReportColumn } from '../writer/definition';

export type HeadedColumn = ReportColumn & { heading: string };

export const change = (heading: string, expression: string): HeadedColumn => ({ heading, expression, style: 'change' });

/** The columns that starter reports and the builder's list have in common. */
export const COLUMNS = {
  symbol: { heading: 'Symbol', expression: 'ticker' },
  name: { heading: 'Name', expression: 'name' },
  price: { heading: 'Price', expression: 'price' },
  lastBar: { heading: 'Last bar', expression: 'lastBarDate' },
  idleDays: { heading: 'Days idle', expression: 'daysSinceLastBar' },
  trend: { heading: '1-year trend', expression: 'price', sparkline: 12 },
  recentTrend: { heading: '3-month trend', expression: 'price', sparkline: 3 },
  day: change('Change', 'roc: 1'),
  week: change('1 week', 'changeOver: 7 days'),
  month: change('1 month', 'changeOver: 1 months'),
  quarter: change('3 months', 'changeOver: 3 months'),
  halfYear: change('6 months', 'changeOver: 6 months'),
  yearToDate: change('Year to date', 'changeOver: 1 yearEnds'),
  year: change('1 year', 'changeOver: 1 years'),
  yearHigh: { heading: '52-week high', expression: 'highOver: 1 years' },
  yearLow: { heading: '52-week low', expression: 'lowOver: 1 years' },
  volume: { heading: 'Volume', expression: 'volume', style: 'compact' },
  averageVolume: { heading: 'Average volume', expression: 'averageVolume: 50', style: 'compact' },
  relativeVolume: { heading: 'Times average', expression: 'volume / (averageVolume: 50)', decimals: 1 },
  sma50: { heading: 'SMA 50', expression: 'sma: 50' },
  sma200: { heading: 'SMA 200', expression: 'sma: 200' },
  rsi: { heading: 'RSI', expression: 'rsi', decimals: 1 },
  stochastic: { heading: 'Stochastic %K', expression: 'stochasticK', decimals: 1 },
  volatility: { heading: 'Volatility', expression: 'volatility: 60', style: 'percent', decimals: 1 },
  shares: { heading: 'Shares', expression: 'shares', decimals: 0 },
  value: { heading: 'Market value', expression: 'totalMarketValue', decimals: 0, summary: 'total' },
  cost: { heading: 'Cost', expression: 'totalCost', decimals: 0, summary: 'total' },
  gain: { heading: 'Gain', expression: 'totalMarketValue - totalCost', decimals: 0, summary: 'total' },
  weight: { heading: 'Portfolio', expression: 'percentOfPort', style: 'percent', summary: 'total' },
  benchmarkWeight: { heading: 'Benchmark', expression: 'percentOfBenchmark', style: 'percent', summary: 'total' },
  activeWeight: { ...change('Difference', 'percentOfPort - percentOfBenchmark'), summary: 'total' },
} satisfies Record<string, ReportColumn>;

export const SECTOR = 'company sector';
