import { core, Instance, isDefaultInstance, isNA, type Member, textOf, type Value, type VClass } from '../../vision';
import { elementsOf } from '../../investment/model/values';

/** Bookkeeping that tells a reader nothing. */
const UNSHOWN = new Set([
  'addedAliases',
  'creationDate',
  'sortCode',
  'parent',
  'childList',
  'holdingsSeries',
  'dividendSeries',
  'pricingSeries',
]);

/** Messages that are worked out, but that people look for among the properties. */
const WORKED_OUT: Readonly<Record<string, readonly string[] | undefined>> = {
  Security: ['price', 'dividend'],
  Company: ['sector'],
  PriceRecord: ['open', 'high', 'low', 'price', 'volume', 'openInterest', 'bid', 'ask'],
  DivRecord: ['div'],
  Account: ['holdings'],
  Holding: ['account', 'security', 'date', 'shares', 'totalMarketValue', 'percentOfPort'],
};

/** The series that holds the history of a message that is not itself a series. */
export const HISTORY_OF = new Map([
  ['price', 'prices'],
  ['holdings', 'holdingsSeries'],
  ['dividend', 'dividends'],
]);

/** A raw property `_sales` is shown as the adjusted `sales`. */
function shownName({ name, kind }: Member): string[] {
  return kind === 'fixed' || kind === 'time-varying' ? [name.replace(/^_/, '')] : [];
}

/** The names of what is shown of a class's instances: code and name, then its own properties before inherited ones. */
export function propertiesShown(cls: VClass): string[] {
  const names = cls
    .lineage()
    .flatMap((owner) => [
      ...((owner.isBuiltIn && WORKED_OUT[owner.name]) || []),
      ...[...owner.members.values()].flatMap(shownName),
    ]);
  return [...new Set(['code', 'name', ...names])].filter((name) => !UNSHOWN.has(name) && cls.lookup(name));
}

/** NA, an empty string or list, or a default instance. */
export function isEmpty(value: Value): boolean {
  const inner = core(value);
  if (inner instanceof Instance) return isDefaultInstance(inner);
  return isNA(inner) || textOf(inner) === '' || elementsOf(inner).length === 0;
}
