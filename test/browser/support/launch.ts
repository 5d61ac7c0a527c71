import { chromium, expect, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser } from './find-browser';

/** Without the two guards, a write to a dropped folder waits for a prompt that a headless browser never shows. */
const PREFERENCES = {
  safebrowsing: { enabled: false },
  profile: { default_content_setting_values: { file_system_read_guard: 1, file_system_write_guard: 1 } },
};

/** This list replaces Playwright's own, of which it repeats what matters here. */
const DISABLED_FEATURES = [
  // Chromium draws parts of its window as web pages, which would load anew for every test.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'InitialWebUI', 'PreloadTopChromeWebUI'],
  ...['PaintHolding', 'HttpsUpgrades', 'DestroyProfileOnBrowserClose', 'AvoidUnnecessaryBeforeUnloadCheckSync'],
  ...[
    'MediaRouter',
    'LensOverlay',
    'AimEnabled',
    'OptimizationHints',
    'NetworkTimeServiceQuerying',
    'PreconnectToSearch',
  ],
];

/** A browser with a fresh profile, which may read and write the folders dropped on it. */
export async function launchBrowser() {
  const profile = mkdtempSync(join(tmpdir(), 'tickerlens-profile-'));
  mkdirSync(join(profile, 'Default'));
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(PREFERENCES));
  const { executablePath, args } = await findBrowser();
  const context = await chromium.launchPersistentContext(profile, {
    executablePath,
    args: [...args, `--disable-features=${DISABLED_FEATURES.join()}`],
    viewport: { width: 1366, height: 768 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  return {
    context,
    async close() {
      await context.close();
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Drops files or folders from the disk on the page, as a user would. */
export async function dropPaths(page: Page, paths: string[]) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: paths, dragOperationsMask: 1 };
  await page.evaluate(() => {
    window.hasHeardDrop = false;
    for (const type of ['drop', 'dragend'])
      addEventListener(type, () => (window.hasHeardDrop = true), { capture: true, once: true });
  });
  // The browser delivers a drop later, and may lose one whose target is replaced under the pointer.
  await expect(async () => {
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    }
    await page.waitForFunction(() => window.hasHeardDrop, undefined, { timeout: 10_000 });
  }).toPass();
  await devtools.detach();
}
