import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkPortfolio } from '../../../src/metastock/check/check';
import { planRepair } from '../../../src/metastock/check/repair';
import { closesOf, openFiles, quotesOf, symbolsOf } from '../../support/folders';
import {
  dataFile,
  emaster,
  HIGH,
  LOW,
  master,
  patched,
  rowsOn,
  soundFiles,
  threeBars,
  xmaster,
} from '../../support/metastock-bytes';
import { seeded } from '../../support/mutations';

const ALL = ['AAA', 'BBB', 'XXX', 'YYY'];
const garbage = (length) => Uint8Array.from({ length }, (_, at) => (at * 197 + 13) ** 2 % 251);
const renamed = (change) =>
  Object.fromEntries(Object.entries(soundFiles()).map(([name, bytes]) => [change(name), bytes]));
const messagesOf = (portfolio) => portfolio.problems.map(({ message }) => message);

describe.each([false, true])('with deferListing %s', (deferListing) => {
  it.each([
    ['sound files', soundFiles(), ALL, []],
    ['lower case', renamed((name) => name.toLowerCase()), ALL, []],
    ['lower-case data files', renamed((name) => name.replace('DAT', 'dat')), ALL, []],
    ['backups beside the indexes', soundFiles({ 'master.bak': garbage(200) }), ALL, []],
    ['MASTER only', soundFiles({ EMASTER: undefined }), ALL, []],
    [
      'records out of order',
      soundFiles({ MASTER: master(LOW.toReversed()), XMASTER: xmaster(HIGH.toReversed()) }),
      ALL,
      [],
    ],
    [
      'an index longer than its count',
      soundFiles({ MASTER: patched(master([...LOW, { number: 1, symbol: 'OLD' }]), 0, 2) }),
      ALL,
      [],
    ],
    ['a wrong record size', soundFiles({ MASTER: patched(master(LOW), 53 + 3, 99) }), ALL, []],
    [
      'DAT and MWD swapped',
      renamed((name) => name.replace(/DAT|MWD/, (old) => (old === 'DAT' ? 'MWD' : 'DAT'))),
      ALL,
      [],
    ],
    ['EMASTER only', soundFiles({ MASTER: undefined }), ALL, [/MASTER is missing/]],
    ['a garbage EMASTER', soundFiles({ EMASTER: garbage(600) }), ALL, [/EMASTER holds no readable record/]],
    ['a garbage MASTER', soundFiles({ MASTER: garbage(159) }), ALL, [/MASTER holds no readable record/]],
    [
      'a truncated MASTER',
      soundFiles({ MASTER: master(LOW).subarray(0, 130) }),
      ALL,
      [/MASTER is cut short: 1 of its 2/],
    ],
    [
      'a truncated XMASTER',
      soundFiles({ XMASTER: xmaster(HIGH).subarray(0, 400) }),
      ALL.slice(0, 3),
      [/XMASTER is cut short/, /No index lists 1 data file: F300.MWD/],
    ],
    [
      'a short text for XMASTER',
      soundFiles({ XMASTER: Buffer.from('broken') }),
      ALL.slice(0, 2),
      [/XMASTER is too short/, /F256.MWD, F300.MWD/],
    ],
    ['no XMASTER beside MWD files', soundFiles({ XMASTER: undefined }), ALL.slice(0, 2), [/F256.MWD, F300.MWD/]],
    [
      'a stale EMASTER',
      soundFiles({ EMASTER: emaster([LOW[0], { number: 7, symbol: 'GONE' }]) }),
      ALL,
      [/lacks .*BBB/, /lists .*GONE/],
    ],
    [
      'a file number used twice',
      soundFiles({ XMASTER: xmaster([...HIGH, { number: 256, symbol: 'TWIN' }]) }),
      ALL,
      [/TWIN file number 256/],
    ],
    [
      'indexes that differ only in case',
      soundFiles({ master: garbage(53) }),
      ALL,
      [/master differs from MASTER only in case/],
    ],
    [
      'no index at all',
      soundFiles({ MASTER: undefined, EMASTER: undefined, XMASTER: undefined }),
      [],
      [/No index lists 4 data files/],
    ],
  ])('reads a folder with %s', async (_, files, symbols, losses) => {
    const portfolio = await openFiles(files, { deferListing });
    expect(symbolsOf(portfolio)).toEqual(symbols);
    for (const security of portfolio.securities) expect(await closesOf(security)).toEqual([11, 12, 13]);
    await portfolio.findDataFiles();
    expect(messagesOf(portfolio)).toEqual(losses.map((loss) => expect.stringMatching(loss)));
  });
});

