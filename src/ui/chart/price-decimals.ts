import { decimalsOf, decimalsWorthShowing } from '../kit/format';

/** The decimals that these prices are quoted in, short of the noise that adjusted prices carry. */
export function priceDecimalsOf(prices: Iterable<number>): number {
  let decimals = 2;
  for (const price of prices) decimals = Math.max(decimals, Math.min(decimalsOf(price), decimalsWorthShowing(price)));
  return decimals;
}
