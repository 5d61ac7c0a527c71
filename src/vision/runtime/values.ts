import type { CalendarDate } from '../../calendar/date';
import type { OffsetUnit } from '../../calendar/offsets';
import type { NumberNode } from '../syntax/tree';
import type { Instance, Layer } from './objects';

/**
 * Any Vision object. A Double is a JavaScript number, because all arithmetic gives Doubles; it is always finite.
 * A Boolean is a boolean and NA is `undefined`.
 */
export type Value = number | boolean | undefined | Primitive | Instance | Layer;

export const NA = undefined;

/** An object of a built-in class that has a representation of its own and no properties. */
export abstract class Primitive {
  /** The name of the built-in class whose messages it answers. */
  abstract get className(): string;
}

export class VInteger extends Primitive {
  declare readonly value: number;

  /** Use `integer`, which checks the range. */
  constructor(value: number) {
    super();
    this.value = value;
  }

  get className(): string {
    return 'Integer';
  }
}

export class VFloat extends Primitive {
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = Math.fround(value);
  }

  get className(): string {
    return 'Float';
  }
}

export type VNumber = number | VInteger | VFloat;

/** Strings have identity: `==`, grouping and set operations tell equal strings apart. */
export class VString extends Primitive {
  declare readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  get className(): string {
    return 'String';
  }
}

/** `'name'`, a kind of String. */
export class VSelector extends VString {
  override get className(): string {
    return 'Selector';
  }
}

/** There is one object for each day, so dates compare with `===`. */
export class VDate extends Primitive {
  private static readonly known = new Map<number, VDate>();
  readonly date: CalendarDate;

  private constructor(date: CalendarDate) {
    super();
    this.date = date;
  }

  static of(date: CalendarDate): VDate {
    let known = VDate.known.get(date);
    if (!known) VDate.known.set(date, (known = new VDate(date)));
    return known;
  }

  get className(): string {
    return 'Date';
  }
}

/** 1/1/1, where a value that holds for all time is stored. */
export const EARLIEST_DATE = 1_01_01 as CalendarDate;

export class DateOffset extends Primitive {
  readonly count: number;
  readonly unit: OffsetUnit;

  constructor(count: number, unit: OffsetUnit) {
    super();
    this.count = count;
    this.unit = unit;
  }

  get className(): string {
    return 'DateOffset';
  }
}

export class DateRange extends Primitive {
  readonly from: CalendarDate;
  readonly to: CalendarDate;
  readonly step: DateOffset;

  constructor(from: CalendarDate, to: CalendarDate, step: DateOffset) {
    super();
    this.from = from;
    this.to = to;
    this.step = step;
  }

  get className(): string {
    return 'DateRange';
  }
}

class NoValue extends Primitive {
  get className(): string {
    return 'NoValue';
  }
}

/** What a block answers when it is empty or ends in a semicolon. */
export const NO_VALUE: Primitive = new NoValue();

const SMALL_INTEGERS = Array.from({ length: 1024 }, (_, value) => new VInteger(value));

/** The one object that stands for a small whole number. */
export function smallInteger(whole: number): VInteger | undefined {
  return whole >= 0 && whole < SMALL_INTEGERS.length ? SMALL_INTEGERS[whole] : undefined;
}

export const fitsInteger = (value: number): boolean => value > -2_147_483_649 && value < 2_147_483_648;

/** The Integer nearest to `value` on the side of zero, or NA beyond 32 bits. */
export function integer(value: number): VInteger | undefined {
  if (!fitsInteger(value)) return NA;
  const whole = value | 0;
  return smallInteger(whole) ?? new VInteger(whole);
}

/** What a literal number stands for. */
export function numberFor({ value, isInteger }: NumberNode): Value {
  return isInteger ? integer(value) : value;
}

/** A Float, or NA for what is not finite in single precision. */
export function float(value: number): VFloat | undefined {
  return Number.isFinite(Math.fround(value)) ? new VFloat(value) : NA;
}

/** A Double, or NA for what is not finite. */
export function double(value: number): number | undefined {
  return value - value === 0 ? value : NA;
}
