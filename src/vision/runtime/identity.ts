import { dateOf, isNA, numberOf, textOf } from './conversions';
import { core, Instance } from './objects';
import { DateOffset, smallInteger, type Value, VDate, VFloat, VInteger } from './values';

/** A key for a `Map` or `Set` that is the same for objects that are `==`. */
export function identityOf(value: Value): unknown {
  if (value instanceof Instance) return value.identity;
  if (value instanceof VInteger) return smallInteger(value.value) ?? BigInt(value.value);
  if (value instanceof DateOffset) return `${value.count} ${value.unit}`;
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
  const a = core(left);
  const b = core(right);
  if (a instanceof VDate || b instanceof VDate) return dateOf(a) === dateOf(b);
  const number = numberOf(a);
  if (number !== undefined) return number === numberOf(b);
  const text = textOf(a);
  if (text !== undefined) return text === textOf(b);
  if (isNA(a)) return isNA(b);
  return typeof a === 'boolean' || a instanceof DateOffset ? isIdentical(a, b) : isIdentical(left, right);
}
