import {
  aliasesOf,
  codeOf,
  dateOf,
  type Instance,
  type LibraryPart,
  NO_VALUE,
  numberOf,
  Slot,
  textOf,
  type Value,
} from '../../vision';
import { dateText } from '../../vision/library/printing/formats';
import { printedText } from '../../vision/library/printing/print';
import { formatFixed } from '../../vision/text/numbers';
import { type Entry, type Model, queries } from '../model/model';
import { elementsOf, instancesIn, pointsOf, realInstance } from '../model/values';
import { listPropertyOf } from './groups';

const LABEL_WIDTH = 24;
const ID_WIDTH = 13;

/** Expressions by the label of their line. */
type Lines = Readonly<Record<string, string>>;

const IDS: Lines = { Ticker: 'ticker', Cusip: 'cusip', Sedol: 'sedol', Isin: 'isin', Valor: 'valor' };

const COMPANY: Lines = {
  ...IDS,
  Currency: 'baseCurrency',
  Country: 'country',
  Industry: 'industry',
  Sector: 'sector',
  Analyst: 'analyst',
  'Fiscal year end': 'fiscalYearEnd',
  'Primary security': 'primarySecurity',
  Securities: 'securityList',
  Universes: 'universes',
};

const SECURITY: Lines = {
  ...IDS,
  Currency: 'baseCurrency',
  Type: 'type',
  Company: 'company',
  Price: 'price',
  'Priced on': 'getPriceRecord recordDate',
  Volume: 'volume',
  Dividend: 'dividend',
  'Dividend ex-date': 'dividendSeries recordDate',
  'Adjustment factor': 'adjustmentFactor',
  'Shares outstanding': 'sharesOut',
  Universes: 'universes',
};

const ACCOUNT: Lines = {
  Currency: 'baseCurrency',
  'Holdings date': 'holdingsDate',
  Holdings: 'holdings count',
  'Market value': 'totalMarketValue',
  Equity: 'totalMarketValueEquity',
  'Fixed income': 'totalMarketValueFixed',
  Cash: 'totalMarketValueCash',
  Cost: 'totalCost',
};

const nameOf = (entity: Instance): string => textOf(entity.slots[Slot.name]) ?? '';

function shown(model: Model, value: Value): string {
  const entity = realInstance(value);
  if (entity) return nameOf(entity) === codeOf(entity) ? nameOf(entity) : `${nameOf(entity)} (${codeOf(entity)})`;
  if (typeof value === 'number') return formatFixed(value, 2, true);
  const date = numberOf(value) === undefined ? dateOf(value) : undefined;
  if (date) return dateText(date);
  return textOf(value) ?? String(numberOf(value) ?? '');
}

/** Lines without a value are left out. */
function profile(lines: Lines): Entry {
  const run: Entry[1] = (model, self) => {
    const { session } = model;
    const valueOf = (path: string): Value =>
      path.split(' ').reduce<Value>((value, selector) => session.send(value, selector), self);
    const rows = Object.entries(lines).map(([label, path]) => [
      label,
      elementsOf(valueOf(path))
        .map((each) => shown(model, each))
        .join(', '),
    ]);
    const all = [['Code', codeOf(self) ?? ''], ['Aliases', aliasesOf(self).join(', ')], ...rows];
    const body = all
      .filter(([, text]) => text !== '')
      .map(([label, text]) => `${`${label}:`.padEnd(LABEL_WIDTH)}${text}\n`);
    session.write(`*** ${self.cls.name} Profile For: ${nameOf(self)}\n${body.join('')}`);
    return NO_VALUE;
  };
  return ['Prints its main facts as of the evaluation date.', run];
}

const displayInfo: Entry = [
  'Prints its code, ticker and name on one line.',
  ({ session }, self) => {
    const [code, ticker, name] = ['code', 'ticker', 'name'].map((selector) =>
      printedText(session, session.send(self, selector)),
    );
    session.write(`${[code, ticker].map((id) => `${id} `.padEnd(ID_WIDTH)).join('')}${name}\n`);
    return NO_VALUE;
  },
];

const displayMemberHistory: Entry = [
  'Prints who joined it and who left, date by date.',
  (model, self) => {
    const { session } = model;
    session.write(`--- Membership History Report ---\nfor ${self.cls.name} ${shown(model, self)}\n`);
    let prior = new Set<Instance>();
    for (const { date, value } of pointsOf(listPropertyOf(model, self)?.series(self))) {
      const current = new Set(instancesIn(value));
      session.write(`${dateText(date).padEnd(12)}${current.size} current, ${prior.size} prior\n`);
      const changes = {
        added: [...current].filter((each) => !prior.has(each)),
        dropped: [...prior].filter((each) => !current.has(each)),
      };
      for (const [change, members] of Object.entries(changes)) {
        for (const member of members) session.write(`  ${change.padEnd(10)}${shown(model, member)}\n`);
      }
      prior = current;
    }
    return NO_VALUE;
  },
];

export const profileMessages: LibraryPart[] = [
  queries('Company', { displayInfo, profile: profile(COMPANY) }),
  queries('Security', { displayInfo, profile: profile(SECURITY) }),
  queries('Account', { profile: profile(ACCOUNT) }),
  queries('Universe', { displayMemberHistory }),
  queries('Classification', { displayMemberHistory }),
];
