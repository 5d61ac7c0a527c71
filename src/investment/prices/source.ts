import { shortestDecimal } from '../../common/float32';
import type { PriceField, PriceSource } from '../../quotes/indicators/source';
import type { Instance, Session } from '../../vision';
import { splitsSince } from '../classes/splits';
import { BarHistory } from '../folders/bar-history';
import { type Model, modelOf } from '../model/model';
import type { PriceHistory } from './history';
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
      if (history instanceof BarHistory && needsNoAdjustment(model, security, history)) {
        return copyBars(history, field, from, values);
      }
      for (let row = from; row < to; row++) {
        const value = adjustedValue(model, security, history, field, row);
        const isLacking = Number.isNaN(value) && field !== 'volume';
        values[row - from] = isLacking ? adjustedValue(model, security, history, 'close', row) : value;
      }
      return values;
    },
  };
}

function needsNoAdjustment(model: Model, security: Instance, history: PriceHistory): boolean {
  if (model.currency) return false;
  if (!model.Security.adjustmentFactor.stored(security)) return true;
  const date = history.adjustmentDate(0);
  return date === history.adjustmentDate(history.length - 1) && splitsSince(model, security, date) === 1;
}

function copyBars(bars: BarHistory, field: PriceField, from: number, values: Float64Array): Float64Array {
  const column = bars.column(field) ?? (field === 'volume' ? undefined : bars.column('close'));
  if (!column) return values.fill(NaN);
  for (let index = 0; index < values.length; index++) values[index] = shortestDecimal(column[from + index]);
  return values;
}
