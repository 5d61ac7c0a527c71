import { decimalsOf, decimalsWorthShowing } from '../kit/format';

const SAMPLES = 64;

/** The decimals that a history is quoted in, short of the noise that adjusted prices carry. */
export function priceDecimalsOf(closes: Float32Array): number {
  const stride = Math.ceil(closes.length / SAMPLES);
  let decimals = 2;
  for (let row = closes.length - 1; row >= 0; row -= stride) {
    decimals = Math.max(decimals, Math.min(decimalsOf(closes[row]), decimalsWorthShowing(closes[row])));
  }
  return decimals;
}
