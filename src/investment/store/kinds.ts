import { Instance, type Session, type Value, VDate } from '../../vision';
import { expectA, expectNumber, isColumn, kind, Kinds, type Stored } from '../../vision/store';
import { modelOf } from '../model/model';
import { FedPrices, type SavedPrices } from '../prices/fed-prices';
import { PricePoints, PriceRecord } from '../prices/records';

/** Each column by its name, and each currency by its position. */
function pricePairs(prices: FedPrices): Stored[] {
  const { currencies, ...columns } = prices.save();
  return [...Object.entries(columns), ...(currencies as Value[]).entries()].flat();
}

function refillPrices(prices: FedPrices, pairs: readonly Stored[], session: Session): void {
  const columns: SavedPrices = {};
  const currencies: Value[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const [key, value] = [pairs[i], pairs[i + 1]];
    if (isColumn(value)) columns[String(key)] = value as SavedPrices[string];
    else currencies[expectNumber(key) & 0xffff] = expectA(Instance, value);
  }
  const { none } = modelOf(session).Currency;
  prices.refill({ ...columns, currencies: Array.from(currencies, (currency) => currency ?? none) });
}

function priceRecordHead(record: PriceRecord): Stored[] {
  const valueOf = (name: string): Value => record.cls.property(name).get(record);
  return [record.security, record.date, valueOf('_adjustmentDate'), valueOf('baseCurrency')];
}

/** A record only points at its security's prices, which need not be there yet. So it is made from a row of its own. */
function makePriceRecord([security, date, adjustmentDate, currency]: Stored[], session: Session): PriceRecord {
  const row = new FedPrices();
  row.rowsFor(Int32Array.of(expectNumber(date)));
  row.setAdjustmentDate(0, adjustmentDate instanceof VDate ? adjustmentDate.date : 0);
  row.setCurrency(0, currency instanceof Instance ? currency : undefined);
  return new PriceRecord(modelOf(session), expectA(Instance, security), row, 0);
}

/** How every object of a session with the investment classes is saved. */
export const INVESTMENT_KINDS = new Kinds([
  kind({
    name: 'fed prices',
    type: FedPrices,
    make: () => new FedPrices(),
    parts: {
      columns: {
        isTable: true,
        isWhole: true,
        read: pricePairs,
        apply: (prices, { added }, session) => refillPrices(prices, added, session),
      },
    },
  }),
  kind({
    name: 'price points',
    type: PricePoints,
    head: ({ security }) => [security],
    make: ([security], session) => new PricePoints(modelOf(session), expectA(Instance, security)),
  }),
  kind({ name: 'price record', type: PriceRecord, head: priceRecordHead, make: makePriceRecord }),
]);
