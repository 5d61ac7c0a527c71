import { startServer } from '../../src/cli/serve/server';
import { SERVICES } from '../../src/quotes/providers/services';
import { tickerlens } from '../support/cli';
import { openingOf, silence, startService, yahooChart } from '../support/quote-service';
import { expect, test } from './support/fixtures';
import { BUILT_SITE } from './support/serve-site';

function closesIn(folder) {
  const bySymbol = {};
  for (const line of tickerlens(['export', folder]).stdout.trim().split('\n').slice(1)) {
    const [symbol, date, , , , , close] = line.split(',');
    (bySymbol[symbol] ??= []).push({ date: Number(date.replaceAll('-', '')), close: Number(close) });
  }
  return bySymbol;
}

test('a folder is updated through the relay, with progress, Stop and a split', async ({ app, page, scratch }) => {
  const folder = scratch.makeFolder(3, 12);
  const stored = closesIn(folder);
  const [plain, split, slow] = Object.keys(stored);
  let isStalled = true;
  const yahoo = await startService(({ pathname }) => {
    const symbol = pathname.split('/').at(-1);
    if (symbol === slow && isStalled) return silence;
    const quotes = [...stored[symbol], { ...stored[symbol].at(-1), date: 20260102 }];
    if (symbol !== split) return yahooChart(quotes);
    const events = { splits: { 1: { date: openingOf(20260102), numerator: 2, denominator: 1 } } };
    return yahooChart(
      quotes.map(({ date, close }) => ({ date, close: close / 2 })),
      { events },
    );
  });
  const upstreams = Object.fromEntries(Object.keys(SERVICES).map((name) => [name, yahoo.url]));
  const server = await startServer({ folder: BUILT_SITE, port: 0, upstreams });
  try {
    await page.goto(server.url);
    await app.openFolder(folder);
    await app.button('Update').click();
    const dialog = page.getByRole('dialog', { name: 'Update quotes' });
    await expect(dialog.getByRole('row', { name: plain })).toContainText('Behind');
    await expect(dialog.getByRole('combobox', { name: 'Provider' })).toHaveValue('yahoo');
    const submit = dialog.getByRole('button', { name: 'Update', exact: true });
    await submit.click();
    await expect(dialog).toContainText(new RegExp(`66% · 1 quote added\\s+${slow}`));
    await dialog.getByRole('button', { name: 'Stop' }).click();
    await expect(dialog).toContainText('Stopped. 1 quote added');
    await expect(dialog).toContainText('as after a 2-for-1 split');
    expect(Object.values(closesIn(folder)).map(({ length }) => length)).toEqual([13, 12, 12]);
    await app.screenshot('update-stopped');
    await app.expectAccessible();

    await app.button('Adjust history').click();
    await expect(dialog).toContainText('1 split and 0 dividends went into the investment database.');
    isStalled = false;
    await submit.click();
    await expect(dialog).toContainText('2 had nothing new');
    const updated = closesIn(folder);
    expect([updated[split][0].close, updated[slow].length]).toEqual([stored[split][0].close / 2, 13]);
  } finally {
    server.close();
    yahoo.close();
  }
});

test('on a static host the page says which providers need the relay, and offers import', async ({
  app,
  page,
  scratch,
}) => {
  await app.openFolder(scratch.makeFolder(2, 5));
  await app.button('Update').click();
  const dialog = page.getByRole('dialog', { name: 'Update quotes' });
  await expect(dialog.getByLabel('Key', { exact: true })).toBeVisible();
  await app.screenshot('update-start');
  await dialog.getByRole('combobox', { name: 'Provider' }).selectOption('Yahoo Finance (needs tickerlens serve)');
  await expect(dialog.getByRole('button', { name: 'Update', exact: true })).toBeDisabled();
  await app.screenshot('update-static');
  await app.button('Import files').click();
  await expect(page.getByRole('dialog', { name: 'Import quotes' })).toBeVisible();
});
