// A column is the value of one expression for a batch of elements, as numbers: NaN is NA, and TRUE and FALSE are 1 and 0.
import type { CalendarDate } from '../../../calendar/date';
import { percentChange } from '../../library/numbers';
import type { Instance, Layer } from '../objects';
import type { PropertyColumn } from '../property-column';
import type { TimeSeries } from '../time-series';
import { NA, type Value, VFloat, VInteger } from '../values';
import { arrayOf, DeferredItems, type Items } from './deferred';
import { Packed, valueAt, type Values } from './packed';

/** Small enough for all the columns of a block to stay in the processor's cache. */
export const BATCH_SIZE = 256;

export interface Batch {
  readonly items: Items;
  readonly start: number;
  readonly count: number;
  /** The row of the instance beneath each of `items`, or undefined if one of them has none. */
  readonly rows: Int32Array | undefined;
  /** Cleared when a column meets something that is neither a number nor NA. */
  isNumeric: boolean;
}

export interface Column {
  readonly isBoolean: boolean;
  /** The result is overwritten by the next call. */
  compute(batch: Batch): Float64Array;
  /** Present where the value is stored and not computed, and so may be an Integer or no number at all. */
  readonly read?: Read;
}

/** Puts the value for each element of the batch in `values`, from `offset` on. */
export type Read = (batch: Batch, values: Value[], offset: number) => void;

function asNumber(value: Value, batch: Pick<Batch, 'isNumeric'>): number {
  if (typeof value === 'number') return value;
  if (value instanceof VInteger || value instanceof VFloat) return value.value;
  if (value !== NA) batch.isNumeric = false;
  return NaN;
}

export function constantColumn(value: Value): Column | undefined {
  const check = { isNumeric: true };
  const numbers = new Float64Array(BATCH_SIZE).fill(asNumber(value, check));
  const read: Read = ({ count }, values, offset) => void values.fill(value, offset, offset + count);
  return check.isNumeric ? { isBoolean: false, compute: () => numbers, read } : undefined;
}

function slotOf(item: Value, depth: number, slot: number): Value {
  let holder = item;
  for (let layer = 0; layer < depth; layer++) holder = (holder as Layer).base;
  return (holder as Layer | Instance).read(slot);
}

/** The values of a slot `depth` layers down, if they wait for their layers to be made. */
function waitingValues(items: Items, depth: number, slot: number): Values | undefined {
  return depth === 0 && items instanceof DeferredItems ? items.variables?.[slot] : undefined;
}

/** Reads a slot of what lies `depth` layers down in each element. `stored` is its column, if the class keeps one. */
export function slotReader(depth: number, slot: number, stored?: PropertyColumn): Read {
  return ({ items, rows, start, count }, values, offset) => {
    const waiting = waitingValues(items, depth, slot);
    if (waiting) {
      for (let at = 0; at < count; at++) values[offset + at] = valueAt(waiting, start + at);
    } else if (stored && rows) {
      for (let at = 0; at < count; at++) values[offset + at] = stored.get(rows[start + at]);
    } else {
      const elements = arrayOf(items);
      for (let at = 0; at < count; at++) values[offset + at] = slotOf(elements[start + at], depth, slot);
    }
  };
}

/** Reads once for each batch, however often it is asked. */
export function sharedValues(read: Read): (batch: Batch) => readonly Value[] {
  let values: Value[] | undefined;
  let last: Batch | undefined;
  return (batch) => {
    values ??= new Array<Value>(BATCH_SIZE).fill(NA);
    if (last !== batch) read((last = batch), values, 0);
    return values;
  };
}

/** A variable or fixed property. */
export function slotColumn(depth: number, slot: number, stored?: PropertyColumn): Column {
  const read = slotReader(depth, slot, stored);
  const numbers = new Float64Array(BATCH_SIZE);
  const valuesOf = sharedValues(read);
  const compute = (batch: Batch): Float64Array => {
    const { rows, start, count } = batch;
    if (stored && rows && !stored.isMixed) return gatherRows(stored.numbers, rows, start, count, numbers);
    const waiting = waitingValues(batch.items, depth, slot);
    if (waiting instanceof Packed && waiting.kind !== 'boolean') return waiting.numbers.subarray(start, start + count);
    const values = valuesOf(batch);
    for (let at = 0; at < count; at++) numbers[at] = asNumber(values[at], batch);
    return numbers;
  };
  return { isBoolean: false, compute, read };
}

export function gatherRows(
  source: Float64Array,
  rows: Int32Array,
  start: number,
  count: number,
  numbers: Float64Array,
): Float64Array {
  for (let at = 0; at < count; at++) {
    const row = rows[start + at];
    numbers[at] = row < source.length ? source[row] : NaN;
  }
  return numbers;
}

