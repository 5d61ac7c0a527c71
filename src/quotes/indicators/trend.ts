import { period, type Indicator } from './indicator';
import { exponentialAverage, exponentialMemory, wilderAverage, wilderMemory } from './smoothing';
import { trueRange } from './risk';
import { maximum, mean, minimum, rolling, tabulate, weightedMean } from './windows';

export const sma: Indicator = {
  name: 'Simple moving average',
  shortName: 'SMA',
  parameters: [period(50)],
  outputs: [{ label: 'SMA' }],
  pane: 'price',
  lookBack: ([bars]) => bars - 1,
  compute: (columns, [bars]) => [rolling(columns('close'), bars, mean)],
};

export const ema: Indicator = {
  name: 'Exponential moving average',
  shortName: 'EMA',
  parameters: [period(20)],
  outputs: [{ label: 'EMA' }],
  pane: 'price',
  smoothed: true,
  lookBack: ([bars]) => exponentialMemory(bars),
  compute: (columns, [bars]) => [exponentialAverage(columns('close'), bars)],
};

export const wma: Indicator = {
  name: 'Weighted moving average',
  shortName: 'WMA',
  parameters: [period(20)],
  outputs: [{ label: 'WMA' }],
  pane: 'price',
  lookBack: ([bars]) => bars - 1,
  compute: (columns, [bars]) => [rolling(columns('close'), bars, weightedMean)],
};

export const highest: Indicator = {
  name: 'Highest high',
  shortName: 'Highest',
  parameters: [period(252)],
  outputs: [{ label: 'Highest' }],
  pane: 'price',
  lookBack: ([bars]) => bars - 1,
  compute: (columns, [bars]) => [rolling(columns('high'), bars, maximum)],
};

export const lowest: Indicator = {
  name: 'Lowest low',
  shortName: 'Lowest',
  parameters: [period(252)],
  outputs: [{ label: 'Lowest' }],
  pane: 'price',
  lookBack: ([bars]) => bars - 1,
  compute: (columns, [bars]) => [rolling(columns('low'), bars, minimum)],
};

export const macd: Indicator = {
  name: 'Moving average convergence/divergence',
  shortName: 'MACD',
  parameters: [period(12, 'Fast'), period(26, 'Slow'), period(9, 'Signal')],
  outputs: [{ label: 'MACD' }, { label: 'Signal' }, { label: 'Histogram', shape: 'histogram' }],
  pane: 'own',
  guides: [0],
  smoothed: true,
  lookBack: ([fast, slow, signal]) => exponentialMemory(Math.max(fast, slow)) + exponentialMemory(signal),
  compute(columns, [fastBars, slowBars, signalBars]) {
    const slow = exponentialAverage(columns('close'), slowBars);
    const line = exponentialAverage(columns('close'), fastBars).map((fast, row) => fast - slow[row]);
    const signal = exponentialAverage(line, signalBars);
    return [line, signal, line.map((value, row) => value - signal[row])];
  },
};

export const adx: Indicator = {
  name: 'Average directional index',
  shortName: 'ADX',
  parameters: [period(14)],
  outputs: [{ label: 'ADX' }, { label: '+DI' }, { label: '-DI' }],
  pane: 'own',
  guides: [25],
  smoothed: true,
  lookBack: ([bars]) => 2 * wilderMemory(bars),
  compute(columns, [bars]) {
    const high = columns('high');
    const low = columns('low');
    const range = wilderAverage(trueRange(high, low, columns('close')), bars);
    const rises = tabulate(high.length, 1, (row) => high[row] - high[row - 1]);
    const falls = tabulate(low.length, 1, (row) => low[row - 1] - low[row]);
    const direction = (moves: Float64Array, opposite: Float64Array): Float64Array => {
      const winning = moves.map((move, row) => (move <= opposite[row] ? 0 : Math.max(move, 0)));
      return wilderAverage(winning, bars).map((average, row) => percentOf(average, range[row]));
    };
    const plus = direction(rises, falls);
    const minus = direction(falls, rises);
    const spread = plus.map((value, row) => percentOf(Math.abs(value - minus[row]), value + minus[row]));
    return [wilderAverage(spread, bars), plus, minus];
  },
};

/** A price that has not moved has no direction. */
const percentOf = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);

export const crossover: Indicator = {
  name: 'Moving average crossing',
  shortName: 'Crossing',
  parameters: [period(50, 'Fast'), period(200, 'Slow')],
  outputs: [{ label: 'Crossing', shape: 'histogram' }],
  pane: 'own',
  guides: [0],
  lookBack: ([fast, slow]) => Math.max(fast, slow),
  compute: (columns, [fast, slow]) => [
    crossings(rolling(columns('close'), fast, mean), rolling(columns('close'), slow, mean)),
  ],
};

/** 1 where `line` goes from at or below `level` to above it, -1 from at or above to below, else 0. */
export function crossings(line: Float64Array, level: Float64Array): Float64Array {
  return tabulate(line.length, 1, (row) => {
    const before = Math.sign(line[row - 1] - level[row - 1]);
    const after = Math.sign(line[row] - level[row]);
    if (Number.isNaN(before)) return NaN;
    return after === before ? 0 : after;
  });
}
