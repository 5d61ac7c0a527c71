import { mean, missing } from './windows';

/** A weight below which an old bar no longer changes a double. */
const NEGLIGIBLE_WEIGHT = 2 ** -60;

const exponentialWeight = (period: number): number => 2 / (period + 1);
const wilderWeight = (period: number): number => 1 / period;

/** Starts from the mean of the first `period` values in a row, then moves `weight` of the way to each new one. */
function smooth(values: Float64Array, period: number, weight: number): Float64Array {
  const result = missing(values.length);
  let row = 0;
  for (let known = 0; known < period; row++) {
    if (row === values.length) return result;
    known = Number.isNaN(values[row]) ? 0 : known + 1;
  }
  let level = mean(values, row - period, row);
  for (result[row - 1] = level; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    level += (values[row] - level) * weight;
    result[row] = level;
  }
  return result;
}

export const exponentialAverage = (values: Float64Array, period: number): Float64Array =>
  smooth(values, period, exponentialWeight(period));

export const wilderAverage = (values: Float64Array, period: number): Float64Array =>
  smooth(values, period, wilderWeight(period));

const memory = (period: number, weight: number): number =>
  period + Math.ceil(Math.log(NEGLIGIBLE_WEIGHT) / Math.log(1 - weight));

/** How many bars it takes an exponential average to forget where it started. */
export const exponentialMemory = (period: number): number => memory(period, exponentialWeight(period));
export const wilderMemory = (period: number): number => memory(period, wilderWeight(period));
