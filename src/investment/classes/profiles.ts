import {
  aliasesOf,
  codeOf,
  core,
  coreOf,
  dateOf,
  EARLIEST_DATE,
  Instance,
  integer,
  type LibraryPart,
  NO_VALUE,
  numberOf,
  Slot,
  type Table,
  textOf,
  type Value,
  VString,
  wholeMessages,
} from '../../vision';
import { dateInWidth, dateText } from '../../vision/library/printing/formats';
import { printedText } from '../../vision/library/printing/print';
import { centerText, fitText } from '../../vision/text/characters';
import { formatFixed } from '../../vision/text/numbers';
import { type Model, modelOf } from '../model/model';
import { type Entry, queries } from '../model/tables';
import { elementsOf, instancesIn, pointsOf, realInstance } from '../model/values';
import { listPropertyOf } from './groups';
import { entityBehind } from './splits';

const LABEL_WIDTH = 24;
const ID_WIDTH = 13;
const PAGE_WIDTH = 80;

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
  if (date) return date === EARLIEST_DATE ? '' : dateText(date);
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

const accountInfo: Entry = [
  'Prints its code, id and name on one line.',
  ({ session }, self) => {
    const ids = ['code', 'id'].map((selector) =>
      printedText(session, session.send(self, selector), 'print:', integer(10)),
    );
    session.write(` ${ids.join('')}${nameOf(self)}\n`);
    return NO_VALUE;
  },
];

const recordInfo: Entry = [
  'Prints its entity, date, main value, currencies and exchange rate on one line.',
  ({ session }, self) => {
    const text = (selector: string): string => printedText(session, session.send(self, selector));
    const value = session.send(self, 'recordValue') === undefined ? ' -- ' : text('recordValue');
    const currencies = ['baseCurrency', 'currency'].map((selector) => fitText(text(selector), 5)).join('');
    session.write(`${text('entity')} ${text('recordDate')} ${value} | ${currencies}${text('currencyFactor')}\n`);
    return NO_VALUE;
  },
];

const holdingInfo: Entry = [
  'Prints its security, account and date on one line.',
  ({ session }, self) => {
    const keys = ['security', 'account', 'date'].map((selector) => session.send(self, selector));
    session.write(`${keys.map((key) => `${session.classOf(key).name}-${printedText(session, key)}; `).join('')}\n`);
    return NO_VALUE;
  },
];

const displayMemberHistory: Entry = [
  'Prints who joined it and who left, date by date.',
  (model, self) => {
    const { session } = model;
    const titles = ['---  Membership History Report  ---', `for ${self.cls.name} ${codeOf(self)} ${nameOf(self)}`];
    session.write(`${titles.map((title) => centerText(title, PAGE_WIDTH)).join('\n')}\n\n`);
    let prior = new Set<Instance>();
    for (const { date, value } of pointsOf(listPropertyOf(model, self)?.series(self))) {
      const current = new Set(instancesIn(value));
      const [now, before] = [current, prior].map(({ size }) => String(size).padStart(9));
      session.write(`${dateInWidth(date, 15)}${now} current ${before} prior\n`);
      const changes = {
        added: [...current].filter((member) => !prior.has(member)),
        dropped: [...prior].filter((member) => !current.has(member)),
      };
      for (const [change, members] of Object.entries(changes)) {
        for (const member of members) {
          session.write(`${change.padStart(9)} ... `);
          session.send(member, 'displayInfo');
        }
      }
      prior = current;
    }
    return NO_VALUE;
  },
];

/** `print` and `print:` for objects that are shown as another value. */
function printedAs(className: string, what: string, shownAs: (model: Model, self: Instance) => Value): LibraryPart {
  const print = (selector: string): Table<Value>[string] => [
    `Prints ${what}.`,
    (session, self, ...format) => {
      session.send(shownAs(modelOf(session), core(self) as Instance), selector, ...format);
      return self;
    },
  ];
  return wholeMessages(className, { print: print('print'), 'print:': print('print:') });
}

function codeIn(value: Value): string {
  const entity = coreOf(value, Instance);
  return (entity && codeOf(entity)) ?? 'Default';
}

export const profileMessages: LibraryPart[] = [
  queries('Company', { displayInfo, profile: profile(COMPANY) }),
  queries('Security', { displayInfo, profile: profile(SECURITY) }),
  queries('Account', { displayInfo: accountInfo, profile: profile(ACCOUNT) }),
  queries('DataRecord', { displayInfo: recordInfo }),
  queries('Holding', { displayInfo: holdingInfo }),
  ...['Universe', 'Classification', 'Analyst'].map((className) => queries(className, { displayMemberHistory })),
  printedAs('PriceRecord', 'its closing price', ({ session }, self) => session.send(self, 'price')),
  printedAs('DivRecord', 'its dividend', ({ session }, self) => session.send(self, 'div')),
  printedAs(
    'EstimateRecord',
    'its raw estimate, or else its class',
    (model, self) => model.EstimateRecord.estimate.get(self) ?? new VString(self.cls.name),
  ),
  printedAs(
    'Bridge',
    'its class and its entity',
    (model, self) => new VString(`${self.cls.name}:${codeIn(entityBehind(model, self))}`),
  ),
  printedAs('Component', 'its composite, account and date', ({ Component }, self) => {
    const date = dateText(dateOf(Component.date.get(self)) ?? EARLIEST_DATE);
    return new VString(
      `${codeIn(Component.compositeAccount.get(self))}-${codeIn(Component.account.get(self))}-${date}`,
    );
  }),
  printedAs('Holding', 'its security, account and date', ({ Holding }, self) => {
    const date = dateText(dateOf(Holding.date.get(self)) ?? EARLIEST_DATE);
    return new VString(`${codeIn(Holding.security.get(self))}-${codeIn(Holding.account.get(self))}-${date}`);
  }),
];
