import { test as base, expect, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { makePortfolio, type SecuritySpec } from '../../support/folders';
import { publicData } from '../../support/public-data';
import { App } from './app';
import { launchBrowser } from './launch';
import { serveSite } from './serve-site';

const MAKE_FOLDER = fileURLToPath(new URL('../../bench/make-folder.mjs', import.meta.url));

/** A folder on disk that is removed after the test. */
class Scratch {
  readonly root = mkdtempSync(join(tmpdir(), 'tickerlens-'));

  path(...segments: string[]) {
    return join(this.root, ...segments);
  }

  /** A generated MetaStock folder, whose last bars are of 2025-12-31. */
  makeFolder(securities: number, bars: number, name = 'prices') {
    execFileSync(process.execPath, [MAKE_FOLDER, this.path(name), String(securities), String(bars)]);
    return this.path(name);
  }

  /** A MetaStock folder of exactly these securities. */
  async writeFolder(name: string, securities: SecuritySpec[]) {
    mkdirSync(this.path(name), { recursive: true });
    await makePortfolio(securities, this.path(name));
    return this.path(name);
  }

  copyPublicFolder(name: string) {
    const copy = this.path(name);
    cpSync(publicData('metastock', 'folders', name), copy, { recursive: true });
    for (const entry of ['', ...readdirSync(copy, { recursive: true })]) chmodSync(join(copy, entry), 0o755);
    return copy;
  }
}

interface Fixtures {
  app: App;
  scratch: Scratch;
  /** Anything left here fails the test. A test that expects some removes them. */
  consoleErrors: string[];
  /** Off by default, since filling the offline cache takes time. */
  offlineSupport: boolean;
}

export const test = base.extend<Fixtures, { chrome: Awaited<ReturnType<typeof launchBrowser>> }>({
  offlineSupport: [false, { option: true }],

  chrome: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the dependencies from the pattern.
    async ({}, use) => {
      const browser = await launchBrowser();
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],

  context: ({ chrome }, use) => use(chrome.context),

  // eslint-disable-next-line no-empty-pattern
  scratch: async ({}, use) => {
    const scratch = new Scratch();
    await use(scratch);
    rmSync(scratch.root, { recursive: true, force: true, maxRetries: 5 });
  },

  // eslint-disable-next-line no-empty-pattern
  consoleErrors: async ({}, use) => {
    const errors: string[] = [];
    await use(errors);
    expect(errors).toEqual([]);
  },

  // Tests share one browser. Each has a port, and so an origin and storage, of its own.
  page: async ({ context, consoleErrors, offlineSupport, scratch: _outlivesThePage }, use) => {
    const site = await serveSite();
    const tabs: Page[] = [];
    const watch = (tab: Page) => {
      tabs.push(tab);
      tab.on('pageerror', (error) => consoleErrors.push(String(error.stack)));
      tab.on('console', (message) => message.type() === 'error' && consoleErrors.push(message.text()));
    };
    context.on('page', watch);
    const page = await context.newPage();
    await page.addInitScript((offlineSupport) => {
      // No test can answer the system's save dialog, so files are saved as downloads.
      delete window.showSaveFilePicker;
      if (!offlineSupport) delete Navigator.prototype.serviceWorker;
    }, offlineSupport);
    // Listening only once a picker is about to open could be too late for it.
    page.on('filechooser', () => undefined);
    await page.goto(site.url);
    await use(page);
    context.off('page', watch);
    for (const tab of tabs) await tab.close();
    const devtools = await context.newCDPSession(context.pages()[0]);
    await devtools.send('Storage.clearDataForOrigin', { origin: new URL(site.url).origin, storageTypes: 'all' });
    site.close();
  },

  app: ({ page }, use) => use(new App(page)),
});

export { expect };
