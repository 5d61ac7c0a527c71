import { defineProperty, double, Instance, Property, type Value } from '../../vision';
import { dateValue, stringOf } from '../model/values';
import type { Feed } from './feed';
import type { Load } from './load';
import type { FeedField, FeedLayout } from './read/fields';
import { uploadsOf } from './uploads';

/** The names under which a row answers a column, where they are not the column's own. */
const ROW_NAMES = new Map(Object.entries({ id: ['id', 'entityId'], currency: ['currencyId'] }));

/** The layout with a column for each property that a program has defined at the feed, for its hooks to read. */
export function withHookFields(feed: Feed, layout: FeedLayout): FeedLayout {
  const taken = new Set(layout.fields.flatMap(({ name }) => [name, ...(ROW_NAMES.get(name) ?? [])]));
  const own = uploadsOf(feed.model, feed.cls).filter(
    ({ property, field }) => !property.isBuiltIn && !taken.has(field.name),
  );
  return layout.matching === 'position' || layout.matching === 'rest'
    ? layout
    : { ...layout, fields: [...layout.fields, ...own.map(({ field }) => field)] };
}

function cellOf(load: Load, { name, form }: FeedField, row: number): Value {
  if (form === 'number') return double(load.number(name, row));
  if (form === 'numeral') return double(load.numeral(name, row));
  return form === 'date'
    ? dateValue(name === 'date' ? load.dateOf(row) : load.date(name, row))
    : stringOf(load.text(name, row));
}

/** The rows of a load as instances of its feed, which are made only if a program asks for `masterList`. */
export class RowObjects {
  readonly #load: Load;
  #rows: Instance[] | undefined;

  constructor(load: Load) {
    this.#load = load;
  }

  all(): readonly Instance[] {
    const load = this.#load;
    const isFirst = this.#rows === undefined;
    this.#rows ??= this.#make();
    if (isFirst || !load.processor.isCustom)
      this.#rows.forEach((object, index) => this.#refresh(object, load.range.from + index));
    return this.#rows;
  }

  /** The rows that a program's own steps have marked as not processed. */
  refused(): number[] {
    const { model, range } = this.#load;
    return (this.#rows ?? []).flatMap((object, index) =>
      model.DataFeed.isProcessed.get(object) === false ? range.from + index : [],
    );
  }

  #make(): Instance[] {
    const load = this.#load;
    const { cls } = load.feed;
    const columns = load.table.fields.flatMap((field) =>
      field
        ? (ROW_NAMES.get(field.name) ?? [field.name])
            .flatMap((name) => this.#propertyNamed(name) ?? [])
            .map((property) => ({ field, property }))
        : [],
    );
    return Array.from({ length: load.range.to - load.range.from }, (_, index) => {
      const object = new Instance(cls);
      const row = load.range.from + index;
      load.model.DataFeed.date.set(object, dateValue(load.dateOf(row)));
      for (const { field, property } of columns) property.set(object, cellOf(load, field, row));
      return object;
    });
  }

  #propertyNamed(name: string): Property | undefined {
    const { feed, model } = this.#load;
    const known = feed.cls.lookup(name);
    if (known instanceof Property) return known.isTimeVarying ? undefined : known;
    return known || !/^[A-Za-z_]\w*$/.test(name)
      ? undefined
      : defineProperty(model.session, feed.cls, name, false, 'A column of the feed.');
  }

  #refresh(object: Instance, row: number): void {
    const load = this.#load;
    const { isProcessed, underlyingRecord } = load.model.DataFeed;
    const isRejected = load.outcome.rejects.has(row);
    isProcessed.set(object, isRejected ? undefined : true);
    const record = load.processor.recordOf
      ? load.processor.recordOf(load, row)
      : (load.records[row] ?? load.targets[row]);
    underlyingRecord.set(object, isRejected ? undefined : record);
  }
}
