// Saving and opening a database, against loading the same data from its feeds, and their growth at ten times the size.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadFeed } from '../../src/investment';
import { NodeDirectory } from '../../src/storage/adapters/node-directory';
import { visit } from '../unit/engine/database/visit';
import { bestTime, record, wantsLarge } from './harness';

const PRICES_EACH = 500;
const RECORDS_EACH = 40;

const table = (header, ids, count, row) =>
  `${header}\n${ids.map((id) => Array.from({ length: count }, (_, n) => `${id}|${row(n, id)}\n`).join('')).join('')}`;

function feedsFor(securities) {
  const ids = Array.from({ length: securities }, (_, n) => `S${n}`);
  const day = (n) => 20000101 + 10_000 * Math.floor(n / 240) + 100 * (Math.floor(n / 20) % 12) + (n % 20);
  return Object.entries({
    SecurityMaster: table('id|name|currency|companyId', ids, 1, (_, id) => `Security ${id}|USD|${id}`),
    PriceFeed: table(
      'id|date|open|high|low|close|volume',
      ids,
      PRICES_EACH,
      (n) => `${day(n)}|${n}.5|${n + 2}.25|${n}.1|${n + 1}.37|${n}00`,
    ),
    FundamentalA: table(
      'id|date|sales|netIncome|assets',
      ids,
      RECORDS_EACH,
      (n) => `${1980 + n}1231|${n}00.5|${n}.25|${n}000`,
    ),
  });
}

async function measure(securities, runs) {
  const path = mkdtempSync(join(tmpdir(), 'tickerlens-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  const feeds = feedsFor(securities);
  const desk = visit(new NodeDirectory(path));
  const session = await desk.host.session();
  const load = await bestTime(() => feeds.forEach(([feed, contents]) => loadFeed(session, { feed, contents })), 1);
  const save = await bestTime(() => desk.persistence.save(), runs);
  const open = await bestTime(async () => {
    const question = `Named Company S${securities - 1} do: [ funDataA sales print ; primarySecurity price print ] ;`;
    expect(await visit(new NodeDirectory(path)).ask(question)).toBe('3900.50 500.37');
  }, runs);
  const { snapshot } = await (await desk.database.store()).current();
  return { load, save, open, megabytes: snapshot.size / 2 ** 20 };
}

test('the database', async () => {
  const usual = await measure(1000, 3);
  const size = '1,000 securities, 500,000 prices and 40,000 records';
  const feeds = { name: 'loading its feeds', value: usual.load };
  record({ work: `Saving ${size}`, value: usual.save, baseline: feeds, target: 1 });
  record({ work: 'Opening that database', value: usual.open, baseline: feeds, target: 0.5 });
  record({ work: 'Its snapshot', value: usual.megabytes, unit: 'MB' });
  if (!wantsLarge) return;
  const large = await measure(10_000, 2);
  record({
    work: 'Saving ten times as much',
    value: large.save,
    baseline: { name: 'the usual size', value: usual.save },
    target: 12,
  });
  record({
    work: 'Opening ten times as much',
    value: large.open,
    baseline: { name: 'the usual size', value: usual.open },
    target: 12,
  });
});
