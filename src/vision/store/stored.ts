import type { Bytes } from '../../storage/directory';
import { identityOf } from '../runtime/identity';
import { Instance, Layer } from '../runtime/objects';
import { NO_VALUE, Primitive, type Value, VDate, VFloat, VInteger } from '../runtime/values';
import { malformed } from './bytes';

/** In the order of their numbers in a snapshot. */
export const COLUMN_TYPES = [Uint8Array, Uint16Array, Int32Array, Float32Array, Float64Array] as const;
export type Column = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

/** Anything that a snapshot can hold: a Vision value, a class, a message, plain text or a column of numbers. */
export type Stored = undefined | boolean | number | string | object;

/** Stands for an object that was left out of a save, or that is no longer there beneath it. */
export const MISSING: object = Object.freeze({});

export const isColumn = (value: Stored): value is Column => ArrayBuffer.isView(value);

/** Whether the value has an identity to keep. All others are written in place. */
export function isNode(value: Stored): value is object {
  if (typeof value !== 'object' || value === NO_VALUE || value === MISSING) return false;
  return !(value instanceof VInteger || value instanceof VDate || value instanceof VFloat || isColumn(value));
}

/** A key for a `Map` that is the same for equal values. */
export function keyOf(value: Stored): unknown {
  return value instanceof VInteger || value instanceof VFloat ? identityOf(value) : value;
}

export const bytesOf = (column: Column): Bytes =>
  new Uint8Array(column.buffer as ArrayBuffer, column.byteOffset, column.byteLength);

export function isSame(left: Stored, right: Stored): boolean {
  if (left === right) return true;
  if (!isColumn(left) || !isColumn(right)) return keyOf(left) === keyOf(right);
  const [a, b] = [bytesOf(left), bytesOf(right)];
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

/** The value, which a sound snapshot has made a `type`. */
export function expectA<Type>(type: abstract new (...args: never[]) => Type, value: Stored): Type {
  if (value instanceof type) return value;
  throw malformed('an object is of the wrong kind');
}

export function expectText(value: Stored): string {
  if (typeof value === 'string') return value;
  throw malformed('a text is missing');
}

export function expectNumber(value: Stored): number {
  if (typeof value === 'number') return value;
  throw malformed('a number is missing');
}

export function expectValue(value: Stored): Value {
  const isObject = value instanceof Instance || value instanceof Primitive || value instanceof Layer;
  if (isObject || (typeof value !== 'object' && typeof value !== 'string')) return value;
  throw malformed('something that is no value stands for one');
}
