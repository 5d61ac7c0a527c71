import { integer, NA, type Value } from '../values';

export type PackedKind = 'double' | 'integer' | 'boolean';

export function unpack(number: number, kind: PackedKind): Value {
  if (Number.isNaN(number)) return NA;
  return kind === 'double' ? number : kind === 'integer' ? integer(number) : number === 1;
}

/** Values of one kind with no object for each: NaN is NA, and TRUE and FALSE are 1 and 0. */
export class Packed {
  readonly numbers: Float64Array;
  readonly kind: PackedKind;

  constructor(numbers: Float64Array, kind: PackedKind) {
    this.numbers = numbers;
    this.kind = kind;
  }
}

/** One value for each element of a list. */
export type Values = readonly Value[] | Packed;

export function valueAt(values: Values, index: number): Value {
  return values instanceof Packed ? unpack(values.numbers[index], values.kind) : values[index];
}
