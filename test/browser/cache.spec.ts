import { copyFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tickerlens } from '../support/cli';
import { expect, test } from './support/fixtures';
import { reportsIn } from './support/reports';

const BARS = 5000;
const BYTES_PER_BAR = 28;

test("the packed cache follows another program's changes", async ({ app, page, scratch }) => {
  const folder = scratch.makeFolder(12, BARS);
  const dataFile = (number) => join(folder, `F${number}.DAT`);
  // Files of the last few seconds are not cached.
  const backdate = (number, day) => utimesSync(dataFile(number), day * 86_400, day * 86_400);
  const overwriteFirstWith = (number) => (copyFileSync(dataFile(number), dataFile(1)), backdate(1, number));
  const definition = scratch.path('prices.report.json');
  const columns = ['ticker', 'price'].map((expression) => ({ expression, decimals: 2 }));
  writeFileSync(definition, JSON.stringify({ formatVersion: 1, title: 'Prices', columns }));
  const rowsOnDisk = (...options) =>
    tickerlens(['report', folder, '--definition', definition, '--format', 'csv', ...options])
      .stdout.trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','))
      .map(([symbol, price]) => [symbol, Number(price).toFixed(2)]);
  const { rows } = reportsIn(app);
  for (let number = 1; number <= 12; number++) backdate(number, 1);

  await app.openFolder(folder);
  await app.drop(definition);
  await expect.poll(rows).toEqual(rowsOnDisk());

  await page.reload();
  const packedBytes = await page.evaluate(async () => {
    const caches = await (await navigator.storage.getDirectory()).getDirectoryHandle('cache');
    const files = await Array.fromAsync(caches.values(), (handle) => handle.getFile());
    return Math.max(...files.map(({ size }) => size));
  });
  expect(packedBytes).toBeGreaterThan(12 * BARS * BYTES_PER_BAR);
  overwriteFirstWith(2);
  const changed = rowsOnDisk();
  await app.openFolder(folder);
  await expect(app.row('S00001')).toContainText(changed[1][1]);
  await app.drop(definition);
  await expect.poll(rows).toEqual(changed);

  overwriteFirstWith(3);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await app.button('One day earlier').click();
  await expect.poll(rows).toEqual(rowsOnDisk('--as-of', '2025-12-30'));
});
