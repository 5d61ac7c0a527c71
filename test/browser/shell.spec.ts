import { expect, test } from './support/fixtures';

test('tabs, menus and the help sheet work by keyboard with no folder open', async ({ app, page }) => {
  await app.expectAccessible();
  await app.button('Open').press('Enter');
  await page.keyboard.press('End');
  await expect(page.getByRole('menuitem', { name: 'Try the sample' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.button('Open')).toBeFocused();

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(app.button('Open')).toBeFocused();

  await page.keyboard.press('Alt+2');
  await page.getByRole('tab', { name: 'Quotes', selected: true }).press('ArrowLeft');
  await expect(page.getByRole('tab', { name: 'Chart', selected: true })).toBeFocused();
});

test('a setting is kept, and one from a newer release is left alone', async ({ app, page }) => {
  await app.button('Dark theme').click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  const newer = '{"version":2,"value":"sepia"}';
  await page.evaluate((newer) => localStorage.setItem('tickerlens:theme', newer), newer);
  await page.reload();
  await expect(app.toasts).toContainText('saved by a newer Tickerlens (format 2)');
  await app.button('Dark theme').click();
  expect(await page.evaluate(() => localStorage.getItem('tickerlens:theme'))).toBe(newer);
});

test('the content policy forbids inline scripts', async ({ page, consoleErrors }) => {
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('script'), { text: 'ran = true' })),
  );
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
  await expect.poll(() => consoleErrors.splice(0)).toEqual([expect.stringContaining('Content Security Policy')]);
});