it('takes no name or mask from the EMASTER of another folder', async () => {
  const foreign = emaster(
    LOW.map((security) => ({ ...security, symbol: 'OTHER', name: 'Some other company entirely', mask: 0xbf })),
  );
  const [first] = (await openFiles(soundFiles({ EMASTER: foreign }))).securities;
  expect([first.name, first.fields.includes('time')]).toEqual(['Alpha Industries', false]);
});

it.each([
  ['missing', undefined, [], /F1.DAT is missing, so AAA has no bars/],
  ['empty', new Uint8Array(), [], /has no bar count; 0 bars/],
  ['cut short', threeBars().subarray(0, 28 * 3 + 5), [11, 12], /is cut short: 2 of its 3 bars/],
  ['longer than its count', patched(threeBars(), 2, 3), [11, 12], /1 record past its count of 2 bars/],
  ['without a count', patched(threeBars(), 2, 0), [11, 12, 13], /has no bar count; 3 bars/],
])('reads a data file that is %s, and names the loss', async (_, bytes, closes, loss) => {
  const portfolio = await openFiles(soundFiles({ 'F1.DAT': bytes }));
  const { barCount, last } = await portfolio.get('AAA').summary();
  expect([barCount, last?.close]).toEqual([closes.length, closes.at(-1)]);
  expect(await closesOf(portfolio.get('AAA'))).toEqual(closes);
  expect(messagesOf(portfolio)).toEqual([expect.stringMatching(loss)]);
});

it.each([
  ['D', 'high low close volume'],
  ['W', 'open high low close volume'],
  ['M', 'open high low close volume openInterest'],
  ['Q', 'open high low close volume'],
  ['Y', 'time open high low close volume openInterest'],
  ['I', 'time close volume'],
  ['I', 'time high low close volume'],
  ['I', 'time open high low close volume'],
  ['I', 'time open high low close volume openInterest'],
])('takes period %s in MASTER alone to hold %s', async (period, names) => {
  const entries = names.split(' ').map((name, position) => [name, 100 + position]);
  const row = [19280103, ...entries.map(([, value]) => value)];
  const portfolio = await openFiles({
    MASTER: master([{ number: 1, symbol: 'A', period, fields: row.length }]),
    'F1.DAT': dataFile([row]),
  });
  expect(portfolio.at(0).period).toBe(period);
  expect(await quotesOf(portfolio.at(0))).toEqual([{ date: 19280103, ...Object.fromEntries(entries) }]);
});

it('follows a mask that is no standard layout', async () => {
  const files = {
    XMASTER: xmaster([{ number: 256, symbol: 'A', mask: 0x47 }]),
    'F256.MWD': dataFile([[18991229, -2.5, 0.5, 5e9]]),
  };
  expect(await quotesOf((await openFiles(files)).at(0))).toEqual([
    { date: 18991229, close: -2.5, volume: 0.5, openInterest: 5e9 },
  ]);
});

