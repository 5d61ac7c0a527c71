import { VBlock } from '../../runtime/blocks';
import { VList } from '../../runtime/collections';
import { coreOf, textOf } from '../../runtime/conversions';
import {
  aliasesOf,
  createInstance,
  deleteAlias,
  GLOBAL_INITIALIZER,
  instancesOf,
  listedInstance,
  nameEntity,
  newInstance,
  Slot,
} from '../../runtime/instances';
import { core, Instance } from '../../runtime/objects';
import type { VClass } from '../../runtime/protocols';
import { blankInstance } from '../../runtime/schema';
import { type Run, wholeMessages } from '../../runtime/tables';
import { TimeSeries } from '../../runtime/time-series';
import { type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { emptyLike, isCollection } from '../collections/elements';
import { asSelf } from './basics';

/** The collections made from one by `clusterNew`, itself first. It only serves `instanceList`. */
const clusters = new WeakMap<object, Value[]>();

function makeNew(session: Session, self: Value): Value {
  const cls = session.classOf(self);
  const empty = emptyLike(self);
  // An instance of a program's subclass of a collection is a plain collection, seen as one of that class.
  if (empty) return cls.isBuiltIn ? empty : cls.viewOf(empty);
  if (cls.isPrimitive) return self;
  // A dictionary that was given messages of its own has a class of its own, named as its parent is.
  if (cls.isDictionary) return blankInstance(cls.name === cls.parent?.name ? cls.parent : cls);
  const instance = newInstance(session, cls);
  session.send(instance, GLOBAL_INITIALIZER);
  return instance;
}

function deleteInstance(session: Session, self: Value): boolean {
  const instance = core(self);
  if (!(instance instanceof Instance)) return false;
  session.willChange();
  const index = instance.cls.instances.indexOf(instance);
  if (index < 0) return false;
  session.tick(index);
  instance.cls.instances.splice(index, 1);
  for (const alias of aliasesOf(instance)) deleteAlias(instance, alias);
  return true;
}

function clusterNew(session: Session, self: Value): Value {
  const made = makeNew(session, self);
  const model = core(self);
  if (isCollection(model) && isCollection(made) && !session.isReadOnly) {
    const cluster = clusters.get(model) ?? [model];
    cluster.push(made);
    clusters.set(model, cluster).set(made, cluster);
  }
  return made;
}

function create(session: Session, self: Value, code?: Value): Value {
  const cls = session.classOf(self);
  if (cls.isPrimitive || cls.isDictionary) return makeNew(session, self);
  if (code === undefined || cls.lookup('initializeKeys:')?.isBuiltIn) return createInstance(session, cls, core(code));
  const instance = listedInstance(cls);
  session.send(instance, 'initializeKeys:', code);
  return createInstance(session, cls, instance.read(Slot.code), instance);
}

function newAs(session: Session, self: Value, code: Value): Value {
  const made = makeNew(session, self);
  if (!(made instanceof Instance)) return made;
  const inner = core(code);
  if (made.cls.named && inner instanceof VString) nameEntity(made, inner);
  else made.write(Slot.code, inner);
  return made;
}

/** The default instance, then all others in order of creation, each seen as an instance of `cls`. */
function instanceList(cls: VClass): Value[] {
  const defaults = cls
    .family()
    .flatMap(({ defaultInstance }) => (defaultInstance instanceof Instance ? defaultInstance : []));
  const all = defaults.concat(instancesOf(cls));
  if (defaults.length > 1) all.sort((left, right) => left.born - right.born);
  return all.map((instance) => (instance.cls === cls ? instance : cls.viewOf(instance)));
}

/** What `[ :name ]` or `"name"` stands for on `self`. */
function intensionOf(session: Session, self: Value, property: Value): Value {
  return coreOf(property, VBlock)?.sendTo(self) ?? session.site(textOf(property) ?? '').intension(self, []);
}

/** `onSeries` is the message that stores the value in a time-varying property. */
function storing(onSeries: string): Run<Value> {
  return (session, self, property, value) => {
    const target = intensionOf(session, self, property);
    session.send(target, target instanceof TimeSeries ? onSeries : '<-', asSelf(value));
    return self;
  };
}

export const instanceMessages = wholeMessages('Object', {
  new: ['A new instance of the class, with all its properties NA.', makeNew],
  basicNew: ['The same as new, for classes that redefine that.', makeNew],
  clusterNew: ['A new instance, which the instanceList of the receiver includes.', clusterNew],
  'newAs:': ['A new instance with that code.', newAs],
  createInstance: ['A new instance with the defaults of its class.', create],
  'createInstance:': ['A new instance with that code and the defaults of its class. An entity is named by it.', create],
  initialize: [
    'Run by createInstance. Sends initializeGlobalInstanceProperties and initializeLocalAttributes.',
    (session, self) => {
      session.send(self, GLOBAL_INITIALIZER);
      session.send(self, 'initializeLocalAttributes');
      return self;
    },
  ],
  delete: ['Takes it out of the lists and names of its class, and answers whether it was there.', deleteInstance],
  rdelete: ['The same as delete.', deleteInstance],
  [GLOBAL_INITIALIZER]: ['Redefine it to set up every instance, even those that new makes.', (_, self) => self],
  'initializeKeys:': [
    'Sets code. Redefine it to give the argument of createInstance: another meaning.',
    (session, self, code) => {
      session.site('code').assign(self, core(code));
      return self;
    },
  ],
  initializeLocalAttributes: ['Redefine it to set up each instance that createInstance makes.', (_, self) => self],
  defaultInstance: [
    'The instance that the name of its class stands for.',
    (session, self) => session.classOf(self).defaultInstance,
  ],
  masterList: [
    'The instances of the class and its subclasses, without default ones.',
    (session, self) => new VList(instancesOf(session.classOf(self))),
  ],
  instanceList: [
    'The instances of the class and its subclasses, default ones included.',
    (session, self) => {
      const inner = core(self);
      if (isCollection(inner)) return new VList([...(clusters.get(inner) ?? [inner])]);
      const cls = session.classOf(self);
      return new VList(cls.isPrimitive ? [inner] : instanceList(cls));
    },
  ],
  subclassList: [
    'The default instance of each class beneath its class.',
    (session, self) =>
      new VList(
        session
          .classOf(self)
          .family()
          .slice(1)
          .map((cls) => cls.defaultInstance),
      ),
  ],
  'setProperty:to:': [
    'Stores a value in the property that a name or a block such as [ :name ] gives.',
    storing('put:'),
  ],
  'updateTS:with:': ['Stores a value in a time-varying property at ^date, if it is a change.', storing('updateWith:')],
});
