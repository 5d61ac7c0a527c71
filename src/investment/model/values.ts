import type { CalendarDate } from '../../calendar/date';
import {
  core,
  coreOf,
  EARLIEST_DATE,
  IndexedList,
  Instance,
  instancesOf,
  isDefaultInstance,
  isNA,
  numberOf,
  Property,
  textOf,
  type TimeSeries,
  type Value,
  type VClass,
  VList,
  VString,
} from '../../vision';
import { PresetProperty } from './preset-property';
import { copyDefaults } from '../../vision/runtime/instances';

export { dateValue } from '../../vision/library/dates/reading';

export const stringOf = (text: string | undefined): VString | undefined =>
  text === undefined ? undefined : new VString(text);

/** NaN stands for NA, so that arithmetic can run to its end before `double` looks at it. */
export const amountOf = (value: Value): number => numberOf(value) ?? NaN;

/** The instance beneath all extensions, unless it is a default one. */
export function realInstance(value: Value): Instance | undefined {
  const instance = coreOf(value, Instance);
  return instance && !isDefaultInstance(instance) ? instance : undefined;
}

/** An instance with its defaults, which its class does not list: it lives only as long as its owner holds it. */
export function unlistedInstance(cls: VClass): Instance {
  const instance = new Instance(cls);
  copyDefaults(instance, cls);
  return instance;
}

/** The entity of that name, as written or in upper case. */
export function findNamed(cls: VClass, id: string | undefined): Instance | undefined {
  return id === undefined ? undefined : coreOf(cls.named?.find(id), Instance);
}

/** An entity of the class, given as itself or by name. */
export function entityFrom(cls: VClass, value: Value): Instance | undefined {
  const instance = coreOf(value, Instance);
  return instance?.cls.inheritsFrom(cls) ? instance : findNamed(cls, textOf(value));
}

/** The elements of a List or IndexedList. Anything else but NA is a list of one. */
export function elementsOf(value: Value): Value[] {
  const inner = core(value);
  if (inner instanceof VList) return inner.items;
  if (inner instanceof IndexedList) return inner.entries().map((entry) => entry.value);
  return isNA(inner) ? [] : [value];
}

export function instancesIn(value: Value): Instance[] {
  return elementsOf(value).flatMap((element) => coreOf(element, Instance) ?? []);
}

/** An IndexedList in which each member is its own key. */
export function indexedListOf(members: Iterable<Instance>): IndexedList {
  const list = new IndexedList();
  for (const member of members) list.set(member, member);
  return list;
}

export function pointsOf(series: TimeSeries | undefined): { date: CalendarDate; value: Value }[] {
  if (!series) return [];
  const { points } = series;
  return Array.from({ length: points.length }, (_, index) => ({
    date: points.dateAt(index),
    value: points.valueAt(index),
  }));
}

/** The date of the point that is in effect on `date`. */
export function effectiveDate(series: TimeSeries | undefined, date: CalendarDate): CalendarDate | undefined {
  const index = series?.points.indexAsOf(date) ?? -1;
  return index < 0 ? undefined : series?.points.dateAt(index);
}

/** The value of a fixed property, or that of a time-varying one on `date`. */
export function readProperty(property: Property, instance: Instance, date: CalendarDate): Value {
  if (!property.isTimeVarying) return property.get(instance);
  return property instanceof PresetProperty ? property.asOf(instance, date) : property.series(instance).asOf(date);
}

export function writeProperty(property: Property, instance: Instance, date: CalendarDate, value: Value): void {
  if (property.isTimeVarying) property.series(instance).put(date, value);
  else property.set(instance, value);
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Its own and inherited properties, the nearest first. */
export function propertiesOf(cls: VClass): Property[] {
  return cls.lineage().flatMap(({ members }) => [...members.values()].filter((member) => member instanceof Property));
}

/** Gives the value to new instances, and to existing ones that have none. */
export function setDefault(property: Property, value: Value): void {
  const owner = property.owner as VClass;
  const defaults = owner.family().map((cls) => cls.defaultInstance as Instance);
  for (const instance of [...defaults, ...instancesOf(owner)]) {
    const isDefault = instance === instance.cls.defaultInstance;
    if (!property.isTimeVarying) property.set(instance, isDefault ? value : (property.get(instance) ?? value));
    else if (isDefault || property.series(instance).indexOn(EARLIEST_DATE) < 0)
      property.series(instance).put(EARLIEST_DATE, value);
  }
  if (!owner.initialized.includes(property)) owner.initialized.push(property);
}