it('follows a DOP file, and keeps a column that it does not know', async () => {
  const portfolio = await openFiles({
    MASTER: master([{ number: 1, symbol: 'A', fields: 4 }]),
    'f1.dop': Buffer.from('"DATE",0,0\r\n"VOL",1000,1000\r\n"YIELD",2,2\r\n"CLOSE",2,2\r\n\x1a'),
    'F1.DAT': dataFile([[20240101, 500, 4.25, 75.1]]),
  });
  expect(await quotesOf(portfolio.at(0))).toEqual([{ date: 20240101, close: 75.1, volume: 500 }]);
  await portfolio.at(0).setQuote({ date: 20240101, close: 76 });
  await portfolio.save();
  expect(Buffer.from(await (await portfolio.directory.open('F1.DAT')).read())).toEqual(
    dataFile([[20240101, 500, 4.25, 76]]),
  );
  expect((await checkPortfolio(portfolio)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

it('follows a DOP file that was saved as UTF-16', async () => {
  const portfolio = await openFiles({
    MASTER: master([{ number: 1, symbol: 'A', fields: 3 }]),
    'F1.DOP': Buffer.from('\ufeff"DATE",0,0\r\n"VOL",0,0\r\n"CLOSE",2,2\r\n', 'utf16le'),
    'F1.DAT': dataFile([[20240101, 500, 75.1]]),
  });
  expect(await quotesOf(portfolio.at(0))).toEqual([{ date: 20240101, close: 75.1, volume: 500 }]);
});

it('sets aside a DOP file that does not fit', async () => {
  const portfolio = await openFiles(soundFiles({ 'F1.DOP': Buffer.from('"DATE",0,0\r\n"CLOSE",2,2\r\n') }));
  expect(await closesOf(portfolio.get('AAA'))).toEqual([11, 12, 13]);
  expect(messagesOf(portfolio)).toEqual([expect.stringContaining('F1.DOP does not describe the 7 columns')]);
});

it('reads placeholders as no date, and corrects a first date that is a century late', async () => {
  const records = [
    { number: 256, symbol: 'LATE', first: 20280103, last: 20110101 },
    { number: 257, symbol: 'EQUIS', first: 19000101, last: 19000101 },
    { number: 258, symbol: 'OTHER', first: 18991230, last: 0 },
  ];
  const { securities } = await openFiles({ XMASTER: xmaster(records) });
  expect(securities.map(({ firstDate, lastDate }) => [firstDate, lastDate])).toEqual([
    [19280103, 20110101],
    [undefined, undefined],
    [undefined, undefined],
  ]);
});

it('reads names in the chosen code page, and again in another', async () => {
  const portfolio = await openFiles({ MASTER: master([{ number: 1, symbol: '$A', name: '\xc8\xe4\xdf' }]) });
  expect(portfolio.at(0).name).toBe('Èäß');
  await portfolio.reload({ encoding: 'windows-1256' });
  expect(portfolio.at(0).name).toBe('بنك');
});

it('reads the longest file that a count allows', async () => {
  const bytes = patched(new Uint8Array(28 * 65_535), 2, 0xff, 0xff);
  expect((await (await openFiles(soundFiles({ 'F1.DAT': bytes }))).get('AAA').load()).length).toBe(65_534);
});

it('opens, reads, checks and repairs a folder whatever bytes are changed or cut', async () => {
  const base = soundFiles({
    'F1.DOP': Buffer.from(
      ['DATE', 'OPEN', 'HIGH', 'LOW', 'CLOSE', 'VOL', 'OI'].map((name) => `"${name}",0,0\r\n`).join(''),
    ),
    'F2.DAT': dataFile(rowsOn(20240101, 20240102, 20240103, 20240104, 20240105)),
  });
  const mutation = fc.record({
    name: fc.constantFrom(...Object.keys(base)),
    at: fc.nat(600),
    byte: fc.option(fc.nat(255), { freq: 12 }),
  });
  const property = fc.asyncProperty(
    fc.array(mutation, { minLength: 1, maxLength: 60, size: 'max' }),
    async (mutations) => {
      const files = structuredClone(base);
      for (const { name, at, byte } of mutations) {
        if (byte === null) files[name] = files[name].subarray(0, at % 200);
        else files[name][at % files[name].length] = byte;
      }
      const portfolio = await openFiles(files);
      for (const security of portfolio.securities)
        expect((await security.summary()).barCount).toBe((await security.load()).length);
      const plan = await planRepair(portfolio);
      await plan.apply();
      await portfolio.reload();
      const errors = (await checkPortfolio(portfolio)).filter(({ severity }) => severity === 'error');
      if (plan.unrepairable.length === 0) expect(errors).toEqual([]);
    },
  );
  await fc.assert(property, seeded(2, 150));
});
