import type { Member } from './members';
import type { Instance, Layer } from './objects';
import { Primitive, type Value } from './values';

/** A variable or fixed property itself, which `:name` gives. */
export class Cell extends Primitive {
  readonly holder: Instance | Layer;
  readonly slot: number;

  constructor(holder: Instance | Layer, slot: number) {
    super();
    this.holder = holder;
    this.slot = slot;
  }

  get className(): string {
    return 'Value';
  }
}

/** A method with its receiver and arguments, to be run later or as of another date. */
export class BoundMethod extends Primitive {
  readonly member: Member;
  readonly self: Value;
  readonly holder: Value;
  readonly args: Value[];

  constructor(member: Member, self: Value, holder: Value, args: Value[]) {
    super();
    this.member = member;
    this.self = self;
    this.holder = holder;
    this.args = args;
  }

  get className(): string {
    return 'Method';
  }
}
