import type { CalendarDate } from '../../../calendar/date';
import { codeOf, type Instance, VString } from '../../../vision';
import {
  aggregatesOf,
  buildAggregate,
  buildComposite,
  buildIndex,
  EVEN_AMOUNT,
  marketCapOf,
  priceOnDate,
  rebuildAggregate,
  securitiesIn,
  setComponents,
} from '../../accounts/builders';
import { type Position, purgeHoldings, setHoldings } from '../../accounts/holdings';
import { baseCurrencyOf } from '../../classes/currency';
import { setMembers } from '../../classes/groups';
import { amountOf, groupBy, instancesIn, pointsOf, realInstance } from '../../model/values';
import type { Load, Processor } from '../load';
import { dateField, type FeedField, numberField, required, textField } from '../read/fields';
import { CURRENCY_FIELD, ID_FIELD } from '../uploads';
import { forEachList, membershipLayout, memberships, membershipsOf } from './memberships';

const described = (field: FeedField, description: string): FeedField => ({ ...field, description });
const firstNumber = (...amounts: number[]): number => amounts.find((amount) => !Number.isNaN(amount)) ?? NaN;

const HOLDING_FIELDS = [
  required(
    described(
      textField('acctId', 'account', 'accountId', 'portfolio', 'portfolioId'),
      'The code of a portfolio or index.',
    ),
  ),
  required(described(textField('secId', 'security', 'securityId', 'symbol', 'ticker'), 'Any name of the security.')),
  described(dateField('date'), 'The date of the holdings. Its rows replace all that the account held on it.'),
  described(numberField('shares', 'quantity', 'units'), 'The shares held, as they were on that date.'),
  described(
    numberField('mval', 'marketValue', 'totalMarketValue'),
    'The market value; worked out from the price if left out.',
  ),
  described(numberField('price'), "The price of a share; the security's own if left out."),
  described(numberField('totalCost', 'cost'), 'What the holding cost.'),
  described(numberField('unitCost'), 'What one share cost.'),
  described(
    dateField('adjustmentDate', 'adjustDate'),
    'The date through which the shares reflect splits, if not their own.',
  ),
  CURRENCY_FIELD,
];

function positionOfRow(load: Load, account: Instance, date: CalendarDate, row: number): Position {
  const { model } = load;
  const security = load.records[row]!;
  const currency = load.currencyOf(row);
  const adjustmentDate = load.adjustmentDateOf(row);
  const money = currency ?? baseCurrencyOf(model, account);
  const isCash = codeOf(security) === 'CashUS';
  const given = {
    shares: load.number('shares', row),
    price: load.number('price', row),
    value: load.number('mval', row),
  };
  const price = isCash ? 1 : firstNumber(given.price, priceOnDate(model, security, date, money, adjustmentDate));
  const type = realInstance(model.Security.type.get(security));
  const units = type && !isCash ? firstNumber(amountOf(model.SecurityType.unitCalc.get(type)), 1) : 1;
  const isWeightedByCap = account.cls.inheritsFrom(model.IndexAccount.cls) && Number.isNaN(given.shares);
  const value = firstNumber(
    given.value,
    isWeightedByCap ? marketCapOf(model, security, date, money) : given.shares * price * units,
  );
  const shares = firstNumber(given.shares, value / price);
  if (Number.isNaN(value))
    load.remark('These securities have no price on the date, so their holdings have no value', codeOf(security) ?? '');
  const cost = firstNumber(load.number('totalCost', row), shares * load.number('unitCost', row));
  return { security, shares, value, cost, price: given.price, adjustmentDate, currency };
}

function findHolder(load: Load, row: number): Instance | undefined {
  const { Portfolio, IndexAccount, Account } = load.model;
  const id = load.text('acctId', row);
  const account = [Portfolio, IndexAccount, Account]
    .map(({ cls }) => realInstance(load.find(cls, id)))
    .find((found) => found);
  const mayHold = [Portfolio, IndexAccount].some(({ cls }) => account?.cls.inheritsFrom(cls));
  return mayHold
    ? account
    : load.reject(row, id === undefined ? 'No acctId' : `No Portfolio or IndexAccount is named ${id}`);
}

