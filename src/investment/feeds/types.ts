import {
  coreOf,
  Dictionary,
  EARLIEST_DATE,
  Instance,
  newDictionary,
  type Property,
  TimeSeries,
  type Value,
  type VClass,
} from '../../vision';
import type { Model } from '../model/model';
import type { PresetProperty } from '../model/preset-property';
import { propertiesOf } from '../model/values';

/** The types of the properties that the language itself defines. */
const LANGUAGE_TYPES: Readonly<Record<string, string>> = {
  name: 'String',
  shortName: 'String',
  sortCode: 'String',
  numericCode: 'String',
  lowerBound: 'Double',
  upperBound: 'Double',
};

/** Kept in the default instance of the property's class, by the property's name. */
function declaredTypes(model: Model, owner: VClass): Dictionary | undefined {
  const holder = owner.defaultInstance;
  return holder instanceof Instance ? coreOf(model.Object._propertyTypes.get(holder), Dictionary) : undefined;
}

export function declareType(model: Model, property: Property, type: VClass): void {
  const owner = property.owner as VClass;
  const types = declaredTypes(model, owner) ?? newDictionary(model.session);
  types.set(property.name, type.defaultInstance);
  model.Object._propertyTypes.set(owner.defaultInstance as Instance, types);
}

/** What a new instance starts with. */
export function defaultValueOf(property: Property): Value {
  const stored = property.get((property.owner as VClass).defaultInstance as Instance);
  return property.isTimeVarying && stored instanceof TimeSeries ? stored.asOf(EARLIEST_DATE) : stored;
}

/** The class of a property's values: as it was declared, or else that of its default. Undefined if any value will do. */
export function typeOf(model: Model, property: Property): VClass | undefined {
  const { session } = model;
  const declared = declaredTypes(model, property.owner as VClass)?.get(property.name);
  if (declared !== undefined) return session.classOf(declared);
  if (property.isBuiltIn) {
    const name = model.declarations.get(property as PresetProperty)?.type ?? LANGUAGE_TYPES[property.name];
    return name === undefined || name === 'Class' ? undefined : session.builtInClass(name);
  }
  const initial = defaultValueOf(property);
  return initial === undefined ? undefined : session.classOf(initial);
}

/** The property that leads to a record or bridge class: one of `owner`, or of the newest class that has one. */
export function linkTo(model: Model, target: VClass, owner?: VClass): Property | undefined {
  const isLink = (property: Property): boolean => typeOf(model, property) === target;
  if (owner) return propertiesOf(owner).find(isLink);
  const owners = model.session.classes.filter((cls) => cls.named ?? cls.inheritsFrom(model.Bridge.cls));
  return owners.flatMap((cls) => cls.properties).findLast(isLink);
}
