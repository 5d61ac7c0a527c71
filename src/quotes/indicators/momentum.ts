import { period, type Indicator } from './indicator';
import { wilder, wilderMemory } from './smoothing';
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
    const [gains, moves] = [wilder(bars), wilder(bars)];
    const index = missing(close.length);
    for (let row = 1; row < close.length; row++) {
      const change = close[row] - close[row - 1];
      const gain = gains.next((change + Math.abs(change)) / 2);
      const move = moves.next(Math.abs(change));
      index[row] = move === 0 ? NEUTRAL : 100 * (gain / move);
    }
    return [index];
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
