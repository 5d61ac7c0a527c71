import type { Cell, ResultColumn } from '../../../reports/writer/result';

/** Text keeps its contrast on this much colour. */
const STRONGEST_PERCENT = 36;
/** The colours span all but this share of values at each end, so that one outlier does not wash out the rest. */
const OUTLIERS = 0.05;

const tint = (token: string, strength: number): string =>
  `color-mix(in srgb, var(${token}) ${Math.round(Math.max(0, Math.min(1, strength)) * STRONGEST_PERCENT)}%, transparent)`;

/** Gives a cell's background: green and red about zero for a change, else deeper blue for a larger number. */
export function heatScale({ heat, cells, style }: ResultColumn): ((cell: Cell) => string | undefined) | undefined {
  if (!heat) return undefined;
  const sorted = Float64Array.from(cells.filter((cell) => typeof cell === 'number')).sort();
  const cut = Math.floor(sorted.length * OUTLIERS);
  const [low, high] = [sorted[cut], sorted[sorted.length - 1 - cut]];
  const reach = Math.max(Math.abs(low), Math.abs(high)) || 1;
  const isSigned = style === 'change' || sorted[0] < 0;
  return (cell) => {
    if (typeof cell !== 'number') return undefined;
    if (isSigned) return tint(cell < 0 ? '--chart-down' : '--chart-up', Math.sqrt(Math.abs(cell) / reach));
    return tint('--accent', (cell - low) / (high - low || 1));
  };
}
