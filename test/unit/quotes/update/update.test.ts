import { describe, expect, onTestFinished, test } from 'vitest';
import { readSettings, SETTINGS_FILE } from '../../../../src/quotes/settings';
import { freshnessOf } from '../../../../src/quotes/update/status';
import { updateGroup, updatePortfolio } from '../../../../src/quotes/update/update';
import { readWholeFile } from '../../../../src/storage/files';
import { dailyQuotes, makePortfolio, quotesOf } from '../../../support/folders';
import { startService } from '../../../support/quote-service';

const STORED = [100, 102, 104, 106, 108, 110];
const days = (closes) => dailyQuotes(20240101, closes);
const folderOf = (...symbols) => makePortfolio(symbols.map((symbol) => ({ symbol, quotes: days(STORED) })));

async function closesOf(portfolio, symbol = 'ACME') {
  await portfolio.reload();
  return (await quotesOf(portfolio.get(symbol))).map(({ close }) => close);
}

/** A provider as a user might write one. */
function providing(quotes, rest = {}) {
  const requests = [];
  return {
    name: 'mine',
    requests,
    async fetchQuotes(request) {
      requests.push(request);
      return { quotes: quotes.filter(({ date }) => date >= request.from), ...rest };
    },
  };
}

async function update(provider, options = {}, given = undefined) {
  const portfolio = given ?? (await folderOf('ACME'));
  const { securities } = await updatePortfolio(portfolio, { provider, ...options });
  return { ...securities[0], portfolio, closes: await closesOf(portfolio) };
}

describe('an update', () => {
  test('asks from the last bar but one, and refreshes those two', async () => {
    const provider = providing(days([...STORED.slice(0, 5), 111, 112]));
    expect(await update(provider)).toMatchObject({
      outcome: 'updated',
      added: 1,
      replaced: 1,
      closes: [100, 102, 104, 106, 108, 111, 112],
    });
    expect(provider.requests).toMatchObject([{ symbol: 'ACME', from: 20240105 }]);
  });

  test('takes large corrections of the last two bars when earlier ones agree', async () => {
    expect((await update(providing(days([100, 102, 104, 106, 54, 55, 56])))).closes).toEqual([
      100, 102, 104, 106, 54, 55, 56,
    ]);
  });

  test("puts up with another vendor's slightly different closes", async () => {
    const { closes } = await update(providing(days([100.3, 101.8, 104.2, 105.7, 108.2, 110.1, 112])));
    expect(closes).toEqual([100, 102, 104, 106, 108.2, 110.1, 112]);
  });

  test('goes on past a failing symbol, and names it', async () => {
    const good = providing(days([...STORED, 112]));
    const provider = {
      ...good,
      fetchQuotes: (request) =>
        request.symbol === 'BAD' ? Promise.reject(new Error('Unknown.')) : good.fetchQuotes(request),
    };
    expect((await updatePortfolio(await folderOf('BAD', 'ACME'), { provider })).securities).toMatchObject([
      { symbol: 'BAD', outcome: 'failed', reason: 'Unknown.' },
      { symbol: 'ACME', added: 1 },
    ]);
  });

  test('reports progress, keeps to its concurrency, and saves what was completed when stopped', async () => {
    const portfolio = await folderOf('A', 'B', 'C', 'D', 'E', 'F');
    const stopper = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) && progress.done === 2 && stopper.abort();
    const provider = providing(days([...STORED, 112]));
    const { securities, wasStopped, added } = await updatePortfolio(
      portfolio,
      { provider, concurrency: 2 },
      { signal: stopper.signal, onProgress },
    );
    expect([wasStopped, securities.at(-1).outcome, Math.max(...seen.map(({ underWay }) => underWay.length))]).toEqual([
      true,
      'stopped',
      2,
    ]);
    expect(seen.at(-1)).toMatchObject({ total: 6, quotesAdded: added });
    expect([(await closesOf(portfolio, 'A')).length, (await closesOf(portfolio, 'F')).length]).toEqual([7, 6]);
  });

  test('adds new symbols from a start date, and extends old ones back to it', async () => {
    const portfolio = await makePortfolio([{ symbol: 'ACME', quotes: days(STORED).slice(3) }]);
    const add = ['ACME', 'NEW'].map((symbol) => ({ symbol, from: 20240102 }));
    expect((await update(providing(days(STORED), { name: 'New Inc.' }), { add }, portfolio)).closes).toEqual(
      STORED.slice(1),
    );
    expect([await closesOf(portfolio, 'NEW'), portfolio.get('NEW').name]).toEqual([STORED.slice(1), 'New Inc.']);
  });

  test('adds no security for a symbol without quotes', async () => {
    const { outcome, portfolio } = await update(providing([]), { add: [{ symbol: 'TYPO' }] });
    expect([outcome, portfolio.has('TYPO')]).toEqual(['failed', false]);
  });

  test.each([
    ['last', [20240105, 20240110], [20240105, 20240112, 20240115]],
    ['first', [20240101, 20240108], [20240101, 20240108, 20240115]],
  ])('builds weeks that go by their %s day', async (_, stored, expected) => {
    const quotes = [
      { date: stored[0], close: 5 },
      { date: stored[1], close: 8 },
    ];
    const portfolio = await makePortfolio([{ symbol: 'ACME', period: 'W', quotes }]);
    const { added, closes } = await update(providing(days([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])), {}, portfolio);
    expect([added, closes, (await quotesOf(portfolio.at(0))).map(({ date }) => date)]).toEqual([
      1,
      [5, 10, 11],
      expected,
    ]);
  });

  test('skips an interval that the service lacks', async () => {
    const portfolio = await makePortfolio([{ symbol: 'ACME', period: 'I', interval: 5 }]);
    expect(await update(providing([]), {}, portfolio)).toMatchObject({
      outcome: 'skipped',
      reason: expect.stringContaining('5 min'),
    });
  });
});

