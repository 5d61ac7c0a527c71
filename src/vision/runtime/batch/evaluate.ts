// Runs a block on many elements a column at a time, which costs a few instructions for each element where a message
// costs many. Each function answers undefined if the block or the elements do not allow that; nothing has then
// been changed, and the caller runs the block on each element in the ordinary way.
import type { VBlock } from '../blocks';
import { Instance, Layer, NO_SLOTS } from '../objects';
import { NA, type Value } from '../values';
import { type Batch, BATCH_SIZE, type Column } from './columns';
import { Planner } from './planner';

/** For fewer elements, planning costs more than it saves. */
const FEWEST_ELEMENTS = 100;

/** A copy of the first element that holds nothing, so that a block's `^my` cannot be mistaken for part of it. */
function standInFor(item: Value): Value[] | undefined {
  if (item instanceof Instance) return item.cls.isDictionary ? undefined : [new Instance(item.cls)];
  const beneath = item instanceof Layer ? standInFor(item.base) : undefined;
  return beneath && [new Layer((item as Layer).shape, NO_SLOTS, beneath[0], (item as Layer).view, NA, NA), ...beneath];
}

function isAlike(item: Value, model: Value): boolean {
  let part = item;
  let modelPart = model;
  for (; modelPart instanceof Layer; modelPart = modelPart.base, part = part.base) {
    if (!(part instanceof Layer) || part.shape !== modelPart.shape || part.view !== modelPart.view) return false;
  }
  return part instanceof Instance && part.cls === (modelPart as Instance).cls;
}

class Plan {
  readonly value: Column | undefined;
  readonly locals: readonly (Column | undefined)[];
  private readonly block: VBlock;
  private readonly items: readonly Value[];
  private readonly model: Value;

  constructor(
    block: VBlock,
    items: readonly Value[],
    model: Value,
    columns: Pick<Plan, 'locals'> & { value?: Column },
  ) {
    this.block = block;
    this.items = items;
    this.model = model;
    this.value = columns.value;
    this.locals = columns.locals;
  }

  /** Whether all the elements were alike and all that was computed with was numeric. */
  forEachBatch(visit: (batch: Batch) => void): boolean {
    const { items, model } = this;
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      const batch = { items, start, count: Math.min(BATCH_SIZE, items.length - start), isNumeric: true };
      if (!areAlike(batch, model)) return false;
      visit(batch);
      if (!batch.isNumeric) return false;
      this.block.code.session.tick(batch.count);
    }
    return true;
  }
}

function areAlike({ items, start, count }: Batch, model: Value): boolean {
  for (let index = start; index < start + count; index++) if (!isAlike(items[index], model)) return false;
  return true;
}

function planFor(block: VBlock, items: readonly Value[]): Plan | undefined {
  const chain = items.length < FEWEST_ELEMENTS ? undefined : standInFor(items[0]);
  if (!chain) return undefined;
  const { session, node, shape } = block.code;
  const [model] = chain;
  const frame = new Layer(shape, NO_SLOTS, model, undefined, model, block.scope);
  const columns = new Planner(session, chain).body(node, frame, session.date);
  return columns && new Plan(block, items, model, columns);
}

/** Stores the values of a column in `values`, from `offset` on. */
function storeValues({ read, compute, isBoolean }: Column, batch: Batch, values: Value[], offset: number): void {
  const { items, start, count } = batch;
  if (read) {
    for (let row = 0; row < count; row++) values[offset + row] = read(items[start + row]);
    return;
  }
  const numbers = compute(batch);
  for (let row = 0; row < count; row++) {
    const number = numbers[row];
    values[offset + row] = Number.isNaN(number) ? NA : isBoolean ? number === 1 : number;
  }
}

/** What the block gives for each element. */
export function valuesInBatches(block: VBlock, items: readonly Value[]): Value[] | undefined {
  const plan = planFor(block, items);
  const column = plan?.value;
  if (!column) return undefined;
  const values = new Array<Value>(items.length);
  return plan.forEachBatch((batch) => storeValues(column, batch, values, batch.start)) ? values : undefined;
}

/** The numbers that the block gives, with NaN for NA. */
export function numbersInBatches(block: VBlock, items: readonly Value[]): Float64Array | undefined {
  const plan = planFor(block, items);
  const column = plan?.value;
  if (!column || column.isBoolean) return undefined;
  const numbers = new Float64Array(items.length);
  const copy = (batch: Batch): void => numbers.set(column.compute(batch).subarray(0, batch.count), batch.start);
  return plan.forEachBatch(copy) ? numbers : undefined;
}

/** The elements for which the block gives TRUE. */
export function selectInBatches(block: VBlock, items: readonly Value[]): Value[] | undefined {
  const plan = planFor(block, items);
  const column = plan?.value;
  if (!plan || !column?.isBoolean) return undefined;
  const selected: Value[] = [];
  const select = (batch: Batch): void => {
    const { start, count } = batch;
    const tests = column.compute(batch);
    for (let row = 0; row < count; row++) if (tests[row] === 1) selected.push(items[start + row]);
  };
  return plan.forEachBatch(select) ? selected : undefined;
}

/** Each element extended by the variables that the block declares. */
export function extendInBatches(block: VBlock, items: readonly Value[]): Value[] | undefined {
  const plan = planFor(block, items);
  if (!plan) return undefined;
  const { shape } = block.code;
  const extended = new Array<Value>(items.length);
  const values = plan.locals.map(() => new Array<Value>(BATCH_SIZE));
  const extend = (batch: Batch): void => {
    const { start, count } = batch;
    plan.locals.forEach((column, slot) => column && storeValues(column, batch, values[slot], 0));
    for (let row = 0; row < count; row++) {
      const item = items[start + row];
      const slots = new Array<Value>(values.length);
      for (let slot = 0; slot < values.length; slot++) slots[slot] = values[slot]?.[row];
      extended[start + row] = new Layer(shape, slots, item, undefined, item, block.scope);
    }
  };
  return plan.forEachBatch(extend) ? extended : undefined;
}
