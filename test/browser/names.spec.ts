import { unzipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { expect, test } from './support/fixtures';
import { MARKET } from './support/market';
import { reportsIn } from './support/reports';

/** Short enough for a symbol, and allowed in a file's name on Linux and macOS. */
const MARKUP = '<img src=x>';
const NAMES = ['../x', MARKUP, '=1+1', 'CON'];
const FORMULA_CELL = /(^|[,\t])"?=/m;

test('names that look like markup, formulas, paths and devices stay text', async ({ app, page, scratch }) => {
  test.skip(process.platform === 'win32', 'Windows has no such file names.');
  const reports = reportsIn(app);
  const dialog = page.getByRole('dialog');
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  function expectGuarded(text: string) {
    expect(text).toContain("'=1+1");
    expect(text).not.toMatch(FORMULA_CELL);
  }
  // Markup that took effect anywhere, even out of sight, would ask for its image.
  const images: string[] = [];
  page.on('request', (request) => request.url().endsWith('/x') && images.push(request.url()));

  const securities = NAMES.map((name) => ({ ...MARKET[1], symbol: name, name }));
  securities[1].quotes = [...securities[1].quotes, { ...securities[1].quotes[0], date: 20240110, high: 1 }];
  await app.openFolder(await scratch.writeFolder(MARKUP, securities));
  await expect(app.symbols).toHaveText(NAMES);
  await app.row(MARKUP).click();
  await expect(app.view.getByRole('heading')).toHaveText(MARKUP);
  await app.showTab('Quotes');
  await expect(app.view.getByRole('heading')).toHaveText(MARKUP);
  for (const command of ['Check', 'Update']) {
    await app.button(command).click();
    await expect(dialog.getByRole('gridcell', { name: MARKUP }).first()).toBeVisible();
    await app.button('Close dialog').click();
  }

  await app.button('Export').click();
  await dialog.getByLabel('Files').selectOption('One file each, in a zip');
  const zip = await app.download(() => dialog.getByRole('button', { name: 'Export' }).click());
  expect([zip.name, ...Object.keys(unzipSync(zip.bytes))]).toEqual([
    '_img src=x_.zip',
    '_._x.csv',
    '_img src=x_.csv',
    '=1+1.csv',
    'CON_.csv',
  ]);

  const sheet = scratch.path(`${MARKUP}.csv`);
  const rows = [...NAMES.map((name) => `${name},${name},1`), `${MARKUP}?,,1`, '=1+1?,,1'];
  writeFileSync(sheet, [`Symbol,Sector,${MARKUP}`, ...rows].join('\n'));
  await app.drop(sheet);
  await expect(dialog.getByRole('combobox', { name: MARKUP }).last()).toBeVisible();
  await app.button('Load in Data').click();
  await expect(app.view.getByRole('columnheader', { name: MARKUP })).toBeVisible();
  await app.button('Load 1 file').click();
  await expect(app.view.getByRole('grid', { name: 'Rejected rows' })).toContainText(`${MARKUP}?`);
  const rejects = await app.download(() => app.button('Save the rejected rows').click());
  expect(rejects.name).toBe('_img src=x_.csv.rejects');
  expectGuarded(rejects.text);

  await app.button('See the sectors').click();
  await expect(reports.grid).toContainText(MARKUP);
  await app.button('Edit report').click();
  await page.getByRole('textbox', { name: 'Title' }).fill(`../${MARKUP}`);
  await app.button('Volatility volatility: 60').click();
  await page.getByRole('textbox', { name: 'Heading' }).fill(MARKUP);
  await expect(reports.grid.getByRole('columnheader', { name: MARKUP })).toBeVisible();
  const report = await app.download(() => app.chooseFromMenu('Export report', 'CSV'));
  expect(report.name).toBe('_.__img src=x_.csv');
  expectGuarded(report.text);

  await app.showTab('Extract');
  await expect(app.view.getByRole('grid')).toContainText(MARKUP);
  await app.button('Copy').click();
  await expect(app.toasts).toContainText('Paste them');
  expectGuarded(await clipboard());

  await app.showTab('Console');
  await page.getByRole('textbox', { name: 'Program' }).fill('Sector masterList');
  await page.keyboard.press('ControlOrMeta+Enter');
  await app.button('Grid').click();
  await expect(app.view.getByRole('grid')).toContainText(MARKUP);
  await app.button('Copy the result').click();
  await expect(app.toasts).toContainText('Copied.');
  expectGuarded(await clipboard());
  await app.chooseFromMenu('Scripts', 'Save…');
  await dialog.getByLabel('Name').fill('CON');
  await page.keyboard.press('Enter');
  await expect(app.toasts).toContainText('Saved the script');
  expect((await app.download(() => app.chooseFromMenu('Scripts', 'Download'))).name).toBe('CON_.vis');

  expect(images).toEqual([]);
});
