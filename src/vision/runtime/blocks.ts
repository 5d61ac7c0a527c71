import { MAX_CALL_DEPTH } from '../limits';
import type { Session } from '../session';
import type { BlockNode } from '../syntax/tree';
import { limitError } from './errors';
import { core, Layer, NO_SLOTS } from './objects';
import type { Shape } from './protocols';
import { Primitive, type Value } from './values';

/** A compiled expression. `frame` is `^current`. */
export type Evaluate = (frame: Layer) => Value;

export const NO_ARGS: Value[] = [];

/** A compiled block, shared by all the closures made from it. */
export class Code {
  readonly session: Session;
  readonly node: BlockNode;
  /** The whole text in which the block was written. */
  readonly source: string;
  /** Its parameters, then its locals. */
  readonly shape: Shape;
  private readonly body: Evaluate;
  private readonly slotCount: number;
  private readonly parameterCount: number;

  constructor(session: Session, node: BlockNode, source: string, shape: Shape, body: Evaluate) {
    this.session = session;
    this.node = node;
    this.source = source;
    this.shape = shape;
    this.body = body;
    this.slotCount = shape.names.length;
    this.parameterCount = node.parameters.length;
  }

  /** The block as it was typed, brackets included. */
  get text(): string {
    return this.source.slice(this.node.start, this.node.end);
  }

  /** The slots for one run. Arguments bind from the right. */
  bind(args: readonly Value[]): Value[] {
    if (this.slotCount === 0) return NO_SLOTS;
    const slots = new Array<Value>(this.slotCount);
    for (let slot = this.parameterCount - 1, arg = args.length - 1; slot >= 0 && arg >= 0; slot--, arg--) {
      slots[slot] = args[arg];
    }
    return slots;
  }

  run(frame: Layer): Value {
    const { session } = this;
    session.tick();
    if (++session.depth > MAX_CALL_DEPTH) throw limitError('Recursion passed', MAX_CALL_DEPTH, 'nested calls');
    const underWay = this.slotCount > 0 ? session.underWay : undefined;
    underWay?.push(frame);
    const result = this.body(frame);
    underWay?.pop();
    session.depth--;
    return result;
  }

  /** Runs on top of the scope in which the block was written. */
  runIn(scope: Layer, args: readonly Value[]): Value {
    return this.run(new Layer(this.shape, this.bind(args), scope, undefined, scope.self, scope.my));
  }

  /** Like `runIn`, but answers the layer that it ran in. */
  runKeeping(scope: Layer, args: readonly Value[]): Layer {
    const frame = new Layer(this.shape, this.bind(args), scope, undefined, scope.self, scope.my);
    this.run(frame);
    return frame;
  }
}

export class VBlock extends Primitive {
  declare readonly code: Code;
  /** The `^current` in which the block was written. */
  declare readonly scope: Layer;

  constructor(code: Code, scope: Layer) {
    super();
    this.code = code;
    this.scope = scope;
  }

  get className(): string {
    return 'Block';
  }

  /** `block value`, or `valueWith:` given arguments. */
  value(args: readonly Value[] = NO_ARGS): Value {
    return this.code.runIn(this.scope, args);
  }

  /** `receiver send: block`. */
  sendTo(receiver: Value, args: readonly Value[] = NO_ARGS): Value {
    return this.code.run(this.frameOn(receiver, args));
  }

  /** `receiver extendBy: block`. */
  extend(receiver: Value, args: readonly Value[] = NO_ARGS): Layer {
    const frame = this.frameOn(receiver, args);
    this.code.run(frame);
    return frame;
  }

  private frameOn(receiver: Value, args: readonly Value[]): Layer {
    const { code } = this;
    return new Layer(code.shape, code.bind(args), receiver, undefined, receiver, this.scope);
  }
}

/** Runs a block, and leaves anything else as it is. */
export function force(value: Value): Value {
  const inner = core(value);
  return inner instanceof VBlock ? inner.value() : value;
}
