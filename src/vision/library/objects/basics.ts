import { force } from '../../runtime/blocks';
import { VList } from '../../runtime/collections';
import { isNA, textOf } from '../../runtime/conversions';
import { isEqual, isIdentical } from '../../runtime/identity';
import { isDefaultInstance } from '../../runtime/instances';
import { selectorsOf } from '../../runtime/missing-selector';
import { core, extend, Instance, Layer } from '../../runtime/objects';
import { VIEW_SHAPE } from '../../runtime/protocols';
import { messages, type Table, wholeMessages } from '../../runtime/tables';
import { EARLIEST_DATE, NA, type Value, VDate, VSelector, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { blockOf, withRepeats } from '../arguments';
import { isCollection, sizeOf } from '../collections/elements';

/** NA, the empty string, the earliest date, an empty collection or the default instance of a class. */
export function isDefault(value: Value): boolean {
  const inner = core(value);
  if (inner instanceof Instance) return isDefaultInstance(inner);
  if (inner instanceof VString) return inner.text === '';
  if (inner instanceof VDate) return inner.date === EARLIEST_DATE;
  return isCollection(inner) ? sizeOf(inner) === 0 : isNA(inner);
}

/** Removes extensions, but keeps a view that `super` or `instanceList` made. */
export function asSelf(value: Value): Value {
  let inner = value;
  while (inner instanceof Layer && inner.shape !== VIEW_SHAPE) inner = inner.base;
  return inner;
}

export function withoutTopLayer(session: Session, value: Value): Value {
  if (value instanceof Layer && value.shape !== VIEW_SHAPE) {
    const { base, view } = value;
    return view && view !== session.classOf(base) ? view.viewOf(core(base)) : base;
  }
  return session.classOf(value).parent?.viewOf(core(value));
}

/** One String for each class, so that `groupedBy: [ whatAmI ]` works. */
const classNames = new WeakMap<object, VString>();

function whatAmI(session: Session, self: Value): VString {
  const cls = session.classOf(self);
  let name = classNames.get(cls);
  if (!name) classNames.set(cls, (name = new VString(cls.name)));
  return name;
}

const send: Table<Value>[string] = [
  'Runs the block with the receiver as ^self, and answers its value.',
  (session, self, block, ...args) => blockOf(session, block).sendTo(self, args),
];
const extendBy: Table<Value>[string] = [
  'The receiver extended by the variables that the block declares.',
  (session, self, block, ...args) => blockOf(session, block).extend(self, args),
];
const doWith: Table<Value>[string] = [
  'Runs the block with the receiver as ^self, and answers the receiver.',
  (session, self, block) => {
    blockOf(session, block).sendTo(self);
    return self;
  },
];

const identity = wholeMessages('Object', {
  '=': ['Whether the two are equal: numbers, strings and dates by value.', (_, self, other) => isEqual(self, other)],
  '!=': ['Whether the two are not equal.', (_, self, other) => !isEqual(self, other)],
  '==': ['Whether the two are the same object.', (_, self, other) => isIdentical(self, other)],
  '!==': ['Whether the two are different objects.', (_, self, other) => !isIdentical(self, other)],
  'isEquivalentTo:': ['The same as =.', (session, self, other) => session.send(self, '=', other)],
  'isntEquivalentTo:': [
    'The opposite of isEquivalentTo:.',
    (session, self, other) => session.send(self, 'isEquivalentTo:', other) !== true,
  ],
  isntDefault: ['The opposite of isDefault.', (session, self) => session.send(self, 'isDefault') !== true],
  asSelf: ['The receiver without its extensions.', (_, self) => asSelf(self)],
  super: ['The receiver without its top layer, or seen as an instance of its parent class.', withoutTopLayer],
  hasExtensions: ['Whether the receiver has been extended.', (_, self) => asSelf(self) !== self],
  whatAmI: ['The name of its class.', whatAmI],
  value: ['The receiver itself, so that a plain value can stand in for a block.', (_, self) => self],
  'respondsTo:': [
    'Whether the receiver answers the named message.',
    (session, self, selector) => session.respondsTo(self, textOf(selector) ?? ''),
  ],
  selectorList: [
    'The messages defined at its class or top layer.',
    (session, self) => {
      const own = self instanceof Layer && self.shape !== VIEW_SHAPE ? self.shape : session.classOf(self);
      const names = selectorsOf(session, self).filter((name) => own.members.has(name) || !own.lookup(name));
      return new VList((self instanceof Layer ? [...own.members.keys()] : names).map((name) => new VSelector(name)));
    },
  ],
});

const scopes = wholeMessages('Object', {
  'do:': doWith,
  'basicDo:': doWith,
  'send:': [send[0], (session, self, block) => blockOf(session, block).sendTo(self)],
  ...withRepeats('send:with:', 'and:', 2, send),
  ...withRepeats('basicSend:', 'with:', 1, send),
  'extendBy:': extendBy,
  ...withRepeats('extend:', 'with:', 1, extendBy),
  ...withRepeats('basicExtend:', 'with:', 1, extendBy),
  'collect:': [
    'The receiver extended by value, the result of the block.',
    (session, self, block) => extend(self, session.shape('value'), [blockOf(session, block).sendTo(self)]),
  ],
  ',': ['A new list of the receiver and the argument.', (_, self, other) => new VList([self, other])],
  asList: ['A new list that holds the receiver.', (_, self) => new VList([self])],
  '->': [
    'Stores the receiver in the variable or property on the right.',
    (session, self, target) => session.send(target, '<-', self),
  ],
  'else:': ['The receiver. Only NA answers the argument.', (_, self) => self],
  'elseIf:then:': ['The receiver. Only NA tries the test.', (_, self) => self],
});

const tests = messages<Value>('Object', {
  TRUE: ['The Boolean TRUE.', () => true],
  FALSE: ['The Boolean FALSE.', () => false],
  NA: ['The value that is not available.', () => NA],
  CoreWorkspace: [
    'The object that holds the names of the classes.',
    (session) => session.builtInClass('CoreWorkspace').defaultInstance,
  ],
  isNA: ['Whether it is NA or NoValue.', (_, self) => isNA(self)],
  isntNA: ['Whether it is neither NA nor NoValue.', (_, self) => !isNA(self)],
  isTrue: ['Whether it is TRUE. Never NA.', (_, self) => self === true],
  isFalse: ['Whether it is FALSE. Never NA.', (_, self) => self === false],
  isDefault: ['Whether it is NA, empty, or the default instance of its class.', (_, self) => isDefault(self)],
  asBaseObject: ['The object itself, without extensions and as an instance of its own class.', (_, self) => self],
  baseObject: ['The same as asBaseObject.', (_, self) => self],
  'ifTrue:else:': [
    'The value of the first block if the receiver is TRUE, else of the second.',
    (_, self, whenTrue, otherwise) => force(self === true ? whenTrue : otherwise),
  ],
  'ifFalse:else:': [
    'The value of the first block if the receiver is FALSE, else of the second.',
    (_, self, whenFalse, otherwise) => force(self === false ? whenFalse : otherwise),
  ],
  'ifTrue:ifFalse:else:': [
    'The value of the block for TRUE, for FALSE, or for anything else.',
    (_, self, whenTrue, whenFalse, otherwise) =>
      force(self === true ? whenTrue : self === false ? whenFalse : otherwise),
  ],
});

export const objectBasics = [identity, scopes, tests];