/** Calls `apply` once for each account and date. */
function forEachHoldingsDate(load: Load, apply: (account: Instance, date: CalendarDate, rows: number[]) => void): void {
  for (const [account, rows] of load.rowsByTarget()) {
    for (const [date, ofDate] of groupBy(rows, (row) => load.dateOf(row)!)) apply(account, date, ofDate);
  }
}

export const holdings: Processor = {
  layout: () => ({ matching: 'heading', fields: HOLDING_FIELDS }),
  initialize(load) {
    for (const row of load.openRows()) {
      load.targets[row] = findHolder(load, row);
      load.records[row] = load.require(load.model.Security.cls, 'secId', row);
      load.requireDate(row);
    }
  },
  update(load) {
    const { model } = load;
    forEachHoldingsDate(load, (account, date, rows) => {
      if (load.isPurge) return purgeHoldings(model, account, date);
      const positions = rows.map((row) => positionOfRow(load, account, date, row));
      setHoldings(model, account, date, positions);
      if (account.cls.inheritsFrom(model.IndexAccount.cls))
        setMembers(
          model,
          account,
          date,
          positions.map(({ security }) => security),
        );
    });
  },
  wrapup(load) {
    const changes: { aggregate: Instance; date: CalendarDate }[] = [];
    forEachHoldingsDate(load, (account, date) => {
      for (const aggregate of aggregatesOf(load.model, account, date)) changes.push({ aggregate, date });
    });
    for (const [aggregate, own] of groupBy(changes, (change) => change.aggregate)) {
      for (const date of new Set(own.map((change) => change.date))) buildAggregate(load.model, aggregate, date);
    }
  },
  recordOf(load, row) {
    const [account, date] = [load.targets[row], load.dateOf(row)];
    const held = account && date && instancesIn(load.model.Account.holdingsSeries.asOf(account, date));
    return held?.find((holding) => load.model.Holding.security.get(holding) === load.records[row]);
  },
};

export const portfolioAggregates: Processor = {
  ...memberships,
  wrapup(load) {
    const { model } = load;
    for (const [aggregate, [first]] of groupBy(membershipsOf(load), ({ group }) => group)) {
      const portfolios = pointsOf(model.AggAccount.memberList.stored(aggregate)).flatMap(({ value }) =>
        instancesIn(value),
      );
      rebuildAggregate(model, aggregate, first.date, new Set(portfolios));
    }
  },
};

export const compositeMembers: Processor = {
  layout: (feed) =>
    membershipLayout(feed, required(described(numberField('weight'), 'The percentage of the member that is taken.'))),
  initialize(load) {
    memberships.initialize(load);
    load.forEachTarget((_member, row) => {
      if (load.requireDate(row) && Number.isNaN(load.number('weight', row))) load.reject(row, 'No weight');
    });
  },
  update(load) {
    forEachList(membershipsOf(load), (composite, date, rows) => {
      setComponents(
        load.model,
        composite,
        date,
        new Map(rows.map(({ member, row }) => [member, load.number('weight', row)])),
      );
      buildComposite(load.model, composite, date);
    });
  },
};

export const indexBuilder: Processor = {
  layout: () => ({
    matching: 'heading',
    fields: [
      ID_FIELD,
      described(dateField('date'), 'The date of the holdings.'),
      required(described(textField('universeId', 'universe'), 'The code of the universe whose members it holds.')),
      described(
        textField('style'),
        'Even, for 1,000 in money of each member; otherwise each is held by market capitalization.',
      ),
    ],
  }),
  initialize(load) {
    load.findTargets(load.model.IndexAccount.cls);
    load.forEachTarget((_index, row) => {
      if (load.requireDate(row)) load.records[row] = load.require(load.model.Universe.cls, 'universeId', row);
    });
  },
  update(load) {
    const { model } = load;
    load.forEachTarget((index, row) => {
      const [universe, date, style] = [load.records[row]!, load.dateOf(row)!, load.text('style', row) ?? 'MCap'];
      model.IndexAccount.universe.series(index).put(date, universe);
      model.IndexAccount.style.series(index).put(date, new VString(style));
      setMembers(model, index, date, securitiesIn(model, universe, date));
      const money = baseCurrencyOf(model, index);
      buildIndex(model, index, date, (security) =>
        /even/i.test(style) ? EVEN_AMOUNT : marketCapOf(model, security, date, money),
      );
    });
  },
  recordOf: (load, row) => load.targets[row],
};
