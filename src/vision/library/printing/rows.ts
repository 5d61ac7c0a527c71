import type { Batch } from '../../runtime/batch/columns';
import type { Items } from '../../runtime/batch/deferred';
import { planWith } from '../../runtime/batch/evaluate';
import type { VBlock } from '../../runtime/blocks';
import type { Output } from '../../runtime/output';
import { type Value, VDate, VFloat, VInteger, VString } from '../../runtime/values';
import { isJust } from './cells';
import { type Cell, RowPlanner } from './row-planner';

/** Printing it runs none of the program's own methods, which might change what has been read for later rows. */
function isPlain(value: Value): boolean {
  if (typeof value !== 'object') return true;
  return isJust(VString, value) || isJust(VInteger, value) || isJust(VDate, value) || isJust(VFloat, value);
}

function readCell({ read, values }: Cell, batch: Batch): boolean {
  read(batch, values, 0);
  for (let row = 0; row < batch.count; row++) if (!isPlain(values[row])) return false;
  return batch.isNumeric;
}

function printRow(output: Output, cells: readonly Cell[], row: number): void {
  for (let column = 0; column < cells.length; column++) {
    const cell = cells[column];
    const value = cell.values[row];
    if (cell.format === undefined || !cell.format.print(output, value)) cell.site.send(value, cell.args);
  }
}

/**
 * Runs a block that only prints, with its values found a column at a time. Answers for how many elements from the
 * start it has done so: the caller runs the block on the others in the ordinary way.
 */
export function printInBatches(block: VBlock, items: Items): number {
  const { session } = block.code;
  const plan = planWith(session, items, (planner, model) => {
    const cells = new RowPlanner(session, planner, model).plan(block);
    return cells && { cells };
  });
  let done = 0;
  plan?.forEachBatch((batch) => {
    batch.isNumeric = plan.cells.every((cell) => readCell(cell, batch));
    if (!batch.isNumeric) return;
    for (let row = 0; row < batch.count; row++) printRow(session.output, plan.cells, row);
    done += batch.count;
  });
  return done;
}
