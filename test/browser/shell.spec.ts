import { expect, test } from './support/fixtures';

test('the tabs work by keyboard with no folder open', async ({ app, page }) => {
  await page.getByRole('tab', { name: 'Chart' }).focus();
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByRole('tabpanel', { name: 'Extract' })).toBeVisible();
  await page.keyboard.press('Home');
  await expect(page.getByRole('tab', { name: 'Chart' })).toBeFocused();
  await app.expectAccessible();
  await app.screenshot('welcome');
});
