import type { ReportColumn, Summary } from './definition';
import type { Row } from './rows';

type Summarize = (values: number[], weights: (number | undefined)[]) => number;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const SUMMARIZERS: Record<Summary, Summarize> = {
  total: sum,
  average: (values) => sum(values) / values.length,
  weighted: (values, weights) =>
    sum(values.map((value, row) => value * (weights[row] ?? 0))) / sum(weights.map((weight) => weight ?? 0)),
  median(values) {
    const sorted = Float64Array.from(values).sort();
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  },
  min: (values) => values.reduce((least, value) => Math.min(least, value)),
  max: (values) => values.reduce((most, value) => Math.max(most, value)),
};

/** The summary of each column. Rows without a number there count neither in it nor in its weights. */
export function summarize(columns: readonly ReportColumn[], rows: readonly Row[]): (number | null)[] {
  return columns.map(({ summary }, index) => {
    const counted = summary ? rows.filter(({ cells }) => typeof cells[index] === 'number') : [];
    if (!summary || counted.length === 0) return null;
    const values = counted.map(({ cells }) => cells[index] as number);
    const weights = counted.map(({ weight }) => weight);
    const result = SUMMARIZERS[summary](values, weights);
    return Number.isFinite(result) ? result : null;
  });
}
