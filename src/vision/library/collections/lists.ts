import { itemAt, willChangeItems } from '../../runtime/batch/deferred';
import { VList } from '../../runtime/collections';
import { checkSize } from '../../runtime/errors';
import { core } from '../../runtime/objects';
import { messages, type Table, wholeMessages } from '../../runtime/tables';
import { NA, type Value } from '../../runtime/values';
import { wholeNumberOf } from '../arguments';
import { Elements, isCollection, itemsOf, sizeOf } from './elements';

/** The index that a position stands for, or -1 if the list has none. */
function indexIn(list: VList, position: Value, first: number): number {
  const index = (wholeNumberOf(position) ?? NaN) - first;
  return index >= 0 && index < sizeOf(list) ? index : -1;
}

function at(list: VList, position: Value, first: number): Value {
  const index = indexIn(list, position, first);
  return index < 0 ? NA : itemAt(list.source, index);
}

function elementwise(operator: string, what: string): Table<VList>[string] {
  return [
    `The ${what} of each element and a number, or the element in its position in another list.`,
    (session, self, other) => {
      const others = isCollection(core(other)) ? itemsOf(other) : undefined;
      const site = session.site(operator);
      return new VList(
        Elements.of(session, self).map((item, index) => site.send(item, [others ? others[index] : other])),
      );
    },
  ];
}

const appending = wholeMessages('List', {
  ',': [
    'Appends the argument to this list, and answers the list.',
    (session, self, item) => {
      const list = core(self) as VList;
      session.willChange(list);
      list.append(item);
      return self;
    },
  ],
  toList: ['The list itself.', (_, self) => self],
});

const positions = messages<VList>('List', {
  'appendListElementsFrom:': [
    'Appends the elements of the argument to this list, and answers the list.',
    (session, self, other) => {
      session.willChange(self);
      const added = Elements.of(session, other);
      checkSize(self.items.length + added.count);
      added.forEach((item) => self.items.push(item));
      return self;
    },
  ],
  'at:': ['The element at that position, from 1, or NA.', (_, self, position) => at(self, position, 1)],
  'at0:': ['The element at that position, from 0, or NA.', (_, self, position) => at(self, position, 0)],
  'uniformAt:': [
    'The element at that position, from 1, or else the first.',
    (_, self, position) => self.items[Math.max(0, indexIn(self, position, 1))],
  ],
  'uniformAt0:': [
    'The element at that position, from 0, or else the first.',
    (_, self, position) => self.items[Math.max(0, indexIn(self, position, 0))],
  ],
  'at:put:': [
    'Replaces the element at that position, if there is one, and answers the new element.',
    (session, self, position, item) => {
      session.willChange(self);
      const index = indexIn(self, position, 1);
      if (index < 0) return item;
      willChangeItems(self.items);
      self.items[index] = item;
      return item;
    },
  ],
  '+': elementwise('+', 'sum'),
  '-': elementwise('-', 'difference'),
  '*': elementwise('*', 'product'),
  '/': elementwise('/', 'quotient'),
});

export const lists = [appending, positions];
