import { rebuildAdjustmentFactor, setSplit } from '../../classes/splits';
import type { Load, Processor } from '../load';
import { required, textField } from '../read/fields';
import { ID_FIELD } from '../uploads';
import { findDatedSecurities } from './prices';
import { dateFieldFor, forEachPurge, removePoints } from './purge';

/** A number, or new shares and old ones as people write them: `3:2`, `3/2`, `3-for-2`. */
function rateOf(load: Load, row: number): number {
  const cell = load.text('rate', row) ?? '';
  const [, newShares, oldShares] = /^([\d.]+) *(?::|\/|-? *for *-?) *([\d.]+)$/i.exec(cell) ?? [];
  const rate = newShares ? Number(newShares) / Number(oldShares) : load.numeral('rate', row);
  return load.feed.isOn('SplitInversion') ? 1 / rate : rate;
}

export const splits: Processor = {
  canPurge: true,
  layout(feed) {
    const rate = {
      ...textField('rate', 'rawSplitFactor', 'ratio', 'split', 'stockSplits'),
      form: 'numeral' as const,
      description: 'New shares for each old one, as 1.5 or 3:2.',
    };
    return {
      matching: 'heading',
      fields: [ID_FIELD, dateFieldFor(feed, 'The ex-date.'), feed.isOn('Purge') ? rate : required(rate)],
    };
  },
  initialize: findDatedSecurities,
  update(load) {
    const { model } = load;
    if (load.isPurge) {
      return forEachPurge(load, (security, span) => {
        if (model.Security.rawSplitFactor.isUntouched(security)) return;
        removePoints(model.Security.rawSplitFactor.series(security), span);
        rebuildAdjustmentFactor(model, security);
      });
    }
    for (const [security, rows] of load.rowsByTarget()) {
      for (const row of rows) setSplit(model, security, load.dateOf(row)!, rateOf(load, row));
      rebuildAdjustmentFactor(model, security);
    }
  },
};
