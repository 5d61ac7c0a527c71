import { type Dictionary, type IndexedList, VList } from '../../runtime/collections';
import { textOf } from '../../runtime/conversions';
import { messages } from '../../runtime/tables';
import { integer, NA, type Value, VString } from '../../runtime/values';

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
  keys: ['A list of its keys.', (_, self) => new VList(self.entries().map(({ key }) => key))],
});

function find(dictionary: Dictionary, key: Value): Value {
  const name = textOf(key);
  return name === undefined ? NA : dictionary.find(name);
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
  objects: ['A list of its values.', (_, self) => new VList(self.names().map((name) => self.get(name)))],
  keys: ['A list of its names.', (_, self) => new VList(self.names().map((name) => new VString(name)))],
  count: ['How many names it has.', (_, self) => integer(self.names().length)],
});

export const keyedCollections = [indexedLists, dictionaries];
