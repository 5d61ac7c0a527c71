/**
 * Statistics over a moving window. Each window is worked out afresh, without running sums, so a value does not
 * depend on where the columns start: one day's value is the very number that the chart shows.
 */

import { newColumn } from './pool';

type Statistic = (values: Float64Array, from: number, to: number) => number;

export const missing = (length: number): Float64Array => newColumn(length).fill(NaN);

/** A column of `length` rows, missing before `first`. */
export function tabulate(length: number, first: number, valueAt: (row: number) => number): Float64Array {
  const result = missing(length);
  for (let row = first; row < length; row++) result[row] = valueAt(row);
  return result;
}

export function rolling(values: Float64Array, period: number, statistic: Statistic): Float64Array {
  return tabulate(values.length, period - 1, (row) => statistic(values, row + 1 - period, row + 1));
}

/** Summing differences keeps the mean of an unchanged price exactly that price. */
export const mean: Statistic = (values, from, to) => {
  const base = values[to - 1];
  let sum = 0;
  for (let row = from; row < to; row++) sum += values[row] - base;
  return base + sum / (to - from);
};

export const weightedMean: Statistic = (values, from, to) => {
  const base = values[to - 1];
  const count = to - from;
  let sum = 0;
  for (let row = from; row < to; row++) sum += (values[row] - base) * (row - from + 1);
  return base + sum / ((count * (count + 1)) / 2);
};

export const maximum: Statistic = (values, from, to) => {
  let most = -Infinity;
  for (let row = from; row < to; row++) most = Math.max(most, values[row]);
  return most;
};

export const minimum: Statistic = (values, from, to) => {
  let least = Infinity;
  for (let row = from; row < to; row++) least = Math.min(least, values[row]);
  return least;
};

/** The sum of the products of two columns' distances from their means. */
export function coMoment(first: Float64Array, second: Float64Array, from: number, to: number): number {
  const firstMean = mean(first, from, to);
  const secondMean = first === second ? firstMean : mean(second, from, to);
  let sum = 0;
  for (let row = from; row < to; row++) sum += (first[row] - firstMean) * (second[row] - secondMean);
  return sum;
}

export const populationDeviation: Statistic = (values, from, to) =>
  Math.sqrt(coMoment(values, values, from, to) / (to - from));

export const sampleDeviation: Statistic = (values, from, to) =>
  Math.sqrt(coMoment(values, values, from, to) / (to - from - 1));

/** Missing where dividing would give an infinity. */
export const ratio = (dividend: number, divisor: number): number => (divisor === 0 ? NaN : dividend / divisor);

/** Missing unless it starts from a positive price: a percentage of a negative one has the wrong sign. */
export const percentChange = (from: number, to: number): number => (from > 0 ? (to / from - 1) * 100 : NaN);
