import { numbersInBatches } from '../../runtime/batch/evaluate';
import { borrowNumbers, giveBack } from '../../runtime/batch/spares';
import { isNA, numberOf } from '../../runtime/conversions';
import { core, Instance } from '../../runtime/objects';
import { NO_VALUE, type Value, VDate, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { blockOf } from '../arguments';
import type { Elements } from './elements';
import { orderOfNumbers } from './radix-sort';

/** 1 for ascending, -1 for descending. */
export type Direction = 1 | -1;

/** Keys of different kinds sort apart, in this order. */
const Kind = { missing: 0, number: 1, date: 2, string: 3, boolean: 4, instance: 5, other: 6 } as const;

type SortKey = readonly [kind: number, key: number | string];

function sortKeyOf(value: Value): SortKey {
  const inner = core(value);
  const number = numberOf(inner);
  if (number !== undefined) return [Kind.number, number];
  if (inner === undefined || inner === NO_VALUE) return [Kind.missing, 0];
  if (inner instanceof VString) return [Kind.string, inner.text];
  if (inner instanceof VDate) return [Kind.date, inner.date];
  if (typeof inner === 'boolean') return [Kind.boolean, Number(inner)];
  return inner instanceof Instance ? [Kind.instance, inner.born] : [Kind.other, 0];
}

export interface Order {
  /** The positions of the keys in sorted order. It is stable in both directions. */
  readonly positions: Int32Array;
  /** How many keys are NA. They come first in both directions. */
  readonly missing: number;
}

/** The order of what the block gives for each element. */
export function orderBy(elements: Elements, block: Value, direction: Direction): Order {
  const numbers = elements.inBatches(numbersInBatches, blockOf(elements.session, block));
  return numbers
    ? orderOfPlain(elements.session, numbers, direction)
    : orderOf(elements.session, elements.evaluate(block), direction);
}

export function orderOf(session: Session, keys: readonly Value[], direction: Direction): Order {
  const numbers = borrowNumbers(keys.length);
  for (let index = 0; index < keys.length; index++) {
    const number = numberOf(keys[index]);
    if (number === undefined && keys[index] !== undefined) {
      return { positions: orderOfMixedKeys(session, keys, direction), missing: keys.filter(isNA).length };
    }
    numbers[index] = number ?? NaN;
  }
  return orderOfPlain(session, numbers, direction);
}

/** Takes over `numbers`. */
function orderOfPlain(session: Session, numbers: Float64Array, direction: Direction): Order {
  const missing = makeAscending(numbers, direction);
  const positions = orderOfNumbers(numbers, session);
  giveBack(numbers);
  return { positions, missing };
}

/** Changes the numbers so that they are to be sorted upwards, NaN first. Answers how many are NaN. */
function makeAscending(numbers: Float64Array, direction: Direction): number {
  let missing = 0;
  for (let index = 0; index < numbers.length; index++) {
    const isMissing = Number.isNaN(numbers[index]);
    if (isMissing) missing++;
    numbers[index] = isMissing ? -Infinity : numbers[index] * direction;
  }
  return missing;
}

function orderOfMixedKeys(session: Session, values: readonly Value[], direction: Direction): Int32Array {
  const keys = values.map(sortKeyOf);
  const positions = Array.from(keys.keys());
  positions.sort((a, b) => {
    session.tick();
    const left = keys[a];
    const right = keys[b];
    if (left[0] === right[0]) return left[1] < right[1] ? -direction : left[1] > right[1] ? direction : 0;
    return (left[0] - right[0]) * (left[0] === Kind.missing || right[0] === Kind.missing ? 1 : direction);
  });
  return Int32Array.from(positions);
}
