import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from '../support/cli';
import { race, wordsOf } from './conversation';
import { benchFile, cliPeakMegabytes, input, PEERS, record, wantsLarge } from './harness';

const PROGRAM = readFileSync(benchFile('vision/feed.vis'));
const VISION = [process.execPath, CLI, 'vision'];
/** The milliseconds that batchvision took on a two-core machine, for runs without it. */
const STATED_BASELINE = 4200;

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

test('a price feed of 500,000 rows', async () => {
  const cwd = feedFolder();
  const expected = wordsOf(readFileSync(benchFile('vision/feed.out')));
  const commands = [VISION, ...(PEERS.batchvision ? [[PEERS.batchvision]] : [])];
  const [value, peer] = await race(commands, PROGRAM, (words) => expect(words).toEqual(expected), { cwd });
  const baseline = peer
    ? { name: 'batchvision', value: peer }
    : { name: 'batchvision as stated, on another machine', value: STATED_BASELINE };
  record({ work: 'Vision feed: 500,000 price rows', value, baseline, target: 0.5 });
  const memory = cliPeakMegabytes(['vision'], { cwd, input: PROGRAM });
  record({ work: 'Its peak memory', value: memory, unit: 'MB', target: 250 });
  if (!wantsLarge) return;

  const large = tenfoldFolder();
  // The count of securities and the totals grow tenfold. The last figure is one security's count of prices.
  const tenfold = expected.map((word, at) => expect.closeTo(Number(word) * (at < expected.length - 1 ? 10 : 1), 1));
  const check = (words) => expect(words.map(Number)).toEqual(tenfold);
  const [largeTime] = await race([VISION], PROGRAM, check, { cwd: large, runs: 2 });
  record({ work: '5,000,000 price rows', value: largeTime, baseline: { name: 'a tenth of it', value }, target: 12 });
  const largeMemory = cliPeakMegabytes(['vision'], { cwd: large, input: PROGRAM });
  record({ work: 'Its peak memory', value: largeMemory, unit: 'MB', target: 1000 });
});
