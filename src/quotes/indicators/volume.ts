import { period, type Indicator } from './indicator';
import { mean, rolling } from './windows';

export const averageVolume: Indicator = {
  name: 'Average volume',
  shortName: 'Avg volume',
  parameters: [period(20)],
  outputs: [{ label: 'Avg volume' }],
  pane: 'volume',
  lookBack: ([bars]) => bars - 1,
  compute: (columns, [bars]) => [rolling(columns('volume'), bars, mean)],
};

export const obv: Indicator = {
  name: 'On-balance volume',
  shortName: 'OBV',
  parameters: [],
  outputs: [{ label: 'OBV' }],
  pane: 'own',
  lookBack: () => Infinity,
  compute(columns) {
    const close = columns('close');
    let total = 0;
    const balance = columns('volume').map((volume, row) => {
      const flow = row === 0 ? 0 * volume : Math.sign(close[row] - close[row - 1]) * volume;
      return Number.isNaN(flow) ? NaN : (total += flow);
    });
    return [balance];
  },
};
