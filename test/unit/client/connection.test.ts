import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Connection } from '../../../src/client/connection';
import { CLI } from '../../support/cli';
import { dailyQuotes, makePortfolio } from '../../support/folders';
import { startListener } from '../../support/listener';

const root = mkdtempSync(join(tmpdir(), 'tickerlens-'));
const prices = join(root, 'prices');
const options = { folders: [prices], allowFiles: [root] };
const flags = ['--folder', prices, '--allow-files', root];
const ENDLESS = '"started" print ; [ TRUE ] whileTrue: [ 1 ] ;';
const AWKWARD_ID = 'A", B] ;\n?g\nQUIT\nV> é';
let listener;

const CURRENCIES = `
  Currency createInstance: "HLF" . :usExchange asOf: 19900101 put: 2 ;
  Named Security AAA :baseCurrency <- Named Currency USD ;`;

const TRANSPORTS = {
  'in process': () => Connection.open(options),
  'over a worker': () => Connection.overWorker(new Worker(join(root, 'worker', 'worker.mjs'), { workerData: options })),
  'over a child process': () => Connection.spawn(process.execPath, [CLI, 'vision', ...flags], { cwd: root }),
  'over a socket': async () => Connection.connect((listener = await startListener(flags)).port),
};

beforeAll(async () => {
  const quotes = (closes) => dailyQuotes(20240101, closes);
  await makePortfolio(
    [
      { symbol: 'AAA', name: 'Alpha', quotes: quotes([10.125, 11, 12]) },
      { symbol: 'BBB', name: '42', quotes: quotes([20, 21]) },
    ],
    prices,
  );
  writeFileSync(join(root, 'setup.vis'), '!included <- 7 ;\n?g\n"done" print ;\n?g\n');
  const entry = fileURLToPath(new URL('vision-worker.ts', import.meta.url));
  const output = { entryFileNames: 'worker.mjs', codeSplitting: false };
  const bundle = { ssr: entry, outDir: join(root, 'worker'), rolldownOptions: { output } };
  await build({ configFile: false, logLevel: 'error', publicDir: false, ssr: { noExternal: true }, build: bundle });
});

afterAll(() => {
  listener?.stop();
  rmSync(root, { recursive: true, force: true });
});

