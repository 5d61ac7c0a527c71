import { MAX_INHERITANCE_DEPTH } from '../limits';
import type { Session } from '../session';
import { Dictionary } from './collections';
import { limitError } from './errors';
import { copyDefaults, GLOBAL_INITIALIZER, nameEntity, Slot } from './instances';
import { Constant, type Member, Property } from './members';
import { Instance } from './objects';
import { type Protocol, VClass } from './protocols';
import type { ClassDefinition } from './tables';
import { Primitive, type Value, VString } from './values';

/** Adds a message to its class or layer, in place of any of that name. */
export function defineMember<Defined extends Member>(session: Session, member: Defined, description = ''): Defined {
  member.description = description;
  member.isBuiltIn = session.isStarting;
  if (!session.isStarting) session.willRedefine(member.owner, member.name);
  return member.owner.define(member);
}

export function defineConstant(session: Session, owner: Protocol, name: string, value: Value, description = ''): void {
  defineMember(session, new Constant(name, owner, value), description);
}

/** Defining a property again keeps it, with its values. */
export function defineProperty(
  session: Session,
  cls: VClass,
  name: string,
  isTimeVarying: boolean,
  description = '',
): Property {
  const known = cls.members.get(name);
  if (known instanceof Property && known.isTimeVarying === isTimeVarying) return known;
  session.willChange();
  return defineMember(session, new Property(name, cls, isTimeVarying), description);
}

export function newDictionary(session: Session): Dictionary {
  return new Dictionary(session.builtInClass('Dictionary'));
}

type ClassOptions = Partial<Pick<ClassDefinition, 'description' | 'makeDefault' | 'isHidden'>>;

/** Makes a class with its default instance, its name, its `isName` test and, for entities, its naming dictionary. */
export function defineClass(session: Session, name: string, parent: VClass, options: ClassOptions = {}): VClass {
  session.willChange();
  if (parent.lineage().length > MAX_INHERITANCE_DEPTH)
    throw limitError('Subclasses passed', MAX_INHERITANCE_DEPTH, 'levels');
  const cls = session.register(new VClass(name, parent));
  cls.description = options.description ?? '';
  cls.defaultInstance = options.makeDefault ? options.makeDefault(cls, session) : blankInstance(cls);
  if (cls.defaultInstance instanceof Primitive) cls.isPrimitive = true;
  if (cls.defaultInstance instanceof Instance && !cls.isPrimitive) prepareDefault(session, cls.defaultInstance, parent);
  if (parent.named) addNamingDictionary(session, cls);
  if (!options.isHidden) publishClass(session, cls);
  return cls;
}

function prepareDefault(session: Session, instance: Instance, parent: VClass): void {
  instance.write(Slot.code, new VString('Default'));
  copyDefaults(instance, parent);
  if (parent.lookup(GLOBAL_INITIALIZER)) session.send(instance, GLOBAL_INITIALIZER);
}

export function blankInstance(cls: VClass): Instance {
  return cls.isDictionary ? new Dictionary(cls) : new Instance(cls, new Array<Value>(cls.slotCount));
}

export function publishClass(session: Session, cls: VClass): void {
  const { name } = cls;
  const test = `Whether the object is of class ${name}.`;
  defineConstant(session, session.builtInClass('CoreWorkspace'), name, cls.defaultInstance, cls.description);
  defineConstant(session, session.builtInClass('Object'), `is${name}`, false, test);
  defineConstant(session, cls, `is${name}`, true, test);
}

/** Pass a `Dictionary` of your own to replace the one that the class has. */
export function addNamingDictionary(session: Session, cls: VClass, named = newDictionary(session)): void {
  named.isNaming = true;
  cls.named = named;
  session.named.set(cls.name, named);
  nameEntity(cls.defaultInstance as Instance, new VString('Default'));
}
