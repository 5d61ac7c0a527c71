import type { CalendarDate } from '../../../calendar/date';
import { shiftDate } from '../../../calendar/offsets';
import type { Session } from '../../session';
import type { Body, Expression, SendNode } from '../../syntax/tree';
import type { Binding } from '../call-site';
import { Constant, Method, Property, SlotMember } from '../members';
import { Instance, Layer, NO_SLOTS } from '../objects';
import type { VClass } from '../protocols';
import { literalOffsetOf, SHIFT_DIRECTIONS } from '../shifts';
import { integer, type Value } from '../values';
import {
  type Column,
  constantColumn,
  hasOperation,
  operationColumn,
  sharedColumn,
  slotColumn,
  storedColumn,
} from './columns';

export interface Columns {
  /** That of the last statement, unless the block ends in a semicolon. */
  readonly value: Column | undefined;
  readonly locals: readonly (Column | undefined)[];
}

/** Bounds the work of planning, which would not end for a recursive method. */
const MOST_NODES = 300;

/**
 * Turns a block into columns, if all it does is arithmetic, comparison and logic on stored numbers, directly or
 * through methods. Such a block has no effects, so the order in which its parts run cannot show.
 * Names are looked up once, on a model of the elements. Every method answers undefined for what it cannot plan.
 */
export class Planner {
  private readonly session: Session;
  /** The layers of the model element, then its instance. */
  private readonly chain: Value[];
  /** What each run of a block or method has assigned to its locals, by slot. */
  private readonly locals = new Map<Value, (Column | undefined)[]>();
  private readonly slots = new Map<string, Column>();
  private nodeCount = 0;

  constructor(session: Session, model: Value) {
    this.session = session;
    this.chain = [model];
    for (let part = model; part instanceof Layer; part = part.base) this.chain.push(part.base);
  }

  body(body: Body, frame: Layer, date: CalendarDate): Columns | undefined {
    const locals: (Column | undefined)[] = [];
    this.locals.set(frame, locals);
    let value: Column | undefined;
    for (const statement of body.statements) {
      const isAssignment = statement.type === 'send' && statement.selector === '<-' && !statement.isIntension;
      const target = isAssignment && statement.receiver?.type === 'declaration' ? statement.receiver : undefined;
      value = this.expression(isAssignment && target ? statement.args[0] : statement, frame, date);
      if (!value) return undefined;
      if (target) locals[frame.shape.declare(target.text).slot] = value = sharedColumn(value);
    }
    return { value: body.hasValue ? value : undefined, locals };
  }

  private expression(node: Expression, frame: Layer, date: CalendarDate): Column | undefined {
    if (++this.nodeCount > MOST_NODES) return undefined;
    if (node.type === 'number') return constantColumn(node.isInteger ? integer(node.value) : node.value);
    if (node.type !== 'send' || node.isIntension) return undefined;
    const { receiver, selector, args } = node;
    if (!receiver || receiver.type === 'magic') return args.length === 0 ? this.name(node, frame, date) : undefined;
    if (!this.session.guard(selector).isIntact) return undefined;
    if (SHIFT_DIRECTIONS.has(selector)) return this.shifted(node, frame, date);
    const left = hasOperation(selector) ? this.expression(receiver, frame, date) : undefined;
    if (!left || args.length === 0) return left && operationColumn(selector, left);
    const right = this.expression(args[0], frame, date);
    return right && operationColumn(selector, left, right);
  }

  /** `:name lag: 3 months` is `name` on another date. */
  private shifted({ receiver, selector, args }: SendNode, frame: Layer, date: CalendarDate): Column | undefined {
    const offset = literalOffsetOf(args[0]);
    if (!offset || !this.session.guard(offset.unit).isIntact) return undefined;
    if (receiver?.type !== 'send' || !receiver.isIntension || receiver.args.length > 0) return undefined;
    const shifted = shiftDate(date, offset.count * (SHIFT_DIRECTIONS.get(selector) ?? 0), offset.unit);
    return shifted && this.name(receiver, frame, shifted);
  }

  private name({ receiver, selector, isIntension }: SendNode, frame: Layer, date: CalendarDate): Column | undefined {
    const self = this.receiverOf(receiver, frame);
    const binding = self === undefined ? undefined : this.session.site(selector).resolve(self);
    if (!binding) return undefined;
    const { member, holder } = binding;
    if (member instanceof Constant) return isIntension ? undefined : constantColumn(member.value);
    if (member instanceof SlotMember) return this.slot(member, binding, date);
    if (!(member instanceof Method)) return undefined;
    const { code, scope } = member.block;
    const view = holder instanceof Layer ? undefined : (member.owner as VClass);
    return this.body(code.node, new Layer(code.shape, NO_SLOTS, holder, view, self, scope), date)?.value;
  }

  private receiverOf(receiver: Expression | undefined, frame: Layer): Value {
    if (!receiver) return frame;
    if (receiver.type !== 'magic') return undefined;
    if (receiver.word === 'global') return this.session.global;
    return receiver.word === 'self' ? frame.self : receiver.word === 'my' ? frame.my : undefined;
  }

  private slot(member: SlotMember, { holder }: Binding, date: CalendarDate): Column | undefined {
    const locals = this.locals.get(holder);
    if (locals) return locals[member.slot];
    const depth = this.chain.indexOf(holder);
    const asOf = member instanceof Property && member.isTimeVarying ? date : undefined;
    const key = `${depth} ${member.slot} ${asOf}`;
    if (depth < 0)
      return constantColumn(this.session.asOf(date, () => member.invoke(this.session, holder, holder, [])));
    if (!this.slots.has(key)) {
      const isStored = holder instanceof Instance && asOf === undefined && member.slot >= holder.cls.firstColumnSlot;
      const { slot } = member;
      const column = isStored ? storedColumn(holder.cls.column(slot), depth, slot) : slotColumn(depth, slot, asOf);
      this.slots.set(key, sharedColumn(column));
    }
    return this.slots.get(key);
  }
}
