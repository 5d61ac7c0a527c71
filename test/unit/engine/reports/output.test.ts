import { tableFromIPC } from 'apache-arrow';
import { parquetReadObjects } from 'hyparquet';
import readXlsx from 'read-excel-file/node';
import { beforeAll, expect, test } from 'vitest';
import { dailyQuotes, makePortfolio } from '../../../support/folders';
import { reportsOn } from '../../../support/reports';

const reports = reportsOn();
const REPORT = {
  title: 'Closing prices',
  columns: [
    { heading: 'Name', expression: 'name', width: 12 },
    { heading: 'Third', expression: 'price / 3', width: 9, decimals: 1, summary: 'total' },
    { heading: 'Date', expression: 'lastBarDate' },
    { heading: 'Trend', expression: 'price', sparkline: 1 },
  ],
  criteria: ['price > 1'],
  sorts: [{ expression: 'price', direction: 'down' }],
};
const JANUARY_2 = new Date('2024-01-02');

beforeAll(async () => {
  const portfolio = await makePortfolio([
    { symbol: 'A', name: '=1+1', quotes: dailyQuotes(20240101, [9, 10]) },
    { symbol: 'B', name: 'Smith, Jones and Sons', quotes: dailyQuotes(20240101, [5, 6000]) },
  ]);
  reports.workspace.add(portfolio);
});

test('CSV has one header row, unrounded numbers, and no formulas', async () => {
  expect(await reports.text(REPORT)).toBe(
    `Name,Third,Date\n"Smith, Jones and Sons",2000,2024-01-02\n'=1+1,${10 / 3},2024-01-02\n`,
  );
});

test("a row's group is its first column, without subtotals", async () => {
  const text = await reports.text({
    columns: ['ticker', { expression: 'price', summary: 'total' }],
    group: { expression: 'price', cutoffs: [100] },
  });
  expect(text).toBe('Group,ticker,price\nUp to 100,A,10\nOver 100,B,6000\n');
});

test('fixed-width text', async () => {
  expect((await reports.text(REPORT, 'text')).split('\n')).toEqual([
    '          Closing prices',
    'As Of: 1/2/2024',
    '    Criteria: [price > 1]',
    '    Sort Down: [price]',
    '',
    'Name            Third  Date',
    'Smith, Jones   2000.0  01/02/2024',
    '=1+1              3.3  01/02/2024',
    'All            2003.3',
    '',
  ]);
});

test('the terminal table formats numbers', async () => {
  const columns = [
    'price',
    { expression: 'roc: 1', style: 'change', decimals: 0 },
    { expression: 'volume', style: 'compact', decimals: 1 },
  ];
  expect((await reports.text({ columns }, 'table')).split('\n')[3].trim().split(/ +/)).toEqual([
    '6,000',
    '+119,900%',
    '2.0K',
  ]);
});

test('JSON keeps columns that share a heading', async () => {
  expect(JSON.parse(await reports.text({ columns: ['price', 'price', 'lastBarDate'], top: 1 }, 'json'))).toEqual([
    { price: 10, 'price 2': 10, lastBarDate: '2024-01-02' },
  ]);
  const columns = [{ expression: '1', heading: 'price 2' }, 'price', 'price'];
  expect(JSON.parse(await reports.text({ columns, top: 1 }, 'json'))).toEqual([
    { 'price 2': 1, price: 10, 'price 3': 10 },
  ]);
});

test('xlsx, Parquet and Arrow hold real numbers and dates', async () => {
  const [{ data }] = await readXlsx(Buffer.from(await reports.bytes(REPORT, 'xlsx')));
  expect(data[2]).toEqual(['=1+1', 10 / 3, JANUARY_2]);
  const parquet = await parquetReadObjects({ file: (await reports.bytes(REPORT, 'parquet')).slice().buffer });
  expect(parquet[1]).toEqual({ Name: '=1+1', Third: 10 / 3, Date: JANUARY_2 });
  const arrow = tableFromIPC(await reports.bytes(REPORT, 'arrow')).get(1);
  expect([arrow.Name, arrow.Third, new Date(arrow.Date)]).toEqual(['=1+1', 10 / 3, JANUARY_2]);
});

test('a wrong expression stops an export, and is shown in place', async () => {
  await expect(reports.text({ columns: ['2 * prce'] })).rejects.toThrow(
    "Column 1, character 5: Unknown name 'prce'. Did you mean price?\n  2 * prce\n      ^^^^",
  );
});
