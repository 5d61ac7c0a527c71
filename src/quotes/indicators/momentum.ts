import { period, type Indicator } from './indicator';
import { wilderAverage, wilderMemory } from './smoothing';
import { maximum, mean, minimum, missing, percentChange, rolling, tabulate } from './windows';

/** What an oscillator reads when the price has not moved at all. */
const NEUTRAL = 50;

export const rsi: Indicator = {
  name: 'Relative strength index',
  shortName: 'RSI',
  parameters: [period(14)],
  outputs: [{ label: 'RSI' }],
  pane: 'own',
  guides: [30, 70],
  smoothed: true,
  lookBack: ([bars]) => wilderMemory(bars),
  compute(columns, [bars]) {
    const close = columns('close');
    const gains = missing(close.length);
    const moves = missing(close.length);
    for (let row = 1; row < close.length; row++) {
      const change = close[row] - close[row - 1];
      moves[row] = Math.abs(change);
      gains[row] = (change + moves[row]) / 2;
    }
    const gain = wilderAverage(gains, bars);
    const move = wilderAverage(moves, bars);
    for (let row = 0; row < gain.length; row++) gain[row] = move[row] === 0 ? NEUTRAL : 100 * (gain[row] / move[row]);
    return [gain];
  },
};

export const stochastic: Indicator = {
  name: 'Stochastic oscillator',
  shortName: 'Stochastic',
  parameters: [period(14), period(3, 'Signal')],
  outputs: [{ label: '%K' }, { label: '%D' }],
  pane: 'own',
  guides: [20, 80],
  lookBack: ([bars, signal]) => bars + signal - 2,
  compute(columns, [bars, signal]) {
    const top = rolling(columns('high'), bars, maximum);
    const bottom = rolling(columns('low'), bars, minimum);
    const place = columns('close').map((close, row) =>
      top[row] === bottom[row] ? NEUTRAL : 100 * ((close - bottom[row]) / (top[row] - bottom[row])),
    );
    return [place, rolling(place, signal, mean)];
  },
};

export const roc: Indicator = {
  name: 'Rate of change',
  shortName: 'ROC',
  parameters: [period(12)],
  outputs: [{ label: 'ROC %' }],
  pane: 'own',
  guides: [0],
  lookBack: ([bars]) => bars,
  compute: (columns, [bars]) => [changes(columns('close'), bars)],
};

export function changes(close: Float64Array, bars: number): Float64Array {
  return tabulate(close.length, bars, (row) => percentChange(close[row - bars], close[row]));
}
