import type { PriceSource } from '../../quotes/indicators/source';
import type { Instance, Session } from '../../vision';
import { modelOf } from '../model/model';
import { adjustedValue, historyOf } from './lookup';

/**
 * A Security's daily prices from its folder and from feeds, adjusted as `price` is now.
 * A missing open, high or low is the close. Do not keep it: it does not follow edits.
 */
export function priceSourceOf(session: Session, security: Instance): PriceSource {
  const model = modelOf(session);
  const history = historyOf(model, security);
  return {
    length: history.length,
    date: history.date,
    read(field, from, to) {
      const values = new Float64Array(to - from);
      for (let row = from; row < to; row++) {
        const value = adjustedValue(model, security, history, field, row);
        const isLacking = Number.isNaN(value) && field !== 'volume';
        values[row - from] = isLacking ? adjustedValue(model, security, history, 'close', row) : value;
      }
      return values;
    },
  };
}
