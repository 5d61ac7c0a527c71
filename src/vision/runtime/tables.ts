import type { Session } from '../session';
import { callNative, Member, type MemberKind } from './members';
import { Instance } from './objects';
import type { VClass } from './protocols';
import { defineClass, defineMember, defineProperty } from './schema';
import type { TimeSeries } from './time-series';
import { NA, type Value } from './values';

/** A piece of a library. The parts of a library are installed in order as a session starts. */
export type LibraryPart = (session: Session) => void;

/** Arguments arrive as they were sent, extensions included: read them with `numberOf`, `textOf` and the like. */
export type Run<Self, Result = Value> = (session: Session, self: Self, ...args: Value[]) => Result;

/** Messages by selector, each with a one-line description. */
export type Table<Self, Result = Value> = Readonly<
  Record<string, readonly [description: string, run: Run<Self, Result>]>
>;

/** A message written in TypeScript. */
export class Native extends Member {
  protected readonly run: Run<Value>;
  private readonly needsPrimitive: boolean;

  constructor(name: string, owner: VClass, run: Run<Value>) {
    super(name, owner);
    this.run = run;
    this.needsPrimitive = owner.isPrimitive;
  }

  get kind(): MemberKind {
    return 'primitive';
  }

  /** A subclass may have an `invoke` of its own. */
  override get directRun(): Run<Value> | undefined {
    return this.constructor === Native || this.takesWhole ? this.run : undefined;
  }

  invoke(session: Session, _self: Value, holder: Value, args: Value[]): Value {
    // An abstract class such as Number has a plain default instance, which its messages cannot work on.
    return this.needsPrimitive && holder instanceof Instance ? NA : callNative(this.run, session, holder, args);
  }
}

class WholeNative extends Native {
  override get takesWhole(): boolean {
    return true;
  }

  override invoke(session: Session, self: Value, _holder: Value, args: Value[]): Value {
    return callNative(this.run, session, self, args);
  }
}

class Command extends Native {
  override invoke(session: Session, self: Value, holder: Value, args: Value[]): Value {
    session.willChange();
    return super.invoke(session, self, holder, args);
  }
}

class NativeSeries extends Native {
  override get kind(): MemberKind {
    return 'time-varying';
  }

  override invoke(session: Session, _self: Value, holder: Value): Value {
    return (this.run(session, holder) as TimeSeries).asOf(session.date);
  }

  override intension(session: Session, _self: Value, holder: Value): Value {
    return this.run(session, holder);
  }
}

function part<Self>(Kind: typeof Native, className: string, table: Table<Self>): LibraryPart {
  return (session) => {
    const cls = session.builtInClass(className);
    for (const selector in table) {
      const [description, run] = table[selector];
      defineMember(session, new Kind(selector, cls, run as Run<Value>), description);
    }
  };
}

/** Messages of a built-in class. `self` is the receiver without its extensions. */
export function messages<Self>(className: string, table: Table<Self>): LibraryPart {
  return part(Native, className, table);
}

/** Messages whose `self` keeps its extensions, as it must to run a block on it or to send it further messages. */
export function wholeMessages(className: string, table: Table<Value>): LibraryPart {
  return part(WholeNative, className, table);
}

/** Messages that change lasting state or write files. Read-only work refuses them. */
export function commands<Self>(className: string, table: Table<Self>): LibraryPart {
  return part(Command, className, table);
}

/** Time-varying properties whose series the host supplies: `name` is its value at `^date`, and `:name` is the series. */
export function seriesMessages<Self>(className: string, table: Table<Self, TimeSeries>): LibraryPart {
  return part(NativeSeries, className, table);
}

export interface ClassDefinition {
  readonly name: string;
  readonly parent: string;
  readonly description: string;
  /** Descriptions by property name. */
  readonly fixed?: Readonly<Record<string, string>>;
  readonly timeVarying?: Readonly<Record<string, string>>;
  /** Makes the default instance, if a plain `Instance` will not do. A `Primitive` makes it a class of primitives. */
  readonly makeDefault?: (cls: VClass, session: Session) => Value;
  /** Leaves its name out of CoreWorkspace. */
  readonly isHidden?: boolean;
}

/** Built-in classes, parents first. Each gets its name, its `isName` test and, beneath Entity, a naming dictionary. */
export function classes(...definitions: ClassDefinition[]): LibraryPart {
  return (session) => {
    for (const { name, parent, fixed = {}, timeVarying = {}, ...options } of definitions) {
      const cls = defineClass(session, name, session.builtInClass(parent), options);
      for (const property in fixed) defineProperty(session, cls, property, false, fixed[property]);
      for (const property in timeVarying) defineProperty(session, cls, property, true, timeVarying[property]);
    }
  };
}
