import { beforeAll, expect, test } from 'vitest';
import { ExtractService } from '../../../../src/engine/extracts/service';
import { extractProgram } from '../../../../src/reports/extracts/program';
import { tableOfCells } from '../../../../src/reports/extracts/table';
import { makeDesk } from '../../investment/support';

const { workspace, ask, feed } = makeDesk();
const BASE = { orientation: 'EI', entityType: 'Security', entities: ['KITE'], date: 20120131 };
const run = (request) => workspace.part(ExtractService).run({ ...BASE, ...request });
const cells = async (request) => (await run(request)).rows;

beforeAll(async () => {
  await feed('CurrencyMaster', 'id|name', 'MXN|Peso');
  await feed('ExchangeRateFeed', 'id|date|usExchange', 'MXN|20110101|12', 'MXN|20120101|14', 'CAD|20110101|2');
  await feed('SecurityMaster', 'id|name|currency|companyId', 'KITE|Kite Works|USD|KITE', 'TACO|Taco Trucks|MXN|TACO');
  await feed(
    'PriceFeed',
    'id|date|currency|close',
    'KITE|20111230|USD|11.5',
    'KITE|20120131|USD|12.125',
    'TACO|20120131|MXN|70',
  );
});

test("an item's currency converts that item alone, at the rate of the price's date", async () => {
  const items = [
    'price@@MXN',
    'price',
    'price@20111231@mxn',
    'price@@USD',
    'price@-1 monthEnds@CAD@company primarySecurity',
  ];
  expect(await cells({ entities: ['KITE', 'TACO'], items })).toEqual([
    [169.75, 12.125, 138, 12.125, 23],
    [70, 70, null, 5, null],
  ]);
});

test("an item's currency wins over the extract's, and neither outlasts the extract", async () => {
  expect(await cells({ items: ['price@@MXN', 'price'], currency: 'CAD' })).toEqual([[169.75, 24.25]]);
  const printed =
    await ask(`Interface ExtractWS reset setOrientationTo: "EI" . setEntityTypeTo: Security . setDelimiterTo: "|" . setDateTo: 1201 .
    setCurrencyTo: "CAD" . setEntityListTo: "KITE, TACO" . setItemListTo: "price@@MXN", "price" . run ; Named Security TACO price`);
  expect(printed).toBe('2| 2|\n169.75| 24.25|\n70.00| 10.00|\n\n70.00');
});

test('cells are typed, with null for NA and nothing for a blank', async () => {
  const items = ['name', 'price', 'getPriceRecord date', 'isActive', 'cusip', '', 'company', '"a@b" count'];
  expect(await cells({ entities: ['kite', '" ; 1'], items })).toEqual([
    ['Kite Works', 12.125, '2012-01-31', true, null, '', 'KITE', 3],
    Array(8).fill(''),
  ]);
});

test("relative dates written as strings count from the extract's date", async () => {
  const request = {
    orientation: 'TI',
    entity: 'KITE',
    items: ['price'],
    dates: ['0 days', '-1 monthEnds', '', '2011-11-30'],
    rowLabels: true,
  };
  expect(await cells(request)).toEqual([
    ['2012-01-31', 12.125],
    ['2011-12-31', 11.5],
    ['', ''],
    ['2011-11-30', null],
  ]);
  expect(await ask(extractProgram({ ...BASE, ...request }))).toBe(
    '4| 2|\n1/31/2012| 12.12|\n12/31/2011| 11.50|\n||\n11/30/2011| NA |',
  );
});

test('a list expression goes to the class when no entity is named', async () => {
  expect(await cells({ entityExpression: 'masterList select: [ price > 20 ]', items: ['code'] })).toEqual([['TACO']]);
});

test.each([
  [{ items: ['price@@XYZ'] }, 'There is no currency "XYZ"'],
  [{ items: ['price@soon'] }, 'The item "price@soon" has a date that cannot be read'],
  [{ items: ['price +'] }, 'The item "price +" has a syntax error'],
  [{ entityType: 'Securty' }, 'Did you mean Security?'],
  [{ orientation: 'EE' }, 'orientation is one of'],
  [{ orientation: 'IT', entity: 'NOPE' }, 'There is no Security "NOPE"'],
  [{ items: ['^self setNameTo: "x"'] }, 'may only read'],
  [{ entities: Array(4000).fill('KITE'), items: Array(2501).fill('1') }, '10,000,000 cells at most'],
])('a wrong request is explained: %#', async (request, message) => {
  await expect(run(request)).rejects.toThrow(message);
});

test('an unknown message gives NA and a warning, and an unfinished workspace says what it lacks', async () => {
  expect(await run({ items: ['pirce'] })).toEqual({
    rows: [[null]],
    warnings: [expect.stringContaining('Did you mean price?')],
  });
  expect(await ask('Interface ExtractWS createInstance: "new" . setOrientationTo: "EI" . run ;')).toContain(
    'send setEntityTypeTo:',
  );
});

test('an extract without rows counts its columns, and an unknown single entity gives NA', async () => {
  const start =
    'Interface ExtractWS reset setEntityTypeTo: "Security" . setDelimiterTo: "|" . setItemTo: "price" . setDateListTo: 1112, 1201 .';
  expect(await ask(`${start} setOrientationTo: "ET" . setEntityListTo: "NOPE" . run ;`)).toBe('0| 2|');
  expect(await ask(`${start} setOrientationTo: "IT" . setEntityTo: "NOPE" . run ;`)).toBe('1| 2|\nNA | NA |');
});

test('a file gets real numbers and dates', () => {
  const { columns, rows } = tableOfCells([
    ['price', 'A', 'B'],
    ['2012-01-31', 1.5, '20120131'],
    ['', null, 'x'],
  ]);
  expect(columns.map(({ type }) => type)).toEqual(['date', 'number', 'text']);
  expect(rows).toEqual([
    [20120131, 1.5, '20120131'],
    [null, null, 'x'],
  ]);
});
