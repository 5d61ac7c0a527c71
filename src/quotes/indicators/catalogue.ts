import type { Indicator } from './indicator';
import { roc, rsi, stochastic } from './momentum';
import { atr, beta, bollinger, correlation, drawdown, maxDrawdown, volatility } from './risk';
import { adx, crossover, ema, highest, lowest, macd, sma, wma } from './trend';
import { averageVolume, obv } from './volume';

/** Every indicator, in the order of a menu. The keys are stored in settings, so they never change. */
export const INDICATORS = {
  sma,
  ema,
  wma,
  bollinger,
  highest,
  lowest,
  rsi,
  macd,
  stochastic,
  adx,
  roc,
  crossover,
  averageVolume,
  obv,
  atr,
  volatility,
  drawdown,
  maxDrawdown,
  beta,
  correlation,
} satisfies Record<string, Indicator>;

export type IndicatorId = keyof typeof INDICATORS;
