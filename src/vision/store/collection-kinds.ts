import type { CalendarDate } from '../../calendar/date';
import { Dictionary, IndexedList, VList } from '../runtime/collections';
import { VClass } from '../runtime/protocols';
import { Points, StoredPoints, TimeSeries } from '../runtime/time-series';
import { slots } from './object-kinds';
import { fields, kind, type Kind, type Part, sequence, table } from './parts';
import { expectA, expectNumber, expectText, expectValue, type Stored } from './stored';

/** A dictionary moves to a class of its own when it is given a method. */
const dictionaryParts: Record<string, Part<Dictionary>> = {
  slots,
  fields: fields('isNaming', 'cls'),
  entries: table({
    read(dictionary) {
      const pairs: Stored[] = [];
      for (const [name, value] of dictionary.stored) pairs.push(name, value);
      return pairs;
    },
    set: (dictionary, name, value) => void dictionary.stored.set(expectText(name), expectValue(value)),
    remove: (dictionary, name) => void dictionary.stored.delete(expectText(name)),
  }),
};

const points = table<TimeSeries>({
  read({ points }) {
    // Points that a library serves are saved as that library's kind, in the head.
    if (!(points instanceof StoredPoints)) return [];
    const pairs: Stored[] = [];
    for (let i = 0; i < points.length; i++) pairs.push(points.dateAt(i), points.valueAt(i));
    return pairs;
  },
  set: (series, date, value) => series.put(expectNumber(date) as CalendarDate, expectValue(value)),
  remove: (series, date) => series.delete(expectNumber(date) as CalendarDate),
});

export const COLLECTION_KINDS: readonly Kind[] = [
  kind({
    name: 'list',
    type: VList,
    make: () => new VList(),
    parts: { items: sequence((list: VList) => list.items, expectValue) },
  }),
  kind({
    name: 'indexed list',
    type: IndexedList,
    make: () => new IndexedList(),
    parts: {
      entries: table<IndexedList>({
        read: (list) => list.entries().flatMap(({ key, value }) => [key, value]),
        set: (list, key, value) => list.set(expectValue(key), expectValue(value)),
        remove: (list, key) => void list.delete(expectValue(key)),
      }),
    },
  }),
  kind({
    name: 'dictionary',
    type: Dictionary,
    head: (dictionary) => [dictionary.cls],
    make: ([cls]) => new Dictionary(expectA(VClass, cls)),
    parts: dictionaryParts,
  }),
  kind({
    name: 'series',
    type: TimeSeries,
    head: (series) => (series.points instanceof StoredPoints ? [] : [series.points]),
    make: ([served]) => new TimeSeries(served === undefined ? served : expectA(Points, served)),
    parts: { points },
  }),
];
