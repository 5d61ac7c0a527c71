import { VString } from '../../../vision';
import {
  buildComposite,
  buildIndex,
  EVEN_AMOUNT,
  marketCapOf,
  rebuildAggregate,
  securitiesIn,
  setComponents,
} from '../../accounts/builders';
import { baseCurrencyOf } from '../../classes/currency';
import { setMembers } from '../../classes/groups';
import { groupBy, instancesIn, pointsOf } from '../../model/values';
import type { Processor } from '../load';
import { dateField, described, numberField, required, textField } from '../read/fields';
import { ID_FIELD } from '../uploads';
import { forEachList, membershipLayout, memberships, membershipsOf } from './memberships';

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
      const [universe, date] = [load.records[row]!, load.dateOf(row)!];
      const isEven = /even/i.test(load.text('style', row) ?? '');
      model.IndexAccount.universe.series(index).put(date, universe);
      model.IndexAccount.style.series(index).put(date, new VString(isEven ? 'EvenDollar' : 'MCapWeighted'));
      setMembers(model, index, date, securitiesIn(model, universe, date));
      const money = baseCurrencyOf(model, index);
      buildIndex(model, index, date, (security) => (isEven ? EVEN_AMOUNT : marketCapOf(model, security, date, money)));
    });
  },
  recordOf: (load, row) => load.targets[row],
};
