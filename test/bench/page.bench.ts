import type { Page } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { addDays } from '../../src/calendar/date';
import { BUILT_SITE } from '../browser/support/serve-site';
import { makePortfolio } from '../support/folders';
import { generatedFolder, INPUTS, record } from './harness';
import { median, repeat, timeInPage, withPage } from './page-harness';

const LONG_HISTORY = 65_000;
const SETTLE_MS = 500;

const chartOf = (symbol: string) => `[aria-label="Chart of ${symbol}"] canvas`;

// The chart and the engine are fetched after the first screen has been drawn, so they do not count.
test('the script of the first screen', () => {
  const scripts = readFileSync(join(BUILT_SITE, 'index.html'), 'utf8').match(/assets\/[^"]+\.js/g);
  const sizes = scripts.map((path) => gzipSync(readFileSync(join(BUILT_SITE, path))).length);
  record({
    work: 'Script for the first screen, gzipped',
    value: sizes.reduce((a, b) => a + b) / 1000,
    unit: 'kB',
    target: 80,
  });
});

test('opening 6,000 securities', async () => {
  const folder = generatedFolder(6000, 20);
  const times = await withPage((app, page) =>
    repeat(5, async () => {
      await page.reload();
      await page.waitForTimeout(SETTLE_MS);
      const [engine] = page.workers();
      await engine.evaluate(() => {
        const { getFile } = FileSystemFileHandle.prototype;
        FileSystemFileHandle.prototype.getFile = function () {
          if (/\.(dat|mwd)$/i.test(this.name)) self.firstDataRead ??= performance.timeOrigin + performance.now();
          return getFile.call(this);
        };
      });
      const listed = await timeInPage(page, { from: 'drop', until: '[role=rowheader]' }, () => app.drop(folder));
      await page.waitForSelector(chartOf('S00001'));
      expect(await engine.evaluate('firstDataRead')).toBeGreaterThan(listed.at);
      return listed.elapsed;
    }),
  );
  record({ work: 'Opening 6,000 securities to a list, no data file read', value: median(times), target: 300 });
});

test('stepping through securities', () =>
  withPage(async (app, page) => {
    await app.openFolder(generatedFolder(200, 5000));
    await page.waitForSelector(chartOf('S00001'));
    await page.waitForTimeout(SETTLE_MS);
    const steps = await repeat(30, (turn) => {
      const until = chartOf(`S${String(turn + 2).padStart(5, '0')}`);
      return timeInPage(page, { from: 'keydown', until }, () => page.keyboard.press('ArrowDown'));
    });
    record({
      work: 'Stepping to the next chart, 5,000 bars',
      value: median(steps.map(({ elapsed }) => elapsed)),
      target: 50,
    });
  }));

test('a chart of 65,000 bars', async () => {
  const folder = await longHistories();
  await withPage(async (app, page) => {
    await app.openFolder(folder);
    await app.button('All').click();
    const draws = await repeat(5, (turn) =>
      timeInPage(page, { from: 'keydown', until: chartOf(`M${turn + 1}`) }, () => page.keyboard.press('ArrowDown')),
    );
    record({
      work: 'Reading and drawing 65,000 bars, all in view',
      value: median(draws.map(({ elapsed }) => elapsed)),
      target: 100,
    });
    record({ work: 'A frame of panning 65,000 bars', value: await frameCost(page, { deltaX: 4 }), target: 16 });
    record({ work: 'A frame of zooming 65,000 bars', value: await frameCost(page, { deltaY: -10 }), target: 16 });
  });
});

/** Six securities of one-minute bars. */
async function longHistories() {
  const path = join(INPUTS, 'long-histories');
  if (existsSync(join(path, 'MASTER'))) return path;
  const quotes = Array.from({ length: LONG_HISTORY }, (_, row) => {
    const [minute, close] = [
      row % 500,
      Math.round(10_000 + 3000 * Math.sin(row / 4000) + 200 * Math.sin(row / 7)) / 100,
    ];
    const time = (9 + Math.floor(minute / 60)) * 10_000 + (minute % 60) * 100;
    const open = close + (row % 3) - 1;
    return {
      date: addDays(20250101, Math.floor(row / 500)),
      time,
      open,
      high: close + 2,
      low: close - 2,
      close,
      volume: row % 977,
    };
  });
  await makePortfolio(
    [0, 1, 2, 3, 4, 5].map((n) => ({ symbol: `M${n}`, period: 'I', interval: 1, quotes })),
    path,
  );
  return path;
}

/** The median time from a turn of the wheel, at the start of a frame, to the end of that frame's drawing. */
async function frameCost(page: Page, wheel: WheelEventInit) {
  const costs = await page.getByRole('application').evaluate(async (chart, wheel) => {
    const costs = [];
    for (let frame = 0; frame < 90; frame++) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      chart.dispatchEvent(new WheelEvent('wheel', { ...wheel, clientX: 900, cancelable: true }));
      await scheduler.postTask(() => costs.push(performance.now() - start), { priority: 'user-blocking' });
    }
    return costs;
  }, wheel);
  return median(costs);
}
