import { type CalendarDate, formatIsoDate } from '../../calendar/date';
import { type ExtractCell, plainCell } from '../../reports/extracts/request';
import { core, EARLIEST_DATE, Instance, isDefaultInstance, type Session, Slot, textOf, type Value } from '../../vision';
import { isEmpty, propertiesShown } from './properties';

/** A column is left out when it is empty in this many rows, taken evenly from the whole. */
const ROWS_LOOKED_AT = 300;
/** What the records of one entity's history need not repeat. */
const SAID_BY_A_HISTORY = new Set(['code', 'recordDate', 'adjustmentDate', 'recordValue']);

/** One line of a listing: an object, with its date if it is a point of a history. */
export interface Entry {
  readonly value: Value;
  readonly date?: CalendarDate;
}

interface Column {
  readonly heading: string;
  readonly read: (entry: Entry) => ExtractCell;
}

export interface Ordering {
  readonly search?: string;
  readonly sort?: { readonly column: number; readonly isDescending: boolean };
}

/** An entity by its name, a record by its date, and nothing for a default instance. */
export function browsedCell(session: Session, value: Value): ExtractCell {
  const inner = core(value);
  if (!(inner instanceof Instance)) return plainCell(session, value);
  if (isDefaultInstance(inner)) return null;
  if (inner.cls.named) return textOf(inner.slots[Slot.name]) ?? plainCell(session, value);
  const date = inner.cls.lookup('recordDate') && plainCell(session, session.send(inner, 'recordDate'));
  return date || plainCell(session, value);
}

function columnsOf(session: Session, entries: readonly Entry[], owner: Value): Column[] {
  const stride = Math.ceil(entries.length / ROWS_LOOKED_AT);
  const sample = entries.filter((_, i) => i % stride === 0).map(({ value }) => core(value));
  const instances = sample.filter((value): value is Instance => value instanceof Instance && !isDefaultInstance(value));
  const isHistory = entries[0]?.date !== undefined;
  const dates: Column[] = isHistory
    ? [{ heading: 'date', read: ({ date = 0 }) => (date === EARLIEST_DATE ? 'From the start' : formatIsoDate(date)) }]
    : [];
  if (instances.length === 0) return [...dates, { heading: 'value', read: ({ value }) => browsedCell(session, value) }];
  const valueOf = (value: Value, name: string): Value =>
    session.respondsTo(value, name) ? session.send(value, name) : undefined;
  const isTelling = (name: string): boolean =>
    instances.some((instance) => {
      const value = valueOf(instance, name);
      return (
        !isEmpty(value) &&
        value !== owner &&
        value !== instance &&
        (name !== 'shortName' || textOf(value) !== textOf(instance.slots[Slot.code]))
      );
    });
  const names = [...new Set([...new Set(instances.map(({ cls }) => cls))].flatMap(propertiesShown))];
  const isRecords = isHistory && !instances[0].cls.named;
  const shown = names.filter((name) => !(isRecords && SAID_BY_A_HISTORY.has(name)) && isTelling(name));
  return [
    ...dates,
    ...shown.map((name): Column => ({
      heading: name,
      read: ({ value }) => browsedCell(session, valueOf(value, name)),
    })),
  ];
}

/** NA goes last in both directions. */
function compareCells(a: ExtractCell, b: ExtractCell, direction: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'number' && typeof b === 'number') return direction * (a - b);
  const [left, right] = [String(a).toLowerCase(), String(b).toLowerCase()];
  return left === right ? 0 : left < right ? -direction : direction;
}

/** Objects as a table, whose cells are worked out only when they are asked for. Use it within `session.perform`. */
export class Listing {
  readonly entries: readonly Entry[];
  readonly #columns: Column[];

  /** A column that only names `owner` is left out. */
  constructor(session: Session, entries: readonly Entry[], { search = '', sort }: Ordering, owner?: Value) {
    this.#columns = columnsOf(session, entries, owner);
    const wanted = search.trim().toLowerCase();
    // The first columns identify a row. Looking in the others would read every security's prices.
    const isWanted = (entry: Entry): boolean =>
      this.#columns.slice(0, 2).some(({ read }) =>
        String(read(entry) ?? '')
          .toLowerCase()
          .includes(wanted),
      );
    const found = wanted ? entries.filter((entry) => isWanted(entry) || hasAlias(entry, search.trim())) : entries;
    const column = sort && this.#columns[sort.column];
    this.entries = column
      ? found
          .map((entry) => ({ entry, key: (session.tick(), column.read(entry)) }))
          .sort((a, b) => compareCells(a.key, b.key, sort.isDescending ? -1 : 1))
          .map(({ entry }) => entry)
      : found;
  }

  get headings(): string[] {
    return this.#columns.map(({ heading }) => heading);
  }

  cellsOf(entry: Entry): ExtractCell[] {
    return this.#columns.map(({ read }) => read(entry));
  }
}

function hasAlias({ value }: Entry, alias: string): boolean {
  return value instanceof Instance && value.cls.named?.find(alias) === value;
}
