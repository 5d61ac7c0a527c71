import { newColumn } from './pool';

/** A weight below which an old bar no longer changes a double. */
const NEGLIGIBLE_WEIGHT = 2 ** -60;

const exponentialWeight = (period: number): number => 2 / (period + 1);
const wilderWeight = (period: number): number => 1 / period;

/** Starts from the mean of the first `period` values, then moves `weight` of the way to each new one. */
class Average {
  readonly #period: number;
  readonly #weight: number;
  #count = 0;
  #level = NaN;

  constructor(period: number, weight: number) {
    this.#period = period;
    this.#weight = weight;
  }

  /** A missing value is passed over. */
  next(value: number): number {
    if (Number.isNaN(value)) return NaN;
    if (this.#count === this.#period) return (this.#level += (value - this.#level) * this.#weight);
    this.#level = ++this.#count === 1 ? value : this.#level + (value - this.#level) / this.#count;
    return this.#count === this.#period ? this.#level : NaN;
  }

  over(values: Float64Array): Float64Array {
    const result = newColumn(values.length);
    for (let row = 0; row < values.length; row++) result[row] = this.next(values[row]);
    return result;
  }
}

export const wilderAverage = (values: Float64Array, period: number): Float64Array =>
  new Average(period, wilderWeight(period)).over(values);

export const exponentialAverage = (values: Float64Array, period: number): Float64Array =>
  new Average(period, exponentialWeight(period)).over(values);

const memory = (period: number, weight: number): number =>
  period + Math.ceil(Math.log(NEGLIGIBLE_WEIGHT) / Math.log(1 - weight));

/** How many bars it takes an exponential average to forget where it started. */
export const exponentialMemory = (period: number): number => memory(period, exponentialWeight(period));
export const wilderMemory = (period: number): number => memory(period, wilderWeight(period));
