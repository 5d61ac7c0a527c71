import type { CalendarDate } from '../../calendar/date';
import { dateOf, double, extend, type Instance, type LibraryPart, type Value, VList } from '../../vision';
import { baseCurrencyOf, currencyOf, inCurrency } from '../classes/currency';
import { membersOf, setMembers } from '../classes/groups';
import { splitsSince } from '../classes/splits';
import type { Model } from '../model/model';
import { action, type Entry, queries, updates } from '../model/tables';
import { amountOf, effectiveDate, elementsOf, entityFrom, realInstance } from '../model/values';
import { buildIndex, EVEN_AMOUNT, marketCapOf, securitiesIn } from './builders';
import { accountFrom, holdingIn, securityFrom } from './holdings';

const WEIGHTINGS = ['EvenDollar', 'MCapWeighted', 'MValWeighted'];

const securitiesFrom = (model: Model, given: Value): Instance[] =>
  elementsOf(given).flatMap((each) => realInstance(securityFrom(model, each)) ?? []);

/** In today's shares, on the evaluation date. */
function sharesHeld(model: Model, account: Instance, security: Instance): number {
  const holding = holdingIn(model, account, security);
  return (holding && amountOf(model.session.send(holding, 'shares'))) || 0;
}

function memberWeights(model: Model, index: Instance, given: Value): Value {
  const { session } = model;
  const account = realInstance(accountFrom(model, given));
  const members = membersOf(model, index);
  const values = members.map((security) => {
    const price = amountOf(inCurrency(session, currencyOf(model, index), () => session.send(security, 'price')));
    const held = account ? sharesHeld(model, account, security) : NaN;
    return [EVEN_AMOUNT, price * amountOf(session.send(security, 'sharesOut')), price * held];
  });
  const totals = WEIGHTINGS.map((_, at) => values.reduce((total, own) => total + (own[at] || 0), 0));
  const shape = session.shape(...['mval', 'pct'].flatMap((prefix) => WEIGHTINGS.map((name) => prefix + name)));
  const slotsOf = (own: number[]): Value[] =>
    [...own, ...own.map((value, at) => (100 * value) / totals[at])].map(double);
  return new VList(members.map((security, row) => extend(security, shape, slotsOf(values[row]))));
}

function builder(
  description: string,
  valueOf: (model: Model, index: Instance, date: CalendarDate, argument: Value) => Parameters<typeof buildIndex>[3],
): Entry {
  return action(description, (model, self, day, argument) => {
    const date = dateOf(day);
    if (date) model.session.asOf(date, () => buildIndex(model, self, date, valueOf(model, self, date, argument)));
  });
}

function memberChange(description: string, change: (members: Instance[], given: Instance[]) => Instance[]): Entry {
  return action(description, (model, self, given) => {
    const { date } = model.session;
    const since = effectiveDate(model.IndexAccount.memberList.series(self), date) ?? date;
    setMembers(model, self, since, change(membersOf(model, self), securitiesFrom(model, given)));
  });
}

export const indexMessages: LibraryPart[] = [
  queries('IndexAccount', {
    getMembers: ['Its securities.', (model, self) => new VList(membersOf(model, self))],
    'getMemberWeightsUsingAccount:': [
      "Its securities with mvalEvenDollar, mvalMCapWeighted, mvalMValWeighted (by that account's shares) and their pct twins.",
      memberWeights,
    ],
  }),
  updates('IndexAccount', {
    'setSecuritiesTo:asOf:': action('Sets its securities from that date on.', (model, self, given, day) =>
      setMembers(model, self, dateOf(day) ?? model.session.date, securitiesFrom(model, given)),
    ),
    'addMember:': memberChange('Adds to the list that is in effect.', (members, given) => [...members, ...given]),
    'deleteMember:': memberChange('Takes from the list that is in effect.', (members, given) =>
      members.filter((member) => !given.includes(member)),
    ),
    'setUniverseTo:': action(
      "Takes a universe's securities as its own on the evaluation date.",
      (model, self, given) => {
        const [universe, { date }] = [entityFrom(model.Universe.cls, given), model.session];
        if (!universe) return;
        model.IndexAccount.universe.series(self).put(date, universe);
        setMembers(model, self, date, securitiesIn(model, universe, date));
      },
    ),
    'setStyleTo:': action('Sets style from the evaluation date on.', (model, self, style) =>
      model.IndexAccount.style.series(self).put(model.session.date, style),
    ),
    'createEvenDollarHoldingsAsOf:': builder('Holds 1,000 in money of each member.', () => () => EVEN_AMOUNT),
    'createEvenShareHoldingsAsOf:': builder(
      'Holds 1,000 shares of each member.',
      () => (_security, price) => EVEN_AMOUNT * price,
    ),
    'createMCapWeightedHoldingsAsOf:': builder(
      "Holds each member's whole market capitalization.",
      (model, index, date) => (security) => marketCapOf(model, security, date, baseCurrencyOf(model, index)),
    ),
    'createMValWeightedHoldingsAsOf:using:': builder(
      'Holds as many shares of each member as that account does.',
      (model, _index, date, account) => (security, price) =>
        (sharesHeld(model, accountFrom(model, account), security) / splitsSince(model, security, date)) * price,
    ),
  }),
];