describe('after a split', () => {
  const HALVED = [50, 51, 52, 53, 54, 55, 56];
  const halved = () => providing(days(HALVED));

  test('the security is left alone, and the remedies are named', async () => {
    expect(await update(halved())).toMatchObject({
      outcome: 'mismatch',
      reason: 'The close of 2024-01-04 is stored as 106, but the service has 53, as after a 2-for-1 split.',
      remedies: ['adjust', 'reload', 'join'],
      closes: STORED,
    });
  });

  test.each([
    ['adjust', HALVED, 2000],
    ['reload', HALVED, 1000],
    ['join', [100, 102, 104, 106, 54, 55, 56], 1000],
  ])('%s settles it', async (onMismatch, expected, firstVolume) => {
    const { closes, portfolio } = await update(halved(), { onMismatch });
    expect([closes, (await portfolio.at(0).quoteAt(0)).volume]).toEqual([expected, firstVolume]);
  });

  test('a reload that would lose bars is refused', async () => {
    const portfolio = await makePortfolio([
      { symbol: 'ACME', quotes: [{ date: 20200102, close: 9 }, ...days(STORED)] },
    ]);
    expect(await update(halved(), { onMismatch: 'reload' }, portfolio)).toMatchObject({
      outcome: 'failed',
      closes: [9, ...STORED],
    });
  });

  test('unadjusted prices are joined with a note', async () => {
    expect((await update(providing(days([...STORED, 56])))).notes[0]).toContain('jumps from 110 to 56 on 2024-01-09');
  });

  test('a dividend rescales prices but not volumes', async () => {
    const { closes, portfolio } = await update(providing(days(STORED.map((close) => close * 0.99))), {
      onMismatch: 'adjust',
    });
    expect(closes[0]).toBeCloseTo(99, 3);
    expect((await portfolio.at(0).quoteAt(0)).volume).toBe(1000);
  });
});

test("another security's prices, or a gap, are not joined silently", async () => {
  expect(await update(providing(days([7, 30, 9, 12, 5, 40])))).toMatchObject({
    remedies: ['reload', 'join'],
    closes: STORED,
  });
  const late = providing([{ date: 20240301, close: 111 }], { coveredFrom: 20240301 });
  expect(await update(late)).toMatchObject({
    outcome: 'mismatch',
    reason: expect.stringContaining('gap'),
    closes: STORED,
  });
});

describe('a delayed quote', () => {
  const midSession = () => providing(days([...STORED, 90]), { formingFrom: { date: 20240109 } });
  const stateOf = async (portfolio) => (await freshnessOf(portfolio, 20240110))[0];

  test('is left out unless asked for', async () => {
    const { closes, portfolio } = await update(midSession());
    expect([closes, await stateOf(portfolio)]).toMatchObject([STORED, { isUpToDate: false, hasDelayed: false }]);
  });

  test.each([
    ['replaced', [...STORED, 112]],
    ['removed, if it never became a bar,', STORED],
  ])('is marked, and %s by the next update', async (_, final) => {
    const { portfolio } = await update(midSession(), { delayed: true });
    expect(await stateOf(portfolio)).toMatchObject({ isUpToDate: true, hasDelayed: true });
    expect((await update(providing(days(final)), {}, portfolio)).closes).toEqual(final);
    expect((await stateOf(portfolio)).hasDelayed).toBe(false);
  });
});

test('each folder of a group remembers its address and symbol map, but no key, in the save that holds the bars', async () => {
  const service = await startService(() => 'Date,Close\n20240108,110\n20240109,112');
  onTestFinished(service.close);
  const [first, second, unset] = await Promise.all([folderOf('ACME'), folderOf('BOLT'), folderOf('COG')]);
  await updatePortfolio(first, { url: `${service.url}/{symbol}`, symbolMap: { '*': '*.AX' } });
  await updatePortfolio(second, { url: `${service.url}/{symbol}?api_token=s3cret` });
  expect(Buffer.from(await readWholeFile(second.directory, SETTINGS_FILE)).toString()).toContain('api_token={key}"');

  const results = await updateGroup([first, second, unset]);
  expect(service.requests.at(-1).pathname).toBe('/ACME.AX');
  expect(results.map(({ failure }) => failure)).toEqual([
    undefined,
    expect.stringContaining('no key'),
    expect.stringContaining('no provider'),
  ]);
  await first.undoLastSave();
  expect([await closesOf(first), (await readSettings(first)).provider]).toEqual([STORED, undefined]);
});
