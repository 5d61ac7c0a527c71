import { expect, test } from 'vitest';
import { makePortfolio } from '../../support/folders';

test('securities with the same last days share one date column, and others keep their own', async () => {
  const days = { LONG: [2, 3, 4, 5], LATE: [4, 5], GAP: [2, 4, 5], ENDED: [2, 3], LONGER: [1, 2, 3, 4, 8], EMPTY: [] };
  const quotesOn = (list) => list.map((day) => ({ date: 20240100 + day, close: day }));
  const portfolio = await makePortfolio(
    Object.entries(days).map(([symbol, list]) => ({ symbol, quotes: quotesOn(list) })),
  );
  await portfolio.reload();
  await portfolio.prepareSyncReads();
  const read = portfolio.securities.map((security) => security.readSync(['date', 'close']));
  expect(read.map(({ date }) => [...date].map((day) => day % 100))).toEqual(Object.values(days));
  expect(read.map(({ close }) => [...close])).toEqual(Object.values(days));
  expect(read.slice(1, 5).map(({ date }) => date.buffer === read[0].date.buffer)).toEqual([true, false, false, false]);
});
