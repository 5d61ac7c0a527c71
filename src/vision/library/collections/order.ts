import { numberOf } from '../../runtime/conversions';
import { core, Instance } from '../../runtime/objects';
import { NO_VALUE, type Value, VDate, VString } from '../../runtime/values';
import type { Session } from '../../session';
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

/** The positions of the keys in sorted order. It is stable in both directions, and NA always comes first. */
export function orderOf(session: Session, keys: readonly Value[], direction: Direction): Uint32Array {
  const numbers = new Float64Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    const number = numberOf(keys[index]);
    if (number === undefined && keys[index] !== undefined) return orderOfMixedKeys(session, keys, direction);
    numbers[index] = number === undefined ? -Infinity : number * direction;
  }
  return orderOfNumbers(numbers, session);
}

function orderOfMixedKeys(session: Session, values: readonly Value[], direction: Direction): Uint32Array {
  const keys = values.map(sortKeyOf);
  const positions = Array.from(keys.keys());
  positions.sort((a, b) => {
    session.tick();
    const left = keys[a];
    const right = keys[b];
    if (left[0] === right[0]) return left[1] < right[1] ? -direction : left[1] > right[1] ? direction : 0;
    return (left[0] - right[0]) * (left[0] === Kind.missing || right[0] === Kind.missing ? 1 : direction);
  });
  return Uint32Array.from(positions);
}
