import { newColumn } from '../../quotes/indicators/pool';
import { type PriceSource, readDecimals } from '../../quotes/indicators/source';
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
  const isAsStored = history instanceof BarHistory && needsNoAdjustment(model, security, history);
  return {
    identity: isAsStored ? history : undefined,
    length: history.length,
    date: history.date,
    read(field, from, to) {
      if (isAsStored) {
        return readDecimals(
          history.column(field) ?? (field === 'volume' ? undefined : history.column('close')),
          from,
          to,
        );
      }
      const values = newColumn(to - from);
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
