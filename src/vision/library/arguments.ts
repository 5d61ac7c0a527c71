import { VBlock } from '../runtime/blocks';
import { coreOf, numberOf } from '../runtime/conversions';
import { extend } from '../runtime/objects';
import type { Value } from '../runtime/values';
import type { Session } from '../session';

/** The argument as a block. Anything else becomes a block that answers it. */
export function blockOf(session: Session, argument: Value): VBlock {
  if (argument instanceof VBlock) return argument;
  return coreOf(argument, VBlock) ?? session.compile('^my value', extend(argument, session.shape('value'), [argument]));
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
