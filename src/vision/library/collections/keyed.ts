import { type Dictionary, type IndexedList, VList } from '../../runtime/collections';
import { textOf } from '../../runtime/conversions';
import { extend } from '../../runtime/objects';
import { inStorageOrder } from '../../runtime/storage-order';
import { messages } from '../../runtime/tables';
import { integer, NA, type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { whatAmI } from '../objects/basics';

const indexedLists = messages<IndexedList>('IndexedList', {
  'at:': ['The value stored under that very object, or NA.', (_, self, key) => self.get(key)],
  'at:put:': [
    'Stores the value under the key, and answers the value.',
    (session, self, key, value) => {
      session.willChange(self);
      self.set(key, value);
      return value;
    },
  ],
  'delete:': [
    'Removes the value stored under the key.',
    (session, self, key) => {
      session.willChange(self);
      self.delete(key);
      return self;
    },
  ],
  keys: [
    'A list of its keys.',
    (_, self) =>
      new VList(
        inStorageOrder(
          self.entries().map(({ key }) => key),
          (key) => key,
        ),
      ),
  ],
});

function find(dictionary: Dictionary, key: Value): Value {
  const name = textOf(key);
  return name === undefined ? NA : dictionary.find(name);
}

function titleOf(session: Session, dictionary: Dictionary): VString {
  if (dictionary === session.named) return new VString('Named');
  const owner = session.classes.find(({ named }) => named === dictionary);
  return owner ? new VString(`Named ${owner.name}`) : whatAmI(session, dictionary);
}

const dictionaries = messages<Dictionary>('Dictionary', {
  'at:': ['The value with that name, or NA. Named tries again in upper case.', (_, self, key) => find(self, key)],
  'uniformAt:': [
    'The value with that name, or else the one named Default.',
    (_, self, key) => find(self, key) ?? self.get('Default'),
  ],
  'at:put:': [
    'Stores the value under the name, and answers the dictionary.',
    (session, self, key, value) => {
      const name = textOf(key);
      if (name === undefined) return session.warn('The Key of a Dictionary Must Be a String');
      session.willChange(self);
      self.set(name, value);
      return self;
    },
  ],
  'delete:': [
    'Removes the value with that name.',
    (session, self, key) => {
      const name = textOf(key);
      session.willChange(self);
      if (name !== undefined) self.delete(name);
      return self;
    },
  ],
  objects: [
    'Its values in order of name, each extended by selector, the name.',
    (session, self) => {
      const shape = session.shape('selector');
      return new VList(
        self
          .names()
          .sort()
          .map((name) => extend(self.get(name), shape, [new VString(name)])),
      );
    },
  ],
  'locate:': ['The same as at:.', (_, self, key) => find(self, key)],
  whatAmI: ['The name of its class, or what the naming dictionary of a class is called.', titleOf],
  print: [
    'Prints whatAmI.',
    (session, self) => {
      session.write(titleOf(session, self).text);
      return self;
    },
  ],
  keys: ['A list of its names.', (_, self) => new VList(self.names().map((name) => new VString(name)))],
  count: ['How many names it has.', (_, self) => integer(self.names().length)],
});

export const keyedCollections = [indexedLists, dictionaries];