/** A time-varying property as of a date. */
export function pointColumn(seriesOf: (batch: Batch) => readonly Value[], date: CalendarDate): Column {
  const numbers = new Float64Array(BATCH_SIZE);
  const read: Read = (batch, values, offset) => {
    const series = seriesOf(batch) as readonly (TimeSeries | undefined)[];
    for (let at = 0; at < batch.count; at++) values[offset + at] = series[at]?.asOf(date);
  };
  const compute = (batch: Batch): Float64Array => {
    const series = seriesOf(batch) as readonly (TimeSeries | undefined)[];
    for (let at = 0; at < batch.count; at++) numbers[at] = asNumber(series[at]?.asOf(date), batch);
    return numbers;
  };
  return { isBoolean: false, compute, read };
}

type Loop = (a: Float64Array, b: Float64Array, results: Float64Array, count: number) => void;

interface Operation {
  readonly takesBooleans: boolean;
  readonly givesBooleans: boolean;
  readonly loop: Loop;
}

const finite = (value: number): number => (value - value === 0 ? value : NaN);
const arithmetic = (loop: Loop): Operation => ({ takesBooleans: false, givesBooleans: false, loop });
const test = (loop: Loop): Operation => ({ takesBooleans: false, givesBooleans: true, loop });
const logic = (loop: Loop): Operation => ({ takesBooleans: true, givesBooleans: true, loop });

/** Gives `less`, `equal` or `greater`; with NA on one side `oneMissing`, and on both `bothMissing`. */
function comparison(less: number, equal: number, greater: number, oneMissing = NaN, bothMissing = NaN): Operation {
  return test((a, b, results, count) => {
    for (let row = 0; row < count; row++) {
      const x = a[row];
      const y = b[row];
      if (x < y) results[row] = less;
      else if (x > y) results[row] = greater;
      else if (x === y) results[row] = equal;
      else results[row] = Number.isNaN(x) && Number.isNaN(y) ? bothMissing : oneMissing;
    }
  });
}

/** Each has a loop of its own, so that the engine compiles it to plain machine arithmetic. */
const OPERATIONS = new Map<string, Operation>(
  Object.entries({
    '+': arithmetic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = finite(a[row] + b[row]);
    }),
    '-': arithmetic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = finite(a[row] - b[row]);
    }),
    '*': arithmetic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = finite(a[row] * b[row]);
    }),
    '/': arithmetic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = finite(a[row] / b[row]);
    }),
    'pctChange:': arithmetic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = percentChange(a[row], b[row]) ?? NaN;
    }),
    '<': comparison(1, 0, 0),
    '<=': comparison(1, 1, 0),
    '>': comparison(0, 0, 1),
    '>=': comparison(0, 1, 1),
    '=': comparison(0, 1, 0, 0, 1),
    '!=': comparison(1, 0, 1, 1, 0),
    '&&': logic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = a[row] === 0 || b[row] === 0 ? 0 : a[row] * b[row];
    }),
    '||': logic((a, b, results, count) => {
      for (let row = 0; row < count; row++) results[row] = a[row] === 1 || b[row] === 1 ? 1 : a[row] + b[row];
    }),
    not: logic((a, _, results, count) => {
      for (let row = 0; row < count; row++) results[row] = 1 - a[row];
    }),
    isNA: test((a, _, results, count) => {
      for (let row = 0; row < count; row++) results[row] = Number.isNaN(a[row]) ? 1 : 0;
    }),
    isntNA: test((a, _, results, count) => {
      for (let row = 0; row < count; row++) results[row] = Number.isNaN(a[row]) ? 0 : 1;
    }),
  }),
);

export const hasOperation = (selector: string): boolean => OPERATIONS.has(selector);

/** `left selector right`, or undefined if the operands are of the wrong kind. A unary message has no `right`. */
export function operationColumn(selector: string, left: Column, right?: Column): Column | undefined {
  const operation = OPERATIONS.get(selector);
  if (operation?.takesBooleans !== left.isBoolean || (right && right.isBoolean !== left.isBoolean)) return undefined;
  const results = new Float64Array(BATCH_SIZE);
  const compute = (batch: Batch): Float64Array => {
    const a = left.compute(batch);
    operation.loop(a, right ? right.compute(batch) : a, results, batch.count);
    return results;
  };
  return { isBoolean: operation.givesBooleans, compute };
}

/** Computes a column once for each batch, however often it is used. */
export function sharedColumn(column: Column): Column {
  let last: { batch: Batch; numbers: Float64Array } | undefined;
  const compute = (batch: Batch): Float64Array => {
    if (last?.batch !== batch) last = { batch, numbers: column.compute(batch) };
    return last.numbers;
  };
  return { ...column, compute };
}
