import { period, type Indicator } from './indicator';
import { wilderMemory } from './smoothing';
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
    return [relativeStrength(columns('close'), bars)];
  },
};

/** Both of Wilder's averages in one pass, since screens run this on every security. A missing close is passed over. */
function relativeStrength(close: Float64Array, bars: number): Float64Array {
  const index = missing(close.length);
  const weight = 1 / bars;
  let count = 0;
  let gain = 0;
  let move = 0;
  for (let row = 1; row < close.length; row++) {
    const change = close[row] - close[row - 1];
    if (Number.isNaN(change)) continue;
    const size = Math.abs(change);
    const gainStep = (change + size) * 0.5 - gain;
    count++;
    gain += count > bars ? gainStep * weight : gainStep / count;
    move += count > bars ? (size - move) * weight : (size - move) / count;
    if (count >= bars) index[row] = move === 0 ? NEUTRAL : 100 * (gain / move);
  }
  return index;
}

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
