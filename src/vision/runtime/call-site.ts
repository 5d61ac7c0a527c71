import type { Session } from '../session';
import type { Span } from '../syntax/tree';
import type { Dictionary } from './collections';
import { BoundMethod } from './intensions';
import { Constant, type Member, Property, Variable } from './members';
import { reportMissingSelector } from './missing-selector';
import { Instance, Layer } from './objects';
import type { Protocol, VClass } from './protocols';
import { NA, type Value } from './values';

/** A member, with the layer or bare object at which it was found. */
export interface Binding {
  readonly member: Member;
  readonly holder: Value;
}

/** One place from which a message is sent. It remembers what the last few protocols answered. */
export class CallSite {
  readonly session: Session;
  readonly selector: string;
  /** Absent for messages sent from TypeScript. */
  readonly origin: { readonly source: string; readonly span: Span } | undefined;
  private stamp0 = 0;
  private stamp1 = 0;
  private stamp2 = 0;
  private stamp3 = 0;
  private member0: Member | undefined;
  private member1: Member | undefined;
  private member2: Member | undefined;
  private member3: Member | undefined;

  constructor(session: Session, selector: string, origin?: CallSite['origin']) {
    this.session = session;
    this.selector = selector;
    this.origin = origin;
  }

  /** `resolve` and `invoke` in one, without allocating: nearly all of a program's time passes through here. */
  send(receiver: Value, args: Value[]): Value {
    const { session } = this;
    let holder = receiver;
    let view: VClass | undefined;
    while (holder instanceof Layer) {
      const member = holder.shape.isEmpty ? undefined : this.find(holder.shape);
      if (member !== undefined) return member.invoke(session, receiver, holder, args);
      view = holder.view;
      holder = holder.base;
    }
    const cls = view ?? session.classOfCore(holder);
    if (cls.isDictionary && this.isEntry(holder, cls)) return (holder as Dictionary).get(this.selector);
    const member = this.find(cls);
    return member === undefined ? this.fail(receiver) : member.invoke(session, receiver, holder, args);
  }

  /** `receiver :selector`. */
  intension(receiver: Value, args: Value[]): Value {
    const binding = this.resolve(receiver);
    return binding ? binding.member.intension(this.session, receiver, binding.holder, args) : this.fail(receiver);
  }

  /** `receiver :selector <- value`, without making a cell. */
  assign(receiver: Value, value: Value): Value {
    const binding = this.resolve(receiver);
    if (!binding) return this.fail(receiver);
    const { member, holder } = binding;
    const isSlot = member instanceof Variable || (member instanceof Property && !member.isTimeVarying);
    if (isSlot && (holder instanceof Instance || holder instanceof Layer)) {
      this.session.willChange(holder);
      holder.write(member.slot, value);
      return value;
    }
    const target = member.intension(this.session, receiver, holder, []);
    if (!(member instanceof Constant || target instanceof BoundMethod)) return this.session.send(target, '<-', value);
    this.session.warnAt(this, () => ({
      kind: 'warning',
      message: `'${this.selector}' Is Not a Variable or Property, So It Cannot Be Assigned`,
    }));
    return NA;
  }

  /** Finds the member for `receiver`, after passing over `skip` definitions. */
  resolve(receiver: Value, skip = 0): Binding | undefined {
    let holder = receiver;
    let view: VClass | undefined;
    let toSkip = skip;
    while (holder instanceof Layer) {
      const member = holder.shape.isEmpty ? undefined : this.find(holder.shape);
      if (member !== undefined && toSkip-- === 0) return { member, holder };
      view = holder.view;
      holder = holder.base;
    }
    const cls = view ?? this.session.classOfCore(holder);
    if (cls.isDictionary && this.isEntry(holder, cls)) {
      return { member: new Constant(this.selector, cls, (holder as Dictionary).get(this.selector)), holder };
    }
    let member = this.find(cls);
    for (; member && toSkip > 0; toSkip--) member = (member.owner as VClass).parent?.lookup(this.selector);
    return member && { member, holder };
  }

  fail(receiver: Value): Value {
    reportMissingSelector(this, receiver);
    return NA;
  }

  private isEntry(holder: Value, cls: VClass): boolean {
    return (holder as Dictionary).cls === cls && (holder as Dictionary).has(this.selector);
  }

  private find(protocol: Protocol): Member | undefined {
    const { stamp } = protocol;
    if (stamp === this.stamp0) return this.member0;
    if (stamp === this.stamp1) return this.member1;
    if (stamp === this.stamp2) return this.member2;
    return stamp === this.stamp3 ? this.member3 : this.learn(protocol);
  }

  private learn(protocol: Protocol): Member | undefined {
    this.stamp3 = this.stamp2;
    this.member3 = this.member2;
    this.stamp2 = this.stamp1;
    this.member2 = this.member1;
    this.stamp1 = this.stamp0;
    this.member1 = this.member0;
    this.stamp0 = protocol.stamp;
    return (this.member0 = protocol.lookup(this.selector));
  }
}
