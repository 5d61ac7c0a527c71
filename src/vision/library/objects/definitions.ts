import { VBlock } from '../../runtime/blocks';
import { Dictionary } from '../../runtime/collections';
import { coreOf, textOf } from '../../runtime/conversions';
import { instancesOf } from '../../runtime/instances';
import { Method, type Property } from '../../runtime/members';
import { core, Instance, Layer } from '../../runtime/objects';
import { type Protocol, Shape, VClass, VIEW_SHAPE } from '../../runtime/protocols';
import { defineClass, defineConstant, defineMember, defineProperty } from '../../runtime/schema';
import { type Run, wholeMessages } from '../../runtime/tables';
import { EARLIEST_DATE, type Value } from '../../runtime/values';
import type { Session } from '../../session';
import { emptyLike } from '../collections/elements';
import { asSelf } from './basics';

/** Where a definition sent to `receiver` goes: a top-level layer, a dictionary's class of its own, or its class. */
function ownerFor(session: Session, receiver: Value): Protocol {
  if (receiver instanceof Layer && receiver.shape !== VIEW_SHAPE && !receiver.view) return receiver.shape;
  if (receiver instanceof Dictionary && receiver.cls.defaultInstance !== receiver) {
    session.willChange();
    receiver.cls = defineClass(session, receiver.cls.name, receiver.cls, {
      isHidden: true,
      makeDefault: () => receiver,
    });
  }
  return session.classOf(receiver);
}

/** Runs `define` with the name that the first argument gives, and answers the receiver. */
function named(define: (session: Session, self: Value, name: string, value: Value) => void): Run<Value> {
  return (session, self, selector, value) => {
    const name = textOf(selector);
    if (!name) return session.warn('A Message Must Be Named by a String or Selector');
    session.willChange();
    define(session, self, name, value);
    return self;
  };
}

function addProperty(session: Session, self: Value, name: string, isTimeVarying: boolean): Property | undefined {
  const owner = ownerFor(session, self);
  if (owner instanceof Shape && !isTimeVarying) {
    owner.declare(name);
    return undefined;
  }
  const cls = session.classOf(self);
  if (cls.isPrimitive) return session.warn(`Instances of ${cls.name} Cannot Have Properties`);
  // As in Vision, a property that is defined again starts empty. The built-in classes rely on theirs.
  if (cls.members.get(name)?.isBuiltIn === false) deleteMessage(session, self, name);
  return defineProperty(session, cls, name, isTimeVarying);
}

/** Gives the value to every instance, and to those that `createInstance` makes from now on. */
function setDefault(property: Property | undefined, value: Value): void {
  if (!property) return;
  const cls = property.owner as VClass;
  if (!cls.initialized.includes(property)) cls.initialized.push(property);
  for (const instance of [...cls.family().map((member) => member.defaultInstance), ...instancesOf(cls)]) {
    if (!(instance instanceof Instance)) continue;
    if (property.isTimeVarying) property.series(instance).put(EARLIEST_DATE, value);
    else property.set(instance, value);
  }
}

function defineMethod(session: Session, self: Value, argument: Value): Value {
  const block = coreOf(textOf(argument) === undefined ? argument : session.send(argument, 'evaluate'), VBlock);
  const selector = block?.code.node.selector;
  if (!block || selector === undefined)
    return session.warn('A Method Needs a Header That Names It, as in [ | name | ]');
  defineMember(session, new Method(selector, ownerFor(session, self), block));
  return self;
}

function deleteMessage(session: Session, self: Value, name: string): void {
  const owner = ownerFor(session, self);
  session.willRedefine(owner, name);
  if (owner instanceof VClass) owner.initialized = owner.initialized.filter((property) => property.name !== name);
  if (!owner.remove(name) && self instanceof Dictionary) self.delete(name);
}

function createSubclass(session: Session, self: Value, nameArgument?: Value, home?: Value): Value {
  const parent = session.classOf(self);
  const name = textOf(nameArgument);
  const model = parent.isPrimitive ? core(emptyLike(self) ?? self) : undefined;
  const makeDefault = model === undefined ? undefined : (cls: VClass) => cls.viewOf(model);
  if (!name) return defineClass(session, parent.name, parent, { isHidden: true, makeDefault }).defaultInstance;
  const cls = defineClass(session, name, parent, { isHidden: home !== undefined, makeDefault });
  session.send(cls.defaultInstance, 'initializeLocalAttributes');
  if (home !== undefined) {
    defineConstant(session, session.builtInClass('Object'), `is${name}`, false);
    defineConstant(session, cls, `is${name}`, true);
    session.send(home, 'define:toBe:', nameArgument, cls.defaultInstance);
  }
  return cls.defaultInstance;
}

const defineSeries = named((session, self, name) => addProperty(session, self, name, true));

export const definitions = wholeMessages('Object', {
  'createSubclass:': ['Makes a subclass with that name, and answers its default instance.', createSubclass],
  'createSubclass:at:': ['Makes a subclass whose name is a message of the second argument.', createSubclass],
  createSubclass: ['Makes a subclass without a name of its own.', createSubclass],
  'specializeAs:': ['The same as createSubclass:.', createSubclass],
  'specializeAs:at:': ['The same as createSubclass:at:.', createSubclass],
  specialized: ['The same as createSubclass.', createSubclass],
  'defineFixedProperty:': [
    'Gives the class a property that holds one value for all dates.',
    named((session, self, name) => addProperty(session, self, name, false)),
  ],
  'defineFixedProperty:withDefault:': [
    'Gives the class a fixed property, with a value for existing and created instances.',
    named((session, self, name, value) => setDefault(addProperty(session, self, name, false), value)),
  ],
  'define:': ['Gives the class a time-varying property.', defineSeries],
  'defineProperty:': ['The same as define:.', defineSeries],
  'define:withDefault:': [
    'Gives the class a time-varying property, with a value at the earliest date.',
    named((session, self, name, value) => setDefault(addProperty(session, self, name, true), value)),
  ],
  'define:toBe:': [
    'Gives the class a constant.',
    named((session, self, name, value) => {
      if (self instanceof Dictionary && self.cls.defaultInstance !== self) self.set(name, value);
      else defineConstant(session, ownerFor(session, self), name, value);
    }),
  ],
  'defineAsMessage:': [
    'Gives the class a constant that answers the receiver.',
    named((session, self, name) => defineConstant(session, session.classOf(self), name, asSelf(self))),
  ],
  'defineMethod:': [
    'Gives the class the method that the header of the block names. The block may be given as text.',
    defineMethod,
  ],
  'deleteMessage:': ['Removes a message from the class.', named(deleteMessage)],
  'inheritsFrom:': [
    'Whether its class is that of the argument or lies beneath it.',
    (session, self, other) => session.classOf(self).inheritsFrom(session.classOf(other)),
  ],
  'isSuperClassOf:': [
    'Whether its class is that of the argument or lies above it.',
    (session, self, other) => session.classOf(other).inheritsFrom(session.classOf(self)),
  ],
});
