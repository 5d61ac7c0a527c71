import { chromium, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser } from './find-browser';

/** Without the two guards, a write to a dropped folder waits for a prompt that a headless browser never shows. */
const PREFERENCES = {
  safebrowsing: { enabled: false },
  profile: { default_content_setting_values: { file_system_read_guard: 1, file_system_write_guard: 1 } },
};

/** A browser with a fresh profile, which may read and write the folders dropped on it. */
export async function launchBrowser() {
  const profile = mkdtempSync(join(tmpdir(), 'tickerlens-profile-'));
  mkdirSync(join(profile, 'Default'));
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(PREFERENCES));
  const context = await chromium.launchPersistentContext(profile, {
    ...(await findBrowser()),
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
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
  await devtools.detach();
}
