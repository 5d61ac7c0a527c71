import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { benchFile, bestTime, cliPeakMegabytes, input, PEERS, record, runCli, runProgram, wantsLarge } from './harness';

const PROGRAM = readFileSync(benchFile('vision/feed.vis'));
const SPLIT_LINES = "for (const line of fs.readFileSync('prices.txt', 'utf8').split('\\n')) line.split('\\t')";

const feedFolder = () =>
  input('price-feed', (path) => {
    mkdirSync(path);
    execFileSync(process.execPath, [benchFile('vision/make-price-feed.mjs')], { cwd: path });
  });

/** The same rows again for nine more sets of securities. */
const tenfoldFolder = () =>
  input('price-feed-x10', (path) => {
    mkdirSync(path);
    for (const name of ['securities.txt', 'prices.txt']) {
      const text = readFileSync(join(feedFolder(), name), 'utf8');
      const [header, body] = [text.slice(0, text.indexOf('\n') + 1), text.slice(text.indexOf('\n') + 1)];
      writeFileSync(join(path, name), header);
      for (const letter of 'SABCDEFGHI') writeFileSync(join(path, name), body.replace(/^S/gm, letter), { flag: 'a' });
    }
  });

const tidy = (text) => String(text).replace(/\s+/g, ' ').trim();

test('a price feed of 500,000 rows', async () => {
  const options = { cwd: feedFolder(), input: PROGRAM };
  const { stdout } = runCli(['vision'], { ...options, stdio: 'pipe' });
  expect(tidy(stdout)).toBe(tidy(readFileSync(benchFile('vision/feed.out'))));

  const value = await bestTime(() => runCli(['vision'], options));
  const baseline = PEERS.batchvision
    ? { name: 'batchvision', value: await bestTime(() => runProgram(PEERS.batchvision, [], options), 3) }
    : {
        name: 'splitting its lines in Node',
        value: await bestTime(() => runProgram(process.execPath, ['-e', SPLIT_LINES], options)),
      };
  record({ work: 'feed.vis: 500,000 price rows', value, baseline, target: PEERS.batchvision ? 0.5 : undefined });
  record({ work: 'Its peak memory', value: cliPeakMegabytes(['vision'], options), unit: 'MB', target: 250 });
  if (!wantsLarge) return;

  const large = { cwd: tenfoldFolder(), input: PROGRAM };
  const largeTime = await bestTime(() => runCli(['vision'], large), 2);
  record({ work: '5,000,000 price rows', value: largeTime, baseline: { name: 'a tenth of it', value }, target: 12 });
  record({ work: 'Its peak memory', value: cliPeakMegabytes(['vision'], large), unit: 'MB' });
});
