import { expect, test } from 'vitest';
import { marksOf } from '../../../src/engine/charts/marks';
import { ChartService } from '../../../src/engine/charts/service';
import { Persistence } from '../../../src/engine/database/persistence';
import { VisionHost } from '../../../src/engine/vision-host';
import { Workspace } from '../../../src/engine/workspace';
import { dailyQuotes, filesOf, makePortfolio } from '../../support/folders';

async function setUp() {
  const workspace = new Workspace();
  const portfolio = await makePortfolio([
    { symbol: 'LONG', quotes: dailyQuotes(20240101, [10, 20, 30, 40, 50, 60]) },
    { symbol: 'SHORT', quotes: dailyQuotes(20240102, [7, 8, 9]).toSpliced(1, 1) },
  ]);
  const folder = workspace.add(portfolio);
  const [long, short] = [1, 2].map((fileNumber) => ({ folder, fileNumber }));
  const run = (program) => workspace.part(VisionHost).use({}, (session) => session.run(program));
  return {
    workspace,
    portfolio,
    folder,
    long,
    short,
    run,
    charts: new ChartService(workspace),
    daily: { security: long, period: 'I' },
  };
}

const listed = ([line]) => [...line];

test('unsorted bars are charted in order, and lead back to their place in the file', async () => {
  const { charts, portfolio, daily, long } = await setUp();
  const { 'F1.DAT': file } = await filesOf(portfolio.directory);
  const records = [0, 6, 2, 3, 4, 5, 1].flatMap((record) => [...file.subarray(record * 28, (record + 1) * 28)]);
  await portfolio.directory.write('F1.DAT', Uint8Array.from(records));
  const { bars, period } = await charts.history(daily);
  expect([period, ...bars.close]).toEqual(['D', 10, 20, 30, 40, 50, 60]);
  expect(await charts.storedRow(long, 20240101)).toBe(5);
});

test('a comparison bridges holidays, and is absent before and after its history', async () => {
  const { charts, daily, short } = await setUp();
  expect(listed(await charts.comparison(daily, short))).toEqual([NaN, 7, 7, 9, NaN, NaN]);
  expect(listed(await charts.comparison({ ...daily, period: 'W' }, short))).toEqual([9, NaN]);
});

test('an indicator runs over the bars of the period shown', async () => {
  const { charts, daily } = await setUp();
  const average = { indicator: 'sma', parameters: [2] };
  expect(listed(await charts.indicator({ ...daily, period: 'W' }, average))).toEqual([NaN, 55]);
  const beta = { indicator: 'beta', parameters: [2], benchmark: 'NONE' };
  await expect(charts.indicator(daily, beta)).rejects.toThrow('No open folder has the symbol NONE');
});

test('an expression is evaluated as of each bar, and may only read', async () => {
  const { charts, daily } = await setUp();
  expect(listed(await charts.expression(daily, 'price - (:price lag: 1 businessDays)'))).toEqual([
    NaN,
    10,
    10,
    10,
    10,
    10,
  ]);
  expect(listed(await charts.expression(daily, 'price > 35'))).toEqual([0, 0, 0, 1, 1, 1]);
  await expect(charts.expression(daily, 'prise')).rejects.toThrow('Did you mean price?');
  await expect(charts.expression(daily, 'name')).rejects.toThrow('no number');
  await expect(charts.expression(daily, "setNameTo: 'x'")).rejects.toThrow('may only read');
});

test('a split is marked, and applied to expressions only once the folder is said to be unadjusted', async () => {
  const { charts, workspace, daily, folder, run } = await setUp();
  expect(await charts.pricesAreAdjusted(folder)).toBe(true);
  await charts.setPricesAreAdjusted(folder, true);
  expect(workspace.part(Persistence).hasUnsavedChanges).toBe(true);

  await run('Named Security LONG addSplitFactorOf: 2 onExDate: 20240106');
  expect(await charts.marks(daily)).toEqual([{ row: 5, kind: 'split', text: 'Split 2 for 1 on 2024-01-06' }]);
  expect(listed(await charts.expression(daily, 'price'))).toEqual([10, 20, 30, 40, 50, 60]);
  await charts.setPricesAreAdjusted(folder, false);
  expect(listed(await charts.expression(daily, 'price'))).toEqual([5, 10, 15, 20, 25, 60]);
});

test.each([
  [1.5, '3 for 2'],
  [0.33333, '1 for 3'],
  [0.01, '1 for 100'],
  [1.0237, '1.0237 for 1'],
])('a split of %d reads as %s', (amount, ratio) => {
  const actions = [20230101, 20240101].map((date) => ({ date, kind: 'split', amount }));
  expect(marksOf(actions, Int32Array.of(20240101)).map(({ text }) => text)).toEqual([`Split ${ratio} on 2024-01-01`]);
});
