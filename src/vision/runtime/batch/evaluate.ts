// Runs a block on many elements a column at a time, which costs a few instructions for each element where a message
// costs many. Each function answers undefined if the block or the elements do not allow that; nothing has then
// been changed, and the caller runs the block on each element in the ordinary way.
import type { VBlock } from '../blocks';
import { Layer, NO_SLOTS } from '../objects';
import { NA, type Value } from '../values';
import { type Batch, BATCH_SIZE, type Column } from './columns';
import { arrayOf, DeferredItems, type Items, pickItems, settled } from './deferred';
import { FEWEST_ELEMENTS, type Layout, layoutOf, modelOf, rememberLayout } from './layout';
import { type Columns, Planner } from './planner';

interface Plan extends Columns {
  readonly layout: Layout;
  /** Answers whether all that was computed with was numeric. */
  forEachBatch(visit: (batch: Batch) => void): boolean;
}

function planFor(block: VBlock, source: Items): Plan | undefined {
  const items = settled(source);
  if (items.length < FEWEST_ELEMENTS) return undefined;
  const model = modelOf(items instanceof DeferredItems ? items.model : items[0]);
  if (!model) return undefined;
  const { session, node, shape } = block.code;
  const frame = new Layer(shape, NO_SLOTS, model, undefined, model, block.scope);
  const columns = new Planner(session, model).body(node, frame, session.date);
  const layout = columns && (items instanceof DeferredItems ? items.layout : layoutOf(items, model));
  if (!layout) return undefined;
  const rows = layout.hasAllRows ? layout.rows : undefined;
  const forEachBatch: Plan['forEachBatch'] = (visit) => {
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      const batch = { items, rows, start, count: Math.min(BATCH_SIZE, items.length - start), isNumeric: true };
      visit(batch);
      if (!batch.isNumeric) return false;
      session.tick(batch.count);
    }
    return true;
  };
  return { ...columns, layout, forEachBatch };
}

/** Stores the values of a column in `values`, from `offset` on. */
function storeValues({ read, compute, isBoolean }: Column, batch: Batch, values: Value[], offset: number): void {
  if (read) return read(batch, values, offset);
  const { count } = batch;
  const numbers = compute(batch);
  for (let row = 0; row < count; row++) {
    const number = numbers[row];
    values[offset + row] = Number.isNaN(number) ? NA : isBoolean ? number === 1 : number;
  }
}

/** What the block gives for each element. */
export function valuesInBatches(block: VBlock, items: Items): Value[] | undefined {
  const plan = planFor(block, items);
  const column = plan?.value;
  if (!column) return undefined;
  const values = new Array<Value>(items.length);
  return plan.forEachBatch((batch) => storeValues(column, batch, values, batch.start)) ? values : undefined;
}

/** The numbers that the block gives, with NaN for NA. */
export function numbersInBatches(block: VBlock, items: Items): Float64Array | undefined {
  const plan = planFor(block, items);
  const column = plan?.value;
  if (!column || column.isBoolean) return undefined;
  const numbers = new Float64Array(items.length);
  const copy = (batch: Batch): void => numbers.set(column.compute(batch).subarray(0, batch.count), batch.start);
  return plan.forEachBatch(copy) ? numbers : undefined;
}

/** The elements for which the block gives TRUE. */
export function selectInBatches(block: VBlock, items: Items): Items | undefined {
  const plan = planFor(block, items);
  const column = plan?.value;
  if (!plan || !column?.isBoolean) return undefined;
  const positions = new Uint32Array(items.length);
  let selected = 0;
  const select = (batch: Batch): void => {
    const { start, count } = batch;
    const tests = column.compute(batch);
    for (let row = 0; row < count; row++) if (tests[row] === 1) positions[selected++] = start + row;
  };
  return plan.forEachBatch(select) ? pickItems(items, positions.slice(0, selected)) : undefined;
}

/** Each element extended by the variables that the block declares. */
export function extendInBatches(block: VBlock, items: Items): Value[] | undefined {
  const plan = planFor(block, items);
  if (!plan) return undefined;
  const { shape } = block.code;
  const bases = arrayOf(items);
  const extended = new Array<Value>(items.length);
  const values = plan.locals.map(() => new Array<Value>(BATCH_SIZE));
  const extend = (batch: Batch): void => {
    const { start, count } = batch;
    plan.locals.forEach((column, slot) => column && storeValues(column, batch, values[slot], 0));
    for (let row = 0; row < count; row++) {
      const item = bases[start + row];
      const slots = new Array<Value>(values.length);
      for (let slot = 0; slot < values.length; slot++) slots[slot] = values[slot]?.[row];
      extended[start + row] = new Layer(shape, slots, item, undefined, item, block.scope);
    }
  };
  return plan.forEachBatch(extend) ? rememberLayout(extended, plan.layout) : undefined;
}
