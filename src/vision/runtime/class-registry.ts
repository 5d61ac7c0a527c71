import { VBlock } from './blocks';
import { VList } from './collections';
import { Instance, Layer } from './objects';
import type { VClass } from './protocols';
import { TimeSeries } from './time-series';
import { type Value, VDate, VInteger, VSelector, VString } from './values';

const COMMON = [
  'Double',
  'Integer',
  'Undefined',
  'TRUE',
  'FALSE',
  'String',
  'List',
  'TimeSeries',
  'Date',
  'Block',
] as const;
type CommonClasses = Record<(typeof COMMON)[number], VClass>;

/** The classes of a session, and the class of each of its objects. */
export class ClassRegistry {
  /** Every class, in order of creation. */
  readonly classes: VClass[] = [];
  /** True while libraries are installed. What is defined meanwhile is built in. */
  isStarting = true;
  private readonly builtIn = new Map<string, VClass>();
  private common: CommonClasses | undefined;

  register(cls: VClass): VClass {
    cls.isBuiltIn = this.isStarting;
    if (cls.isBuiltIn) this.builtIn.set(cls.name, cls);
    this.classes.push(cls);
    return cls;
  }

  protected finishStarting(): void {
    this.isStarting = false;
    for (const cls of this.classes) cls.firstColumnSlot = Math.min(cls.firstColumnSlot, cls.slotCount);
  }

  /** The built-in class of that name, even where a program has given the name to a class of its own. */
  builtInClass(name: string): VClass {
    const cls = this.builtIn.get(name);
    if (!cls) throw new TypeError(`There is no built-in class ${name}`);
    return cls;
  }

  /** The newest class of that name. */
  findClass(name: string): VClass | undefined {
    return this.classes.findLast((cls) => cls.name === name);
  }

  /** The class at which the search for a message starts, once the object's extensions are passed. */
  classOf(value: Value): VClass {
    let inner = value;
    for (; inner instanceof Layer; inner = inner.base) if (inner.view) return inner.view;
    return this.classOfCore(inner);
  }

  classOfCore(value: Exclude<Value, Layer>): VClass {
    return value instanceof Instance ? value.cls : this.classOfPrimitive(value);
  }

  classOfPrimitive(value: Exclude<Value, Layer | Instance>): VClass {
    const common = (this.common ??= this.findCommonClasses());
    if (typeof value === 'number') return common.Double;
    if (value === undefined) return common.Undefined;
    if (typeof value === 'boolean') return value ? common.TRUE : common.FALSE;
    if (value instanceof VInteger) return common.Integer;
    if (value instanceof VString && !(value instanceof VSelector)) return common.String;
    if (value instanceof VList) return common.List;
    if (value instanceof TimeSeries) return common.TimeSeries;
    if (value instanceof VDate) return common.Date;
    return value instanceof VBlock ? common.Block : this.builtInClass(value.className);
  }

  private findCommonClasses(): CommonClasses {
    return Object.fromEntries(COMMON.map((name) => [name, this.builtInClass(name)])) as CommonClasses;
  }
}
