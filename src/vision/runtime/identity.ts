import { numberOf, textOf } from './conversions';
import { core, Instance } from './objects';
import { smallInteger, type Value, VDate, VFloat, VInteger } from './values';

/** A key for a `Map` or `Set` that is the same for objects that are `==`. */
export function identityOf(value: Value): unknown {
  if (value instanceof Instance) return value.identity;
  if (value instanceof VInteger) return smallInteger(value.value) ?? BigInt(value.value);
  return value instanceof VFloat ? `Float ${value.value}` : value;
}

/** The built-in `==`. */
export function isIdentical(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (left instanceof VInteger) return right instanceof VInteger && left.value === right.value;
  return identityOf(left) === identityOf(right);
}

/** The built-in `=`: numbers, strings and dates by value, all else by identity. */
export function isEqual(left: Value, right: Value): boolean {
  const number = numberOf(left);
  if (number !== undefined) return number === numberOf(right);
  const text = textOf(left);
  if (text !== undefined) return text === textOf(right);
  const inner = core(left);
  return typeof inner !== 'object' || inner instanceof VDate ? inner === core(right) : isIdentical(left, right);
}
