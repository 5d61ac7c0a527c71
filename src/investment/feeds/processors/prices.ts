import { lastRowUpTo } from '../../../metastock/bars';
import { codeOf, EARLIEST_DATE, type Instance, instancesOf } from '../../../vision';
import { rebuildAdjustmentFactor, setSplit } from '../../classes/splits';
import type { FedPrices } from '../../prices/fed-prices';
import type { PriceField } from '../../prices/history';
import { barsOf, fedPricesOf, historyOf, openFedPrices } from '../../prices/lookup';
import { recordAsOf } from '../../prices/records';
import type { Load, Processor } from '../load';
import { numberField, required, textField } from '../read/fields';
import { ID_FIELD } from '../uploads';
import { RECORD_FIELDS } from './extender';
import { dateFieldFor, expiryOf, findPurgeTargets, forEachPurge, removePoints } from './purge';

/** In these, only a number above zero is a value. */
const QUOTED: readonly PriceField[] = ['open', 'high', 'low', 'close', 'volume', 'bid', 'ask'];
const SIGNED: readonly PriceField[] = ['yield', 'dailyReturn', 'unitReturn'];
const SYNONYMS: Partial<Record<PriceField, string[]>> = { close: ['price', 'recordValue', 'last'], volume: ['vol'] };

function findDatedSecurities(load: Load): void {
  const { cls } = load.model.Security;
  if (load.isPurge) return findPurgeTargets(load, cls);
  load.findTargets(cls);
  const dates = load.table.columns.get('date');
  load.forEachTarget((_security, row) => {
    if (Number(dates?.[row]) > EARLIEST_DATE) return;
    if (load.requireDate(row) === EARLIEST_DATE) load.reject(row, 'Default is no day of trading');
  });
}

function storeValues(load: Load, prices: FedPrices, rows: readonly number[], positions: Int32Array): void {
  for (const field of [...QUOTED, ...SIGNED]) {
    const cells = load.table.columns.get(field);
    if (!(cells instanceof Float64Array)) continue;
    const column = prices.column(field);
    const least = QUOTED.includes(field) ? Number.MIN_VALUE : field === 'yield' ? 0 : -Infinity;
    for (let index = 0; index < rows.length; index++) {
      const cell = cells[rows[index]];
      column[positions[index]] = cell >= least ? cell : NaN;
    }
  }
  // Either form of the return gives the other.
  if (load.has('dailyReturn') === load.has('unitReturn')) return;
  const [percent, factor] = [prices.column('dailyReturn'), prices.column('unitReturn')];
  for (const position of positions) {
    if (load.has('dailyReturn')) factor[position] = 1 + percent[position] / 100;
    else percent[position] = (factor[position] - 1) * 100;
  }
}

function storePrices(load: Load, security: Instance, rows: readonly number[]): void {
  const { model, table } = load;
  const prices = openFedPrices(model, security);
  const cells = table.columns.get('date');
  const dates = new Int32Array(rows.length).map(
    (_, index) => Math.max(0, Number(cells?.[rows[index]] ?? 0)) || (table.asofDate ?? 0),
  );
  const positions = prices.rowsFor(dates);
  storeValues(load, prices, rows, positions);
  if (load.has('currency') || table.options.currency !== undefined) {
    rows.forEach((row, index) => prices.setCurrency(positions[index], load.currencyOf(row)));
  }
  if (load.has('adjustmentDate') || table.options.adjustmentDate) {
    rows.forEach((row, index) => prices.setAdjustmentDate(positions[index], load.adjustmentDateOf(row) ?? 0));
  }
  const barDates = barsOf(model, security)?.date;
  if (barDates && dates.some((date) => barDates[lastRowUpTo(barDates, date)] === date)) {
    load.remark("On days for which an open folder has a bar, the folder's prices are used", codeOf(security) ?? '');
  }
}

export const prices: Processor = {
  canPurge: true,
  layout: (feed) => ({
    matching: 'heading',
    fields: [
      ID_FIELD,
      dateFieldFor(feed, 'The day of the prices.'),
      ...[...QUOTED, ...SIGNED].map((name) => numberField(name, ...(SYNONYMS[name] ?? []))),
      ...RECORD_FIELDS,
    ],
  }),
  initialize: findDatedSecurities,
  update(load) {
    if (load.isPurge)
      return forEachPurge(load, (security, { from, to }) => fedPricesOf(load.model, security)?.remove(from, to));
    for (const [security, rows] of load.rowsByTarget()) storePrices(load, security, rows);
  },
  wrapup(load) {
    const { model } = load;
    for (const security of load.table.options.autoExpire ? instancesOf(model.Security.cls) : []) {
      const fed = fedPricesOf(model, security);
      const history = fed && historyOf(model, security);
      if (!history || history.length === 0 || history.isExpiry(history.length - 1)) continue;
      const expiry = expiryOf(load, history.date[history.length - 1]);
      if (expiry) fed.expireOn(expiry);
    }
  },
  recordOf(load, row) {
    const [security, date] = [load.targets[row], load.dateOf(row)];
    return security && date && recordAsOf(load.model, security, date);
  },
};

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
