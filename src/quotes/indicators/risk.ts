import { period, type Columns, type Indicator } from './indicator';
import { changes } from './momentum';
import { wilderAverage, wilderMemory } from './smoothing';
import {
  coMoment,
  maximum,
  mean,
  percentChange,
  populationDeviation,
  ratio,
  rolling,
  sampleDeviation,
  tabulate,
} from './windows';

const TRADING_DAYS_IN_YEAR = 252;

export const bollinger: Indicator = {
  name: 'Bollinger bands',
  shortName: 'Bollinger',
  parameters: [period(20), { label: 'Deviations', initial: 2, fractional: true }],
  outputs: [{ label: 'Upper' }, { label: 'Middle' }, { label: 'Lower' }],
  pane: 'price',
  lookBack: ([bars]) => bars - 1,
  compute(columns, [bars, width]) {
    const middle = rolling(columns('close'), bars, mean);
    const deviation = rolling(columns('close'), bars, populationDeviation);
    const band = (distance: number): Float64Array => middle.map((value, row) => value + distance * deviation[row]);
    return [band(width), middle, band(-width)];
  },
};

export function trueRange(high: Float64Array, low: Float64Array, close: Float64Array): Float64Array {
  return tabulate(close.length, 1, (row) => Math.max(high[row], close[row - 1]) - Math.min(low[row], close[row - 1]));
}

export const atr: Indicator = {
  name: 'Average true range',
  shortName: 'ATR',
  parameters: [period(14)],
  outputs: [{ label: 'ATR' }],
  pane: 'own',
  smoothed: true,
  lookBack: ([bars]) => wilderMemory(bars),
  compute: (columns, [bars]) => [wilderAverage(trueRange(columns('high'), columns('low'), columns('close')), bars)],
};

export const volatility: Indicator = {
  name: 'Historical volatility',
  shortName: 'Volatility',
  parameters: [period(20), period(TRADING_DAYS_IN_YEAR, 'Bars a year')],
  outputs: [{ label: 'Volatility %' }],
  pane: 'own',
  lookBack: ([bars]) => bars,
  compute(columns, [bars, barsInYear]) {
    const returns = changes(columns('close'), 1).map((change) => (change > -100 ? Math.log1p(change / 100) : NaN));
    return [rolling(returns, bars, sampleDeviation).map((deviation) => 100 * deviation * Math.sqrt(barsInYear))];
  },
};

export const drawdown: Indicator = {
  name: 'Drawdown',
  shortName: 'Drawdown',
  parameters: [period(TRADING_DAYS_IN_YEAR)],
  outputs: [{ label: 'Drawdown %' }],
  pane: 'own',
  guides: [0],
  lookBack: ([bars]) => bars - 1,
  compute(columns, [bars]) {
    const close = columns('close');
    return [rolling(close, bars, maximum).map((peak, row) => percentChange(peak, close[row]))];
  },
};

export const maxDrawdown: Indicator = {
  ...drawdown,
  name: 'Maximum drawdown',
  shortName: 'Max drawdown',
  outputs: [{ label: 'Max drawdown %' }],
  compute: (columns, [bars]) => [rolling(columns('close'), bars, deepestFall)],
};

function deepestFall(close: Float64Array, from: number, to: number): number {
  let peak = close[from];
  let deepest = 0;
  for (let row = from; row < to; row++) {
    peak = Math.max(peak, close[row]);
    deepest = Math.min(deepest, percentChange(peak, close[row]));
  }
  return deepest;
}

type Comparison = (own: Float64Array, other: Float64Array, from: number, to: number) => number;

function compareReturns(columns: Columns, bars: number, compare: Comparison): Float64Array[] {
  const other = changes(columns('benchmark'), 1);
  return [rolling(changes(columns('close'), 1), bars, (own, from, to) => compare(own, other, from, to))];
}

export const beta: Indicator = {
  name: 'Beta',
  shortName: 'Beta',
  parameters: [period(TRADING_DAYS_IN_YEAR)],
  outputs: [{ label: 'Beta' }],
  pane: 'own',
  guides: [1],
  needsBenchmark: true,
  lookBack: ([bars]) => bars,
  compute: (columns, [bars]) =>
    compareReturns(columns, bars, (own, other, from, to) =>
      ratio(coMoment(own, other, from, to), coMoment(other, other, from, to)),
    ),
};

export const correlation: Indicator = {
  ...beta,
  name: 'Correlation',
  shortName: 'Correlation',
  outputs: [{ label: 'Correlation' }],
  guides: [0],
  compute: (columns, [bars]) =>
    compareReturns(columns, bars, (own, other, from, to) =>
      ratio(coMoment(own, other, from, to), Math.sqrt(coMoment(own, own, from, to) * coMoment(other, other, from, to))),
    ),
};