describe.each(Object.entries(TRANSPORTS))('%s', (_, connect) => {
  let vision: Connection;
  beforeAll(async () => {
    vision = await connect();
    await vision.execute(CURRENCIES);
  });

  test('requests share a session and run in order', async () => {
    const replies = [vision.execute('!n <- 1'), vision.submit(':n <- n + 1 ; n print: 5.1 ;'), vision.submit('n * 2')];
    expect(await Promise.all(replies)).toEqual([undefined, '  2.0', '     4.00']);
  });

  test('text that looks like the protocol, and long output, come back whole', async () => {
    expect(await vision.submit('"V> é\n?g\nQUIT\n{\\"reply\\":{}}\n"')).toBe('V> é\n?g\nQUIT\n{"reply":{}}\n');
    expect(await vision.submit('"é😀" fill: 200000')).toBe('é😀'.repeat(100_000));
  });

  test('a call takes a date and a currency', async () => {
    expect(await vision.submit('Named Security AAA price', { date: '2024-01-02' })).toBe('    11.00');
    expect(await vision.submit('Named Security AAA price', { date: 20240102, currency: 'HLF' })).toBe('    22.00');
    expect(await vision.getValue('Security', 'AAA', 'price', { date: '240101', currency: 'HLF' })).toBe(20.25);
    await expect(vision.submit('1', { date: '1 ] ; 2' })).rejects.toMatchObject({ code: 'invalid' });
    await expect(vision.submit('1', { currency: 'ZZZ' })).rejects.toMatchObject({ code: 'not-found' });
  });

  test('values are typed and unrounded, and NA is null', async () => {
    const value = (item, type?) => vision.getValue('Security', 'BBB', item, { type });
    expect([await value('price / 8'), await value('name'), await value('price@231231')]).toEqual([2.625, '42', null]);
    expect([
      await value('name', 'number'),
      await value('price', 'string'),
      await value('price / 8', 'integer'),
    ]).toEqual([42, '21', null]);
    await expect(vision.getValue('Security', 'NONE', 'price')).rejects.toMatchObject({ code: 'not-found' });
  });

  test('an id is data, whatever it holds', async () => {
    await vision.execute(`Universe createInstance: "${AWKWARD_ID.replace('"', '\\"')}" . setNameTo: "found" ;`);
    expect(await vision.getValue('Universe', AWKWARD_ID, 'name')).toBe('found');
    expect(
      await vision
        .extract({ entityType: 'Universe', items: ['name'] })
        .addEntity(AWKWARD_ID)
        .run(),
    ).toEqual([['found']]);
  });

  test('a workspace can be changed, copied and run again', async () => {
    const extract = vision
      .extract({ entities: ['AAA', 'BBB'] })
      .addItem('name', 'number')
      .addItem('price@240101');
    expect(await extract.run()).toEqual([
      [null, 10.125],
      [42, 20],
    ]);
    const turned = extract.clone().set({ orientation: 'IE', rowLabels: true, columnLabels: true });
    expect(await turned.run()).toEqual([
      ['', 'AAA', 'BBB'],
      ['name', null, 42],
      ['price@240101', 10.125, 20],
    ]);
    extract.set({
      orientation: 'TE',
      entityExpression: 'masterList select: [ price > 5 ]',
      items: [{ item: 'price', type: 'integer' }],
    });
    expect(await extract.addDate(20240101).addDate('2024-01-03').run()).toEqual([
      [null, 20],
      [12, 21],
    ]);
  });

  test('a file is included, but only from a granted folder', async () => {
    expect(await vision.include(join(root, 'setup.vis'))).toBe('done');
    expect(await vision.submit('included asString')).toBe('7');
    await expect(vision.include(join(root, 'absent.vis'))).rejects.toMatchObject({ code: 'not-found' });
    await expect(vision.include(join(root, '..', 'outside.vis'))).rejects.toMatchObject({ code: 'read-only' });
  });

  test('a syntax error rejects, and a missing message only warns', async () => {
    await expect(vision.submit('3 + ]')).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringMatching(/line 1, column 5/),
    });
    const warnings = [];
    expect(await vision.submit('"a" toUper', { onWarning: (text) => warnings.push(text) })).toBe('      NA ');
    expect(warnings).toEqual([expect.stringMatching(/'toUper' Not Found.*toUpper/s)]);
  });

  test('an interruption, a signal or a timeout ends an endless loop and keeps the session', async () => {
    const stopper = new AbortController();
    const outcomes = await Promise.allSettled([
      vision.submit(ENDLESS, { onOutput: () => vision.interrupt() }),
      vision.submit(':n <- 0'),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual(['cancelled', 'cancelled']);
    const stopped = { code: 'cancelled' };
    await expect(
      vision.submit(ENDLESS, { signal: stopper.signal, onOutput: () => stopper.abort() }),
    ).rejects.toMatchObject(stopped);
    await expect(vision.execute(ENDLESS, { timeout: 10 })).rejects.toMatchObject(stopped);
    expect(await vision.submit('n')).toBe('     2.00');
  });

  test('disconnecting ends the running call and refuses more', async () => {
    let closing;
    expect(vision.isConnected).toBe(true);
    await expect(vision.submit(ENDLESS, { onOutput: () => (closing = vision.disconnect()) })).rejects.toThrow();
    await closing;
    expect(vision.isConnected).toBe(false);
    await expect(vision.submit('1')).rejects.toMatchObject({ code: 'network' });
  });
});

test('a session that cannot start says why', async () => {
  const missing = join(root, 'missing');
  await expect(Connection.open({ folders: [missing] })).rejects.toThrow(/missing/);
  await expect(Connection.spawn(process.execPath, [CLI, 'vision', '--folder', missing])).rejects.toThrow(/missing/);
  await expect(Connection.spawn(missing, [])).rejects.toThrow(/Cannot start/);
  const worker = new Worker(join(root, 'worker', 'worker.mjs'), { workerData: { folders: [missing] } });
  await expect(Connection.overWorker(worker)).rejects.toThrow(/missing/);
});
