import { TickerlensError } from '../../common/errors';
import { MAX_INDICATOR_PERIOD } from './limits';
import { withPooledColumns } from './pool';
import { alignedCloses, type PriceField, type PriceSource } from './source';

export interface IndicatorParameter {
  readonly label: string;
  readonly initial: number;
  /** Otherwise it is a whole number of bars. */
  readonly fractional?: boolean;
}

export interface IndicatorOutput {
  readonly label: string;
  readonly shape?: 'histogram';
}

/** One stretch of a history. `benchmark` is another security's close on the same days. */
export type Columns = (field: PriceField | 'benchmark') => Float64Array;

export interface Indicator {
  readonly name: string;
  readonly shortName: string;
  readonly parameters: readonly IndicatorParameter[];
  readonly outputs: readonly IndicatorOutput[];
  /** Where a chart draws it: over the prices, over the volume, or in a pane of its own. */
  readonly pane: 'price' | 'volume' | 'own';
  /** Levels worth a line across its pane. */
  readonly guides?: readonly number[];
  readonly needsBenchmark?: boolean;
  /** Old bars fade from its value, where those of a window drop out. They fade least while the price stands still. */
  readonly smoothed?: boolean;
  /** How many earlier bars bear on a value. */
  lookBack(parameters: readonly number[]): number;
  /** One column for each output. A row depends on no later row. */
  compute(columns: Columns, parameters: readonly number[]): Float64Array[];
}

export interface IndicatorOptions {
  /** Those left out take their initial values. */
  readonly parameters?: readonly number[];
  readonly benchmark?: PriceSource;
  /** The rows wanted, up to but not including `to`. All by default. */
  readonly from?: number;
  readonly to?: number;
}

/** One column for each of the indicator's outputs, with NaN during its warm-up. */
export function computeIndicator(
  indicator: Indicator,
  source: PriceSource,
  options: IndicatorOptions = {},
): Float64Array[] {
  return withPooledColumns(() => computeRows(indicator, source, options));
}

function computeRows(
  indicator: Indicator,
  source: PriceSource,
  { parameters: given = [], benchmark, from = 0, to = source.length }: IndicatorOptions,
): Float64Array[] {
  const parameters = indicator.parameters.map((parameter, index) => checked(indicator, parameter, given[index]));
  const lookBack = indicator.lookBack(parameters);
  let start = Math.max(0, from - lookBack);
  let close = indicator.smoothed ? source.read('close', start, to) : undefined;
  if (close && start > 0 && standsStill(close)) {
    start = 0;
    close = undefined;
  }
  const columns: Columns = (field) => {
    if (field === 'close') return (close ??= source.read(field, start, to));
    if (field !== 'benchmark') return source.read(field, start, to);
    if (!benchmark) throw new TickerlensError('invalid', `${indicator.name} needs a security to compare with.`);
    return alignedCloses(source, benchmark, start, to);
  };
  return indicator.compute(columns, parameters).map((column) => column.slice(from - start));
}

/** Whether the close moved on fewer than four bars in five, too few for older bars to have faded for certain. */
function standsStill(close: Float64Array): boolean {
  let unchanged = 0;
  for (let row = 1; row < close.length; row++) if (close[row] === close[row - 1]) unchanged++;
  return unchanged * 5 > close.length;
}

function checked({ shortName }: Indicator, parameter: IndicatorParameter, value = parameter.initial): number {
  const { label, fractional } = parameter;
  if (value > 0 && value <= MAX_INDICATOR_PERIOD && (fractional || Number.isInteger(value))) return value;
  const kind = fractional ? 'a number above 0, up to' : 'a whole number from 1 to';
  throw new TickerlensError('invalid', `${shortName}: ${label} must be ${kind} ${MAX_INDICATOR_PERIOD}, not ${value}.`);
}

export const period = (initial: number, label = 'Bars'): IndicatorParameter => ({ label, initial });
