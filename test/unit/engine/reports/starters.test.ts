import { beforeAll, describe, expect, test } from 'vitest';
import { SampleService } from '../../../../src/engine/sample/service';
import { COMMON_FIELDS } from '../../../../src/reports/starters/fields';
import { STARTERS } from '../../../../src/reports/starters/starters';
import { reportsOn } from '../../../support/reports';

const reports = reportsOn();
const starter = (wanted) => STARTERS.find(({ id }) => id === wanted).definition;
const linesOf = (text) =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .filter(Boolean);

beforeAll(async () => {
  await reports.workspace.part(SampleService).open();
  await reports.run({});
}, 30_000);

async function expectProgramToPrintTheRows(parts) {
  const printed = linesOf(await reports.vision(await reports.service.program(reports.requestOf(parts))));
  const [, table] = (await reports.text(parts, 'text')).split('\n\n');
  expect(printed.length).toBeGreaterThan(1);
  expect(printed).toEqual(linesOf(table));
}

describe('Show as Vision prints the same rows', () => {
  test.each(STARTERS)('$id', ({ definition }) => expectProgramToPrintTheRows(definition));

  test('with ranks, tiles, cut-offs, summaries, a currency and awkward text', () =>
    expectProgramToPrintTheRows({
      title: 'A "title"\n?g',
      asOf: 20210630,
      currency: 'XNC',
      columns: [
        { heading: 'Say "\\"', expression: 'ticker # a comment' },
        { expression: 'changeOver: 1 years', rank: 'down' },
        { expression: 'price', rank: 'up', tiles: 5, summary: 'max' },
        { expression: '!half <- price / 2; half * 2', summary: 'median' },
        { expression: 'betaTo: Named Security XFIC over: 60', summary: 'weighted' },
        'lastBarDate',
        'rsi > 50',
      ],
      weight: 'price * volume',
      sorts: [
        { expression: 'company sector name', direction: 'up' },
        { expression: 'sma: 600', direction: 'down' },
      ],
      top: 55,
      group: { expression: 'changeOver: 1 years', cutoffs: [-10, 0, 25.5] },
    }));

  test.each(['company country', 'rsi > 50', 'price asInteger mod: 3'])('grouped by %s', (expression) =>
    expectProgramToPrintTheRows({ group: { expression } }),
  );
});

test('screens leave out the three that stopped trading, which are the stale ones', async () => {
  expect((await reports.run(starter('performance'))).counts.stopped).toBe(3);
  expect((await reports.rows(starter('stale'))).map(([symbol]) => symbol)).toEqual(['PENW', 'DRLM', 'TOYB']);
});

test('portfolio and benchmark weights each add up to 100', async () => {
  const { totals, rowCount } = await reports.run(starter('benchmark'));
  expect(rowCount).toBeGreaterThan(7);
  expect(totals.slice(2)).toEqual([100, 100, 0].map((total) => expect.closeTo(total, 6)));
});

test('a currency converts prices and indicators alike', async () => {
  const parts = {
    universe: { kind: 'securities', symbols: ['FERY'] },
    columns: ['price', 'sma: 1', 'Named Currency XNC usExchange'],
  };
  const [[price, , rate]] = await reports.rows(parts);
  expect(await reports.rows({ ...parts, currency: 'USD' })).toEqual([
    [expect.closeTo(price / rate), expect.closeTo(price / rate), rate],
  ]);
});

test('the builder offers each common column to the rows that understand it', async () => {
  const offered = async (parts) =>
    (await reports.service.vocabulary(reports.requestOf(parts))).fields.map(({ column }) => column.heading);
  expect(await offered(starter('benchmark'))).toEqual(
    expect.arrayContaining(COMMON_FIELDS.map(({ column }) => column.heading)),
  );
  expect(await offered({})).not.toContain('Market value');
  expect(await offered({ universe: { kind: 'class', name: 'Sector' } })).not.toContain('RSI');
});
