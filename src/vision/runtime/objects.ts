// The classes that are made by the million `declare` their fields: an ordinary field is written twice.
import type { Shape, VClass } from './protocols';
import type { Value } from './values';

/**
 * Whatever can change notes when it was made, so that read-only work can tell its own objects from older ones.
 * The clock moves on for each instance, which also gives instances their order.
 */
export const clock = { now: 1 };

export interface Mutable {
  born: number;
}

/** Marks an object that is made on demand and then kept, so that read-only work cannot change it. */
export function lasting<Made extends Mutable>(made: Made): Made {
  made.born = 0;
  return made;
}

/** Shared by all that have no slots yet. Never written to. */
export const NO_SLOTS: Value[] = [];

/** An instance of a class with properties. Subclass it to keep host data in fields of your own. */
export class Instance implements Mutable {
  declare cls: VClass;
  /** The values of its properties by `Property.slot`, except those that lie in the columns of its class. */
  declare slots: Value[];
  /** Its row in those columns. With -1, all its properties are in `slots`. */
  declare readonly row: number;
  declare born: number;

  constructor(cls: VClass, slots = NO_SLOTS, row = -1) {
    this.cls = cls;
    this.slots = slots;
    this.row = row;
    this.born = clock.now++;
  }

  /** What `=`, `==`, grouping and sets compare. Override it if one thing may be made as several objects. */
  get identity(): unknown {
    return this;
  }

  read(slot: number): Value {
    const { cls, row } = this;
    return row < 0 || slot < cls.firstColumnSlot ? this.slots[slot] : cls.columns[slot]?.get(row);
  }

  write(slot: number, value: Value): void {
    const { cls, row } = this;
    if (row >= 0 && slot >= cls.firstColumnSlot) return cls.column(slot).set(row, value);
    if (this.slots === NO_SLOTS) this.slots = new Array<Value>(Math.min(cls.slotCount, cls.firstColumnSlot));
    this.slots[slot] = value;
  }
}

/**
 * Variables laid over another object: a run of a block or method, an extension, or the top level.
 * A message that its shape does not know goes on to `base`.
 */
export class Layer implements Mutable {
  declare readonly shape: Shape;
  declare slots: Value[];
  declare readonly base: Value;
  /** The class at which the search of `base` starts, if not at its own. `base` is then no layer. */
  declare readonly view: VClass | undefined;
  declare self: Value;
  declare my: Value;
  declare born: number;

  constructor(shape: Shape, slots: Value[], base: Value, view: VClass | undefined, self: Value, my: Value) {
    this.shape = shape;
    this.slots = slots;
    this.base = base;
    this.view = view;
    this.self = self;
    this.my = my;
    this.born = clock.now;
  }

  read(slot: number): Value {
    return this.slots[slot];
  }

  write(slot: number, value: Value): void {
    if (this.slots === NO_SLOTS || this.shape.sharesSlots) this.slots = [...this.slots];
    this.slots[slot] = value;
  }
}

/** Lays `slots`, named by `shape`, over an object. */
export function extend(base: Value, shape: Shape, slots: Value[]): Layer {
  return new Layer(shape, slots, base, undefined, base, undefined);
}

/** The object beneath all layers. */
export function core(value: Value): Exclude<Value, Layer> {
  let inner = value;
  while (inner instanceof Layer) inner = inner.base;
  return inner;
}
