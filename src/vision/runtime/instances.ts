import type { Session } from '../session';
import { Dictionary, VList } from './collections';
import { textOf } from './conversions';
import { checkSize } from './errors';
import { Instance, NO_SLOTS } from './objects';
import type { VClass } from './protocols';
import type { TimeSeries } from './time-series';
import { EARLIEST_DATE, type Value, VString } from './values';

/** The slots of the properties of Object and Entity, which are defined first and in this order. */
export const Slot = { code: 0, name: 1, shortName: 2, sortCode: 3, numericCode: 4, addedAliases: 5 } as const;

/** Sent to every instance, default ones and those from `new` included. */
export const GLOBAL_INITIALIZER = 'initializeGlobalInstanceProperties';

/** A blank instance that is going to stay in the list of its class. */
export function listedInstance(cls: VClass): Instance {
  return new Instance(cls, NO_SLOTS, cls.rowCount++);
}

/** `cls new`: an instance with all its properties NA. Pass `made` to list an object of your own subclass. */
export function newInstance(session: Session, cls: VClass, made?: Instance): Instance {
  session.willChange();
  checkSize(cls.instances.length + 1);
  const instance = made ?? (cls.isDictionary ? new Dictionary(cls) : listedInstance(cls));
  cls.instances.push(instance);
  return instance;
}

/** `cls createInstance: code`: applies the defaults, names an entity and runs the initializing methods. */
export function createInstance(session: Session, cls: VClass, code?: Value, made?: Instance): Instance {
  const instance = newInstance(session, cls, made);
  if (code !== undefined) instance.write(Slot.code, code);
  if (cls.named && code instanceof VString) nameEntity(instance, code);
  copyDefaults(instance, cls);
  session.send(instance, 'initialize');
  return instance;
}

/** Gives an entity its code and first names, and enters it in the naming dictionary of its class. */
export function nameEntity(entity: Instance, code: VString): void {
  for (let slot = Slot.code; slot <= Slot.sortCode; slot++) entity.write(slot, code);
  entity.cls.named?.set(code.text, entity);
}

/** Copies the properties that have defaults from the default instance of `cls`. */
export function copyDefaults(instance: Instance, cls: VClass): void {
  const model = cls.defaultInstance;
  if (!(model instanceof Instance)) return;
  for (let owner: VClass | undefined = cls; owner; owner = owner.parent) {
    for (const property of owner.initialized) {
      const stored = property.get(model);
      if (!property.isTimeVarying) property.set(instance, stored);
      else if (stored) property.series(instance).put(EARLIEST_DATE, (stored as TimeSeries).asOf(EARLIEST_DATE));
    }
  }
}

export function codeOf(instance: Instance): string | undefined {
  return textOf(instance.slots[Slot.code]);
}

export function isDefaultInstance(instance: Instance): boolean {
  return instance.cls.defaultInstance === instance;
}

/** `masterList`: the instances of the class and its subclasses in order of creation, without default ones. */
export function instancesOf(cls: VClass): Instance[] {
  const family = cls.family();
  const lists = family.map((member) => member.instances).filter((list) => list.length > 0);
  const made = ([] as Instance[]).concat(...lists);
  if (lists.length > 1) made.sort((left, right) => left.born - right.born);
  return family.reduce((all, member) => (member.hostInstances ? all.concat(member.hostInstances()) : all), made);
}

/** Names an entity in the dictionary of its class. The name leaves any entity that had it. */
export function addAlias(entity: Instance, alias: string): void {
  entity.cls.named?.set(alias, entity);
  if (alias === codeOf(entity) || addedAliases(entity).includes(alias)) return;
  const added = entity.slots[Slot.addedAliases];
  if (added instanceof VList) added.append(new VString(alias));
  else entity.write(Slot.addedAliases, new VList([new VString(alias)]));
}

export function deleteAlias(entity: Instance, alias: string): void {
  const { named } = entity.cls;
  if (named?.get(alias) === entity) named.delete(alias);
}

/** The names that find the entity now. */
export function aliasesOf(entity: Instance): string[] {
  const candidates = new Set([codeOf(entity) ?? '', ...addedAliases(entity)]);
  return [...candidates].filter((alias) => entity.cls.named?.get(alias) === entity);
}

function addedAliases(entity: Instance): string[] {
  const added = entity.slots[Slot.addedAliases];
  return added instanceof VList ? added.items.map((alias) => textOf(alias) ?? '') : [];
}
