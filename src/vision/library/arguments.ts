import { VBlock } from '../runtime/blocks';
import { numberOf } from '../runtime/conversions';
import { BoundMethod, Cell } from '../runtime/intensions';
import { core } from '../runtime/objects';
import { TimeSeries } from '../runtime/time-series';
import { NA, type Value } from '../runtime/values';
import type { Session } from '../session';

/** The argument as a block. Anything else gets a warning, and stands for a block that answers NA. */
export function blockOf(session: Session, argument: Value): VBlock {
  if (argument instanceof VBlock) return argument;
  const block = core(argument);
  if (block instanceof VBlock) return block;
  if (block !== NA) session.warn(`Expected a Block in Square Brackets but Got ${session.classOf(block).name}`);
  return session.compile('^global NA');
}

/** The value of a block, series, method or variable. Anything else stands for itself. */
export function valueOf(session: Session, argument: Value): Value {
  const inner = core(argument);
  if (inner instanceof VBlock) return inner.value();
  const isFunction = inner instanceof TimeSeries || inner instanceof Cell || inner instanceof BoundMethod;
  return isFunction ? session.send(inner, 'value') : argument;
}

/** A number cut toward zero. */
export function wholeNumberOf(argument: Value): number | undefined {
  const number = numberOf(argument);
  return number === undefined ? undefined : Math.trunc(number);
}

/** The selectors `name`, `name` + `more`, `name` + `more` + `more` and so on, with one entry for all. */
export function withRepeats<Entry>(name: string, more: string, most: number, entry: Entry): Record<string, Entry> {
  return Object.fromEntries(Array.from({ length: most + 1 }, (_, count) => [name + more.repeat(count), entry]));
}
