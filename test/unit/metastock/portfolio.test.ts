import { expect, it } from 'vitest';
import { dailyQuotes, makePortfolio, quotesOf } from '../../support/folders';

it('reads back what it wrote', async () => {
  const quotes = dailyQuotes(20240101, [75.1, 76, 77]);
  const portfolio = await makePortfolio([{ symbol: 'AAA', name: 'Société € with a rather long name', quotes }]);
  expect(portfolio.problems).toEqual([]);
  expect(portfolio.get('aaa').name).toBe('Société € with a rather long name');
  expect(await quotesOf(portfolio.get('AAA'))).toEqual(quotes);
});
