import { formatIsoDate } from '../../calendar/date';
import {
  core,
  EARLIEST_DATE,
  coreOf,
  type Points,
  IndexedList,
  Instance,
  isNA,
  Layer,
  numberOf,
  Property,
  type Session,
  TimeSeries,
  type Value,
  VDate,
  VInteger,
  VList,
} from '../../vision';
import { printedText } from '../../vision/library/printing/print';
import { BoundMethod } from '../../vision/runtime/intensions';
import { MAX_RESULT_COLUMNS, MAX_RESULT_ROWS } from './limits';
import type { ResultCell, ResultColumn, ResultTable } from './types';

/** The columns are those that the first elements have. */
const SAMPLED_ROWS = 100;

const PRICE_COLUMNS = ['date', 'price', 'open', 'high', 'low', 'volume'];

type Reader = (element: Value) => Value;

/** The dates of a series, or for a method of a security, such as `:price`, those of its prices. */
function pointsOf(session: Session, value: Value): Points | undefined {
  const inner = core(value);
  const isOfSecurity =
    inner instanceof BoundMethod &&
    core(inner.holder) instanceof Instance &&
    session.respondsTo(inner.holder, 'prices');
  return coreOf(isOfSecurity ? session.send(inner.holder, 'prices') : inner, TimeSeries)?.points;
}

/** Undefined unless the value can be shown as a table. */
export function sizeOf(session: Session, value: Value): number | undefined {
  return coreOf(value, VList)?.items.length ?? coreOf(value, IndexedList)?.size ?? pointsOf(session, value)?.length;
}

function contentsOf(session: Session, value: Value): { elements: Value[]; keys?: [name: string, values: Value[]] } {
  const inner = core(value);
  const points = pointsOf(session, value);
  if (points) {
    const rows = Array.from({ length: Math.min(points.length, MAX_RESULT_ROWS) }, (_, row) => row);
    // A series of records opens with a default one, which stands for "none yet".
    if (rows.length > 1 && points.dateAt(0) === EARLIEST_DATE && points.valueAt(0) instanceof Instance) rows.shift();
    const dates = rows.map((row) => VDate.of(points.dateAt(row)));
    const elements = rows.map((row, index) =>
      inner instanceof TimeSeries ? points.valueAt(row) : session.send(inner, 'asOf:', dates[index]),
    );
    return { elements, keys: ['date', dates] };
  }
  if (inner instanceof IndexedList) {
    const entries = inner.entries().slice(0, MAX_RESULT_ROWS);
    return { elements: entries.map((entry) => entry.value), keys: ['key', entries.map(({ key }) => key)] };
  }
  return { elements: inner instanceof VList ? inner.items.slice(0, MAX_RESULT_ROWS) : [] };
}

/** An entity shows its code and name, another instance its properties, and an extension its variables as well. */
function messagesToShow(element: Value): string[] {
  const variables: string[] = [];
  for (let layer = element; layer instanceof Layer; layer = layer.base) variables.unshift(...layer.shape.names);
  const inner = core(element);
  if (!(inner instanceof Instance)) return variables;
  if (inner.cls.named) return ['code', 'name', ...variables];
  if (inner.cls.name === 'PriceRecord') return [...PRICE_COLUMNS, ...variables];
  const members = inner.cls
    .lineage()
    .reverse()
    .slice(1)
    .flatMap((cls) => [...cls.members.values()]);
  return [
    ...members.filter((member) => member instanceof Property && !member.name.startsWith('_')).map(({ name }) => name),
    ...variables,
  ];
}

function readersFor(session: Session, sample: Value[]): Map<string, Reader> {
  const readers = new Map<string, Reader>();
  for (const element of sample) {
    const inner = core(element);
    const names = messagesToShow(element);
    if (inner instanceof VList) {
      const itemAt =
        (position: number): Reader =>
        (row) =>
          (core(row) as Partial<VList> | undefined)?.items?.[position];
      inner.items
        .slice(0, MAX_RESULT_COLUMNS + 1)
        .forEach((_, position) => readers.set(String(position + 1), itemAt(position)));
    } else if (!isNA(inner) && (!(inner instanceof Instance) || names.length === 0)) {
      readers.set('value', core);
    }
    for (const name of names) readers.set(name, (row) => session.send(row, name));
  }
  return readers.size > 0 ? readers : readers.set('value', core);
}

function cellOf(session: Session, value: Value): ResultCell {
  session.tick();
  if (isNA(value)) return null;
  const inner = core(value);
  return inner instanceof VDate ? formatIsoDate(inner.date) : (numberOf(inner) ?? printedText(session, value).trim());
}

function columnOf(session: Session, name: string, values: Value[]): ResultColumn {
  const known = values.map(core).filter((value) => !isNA(value));
  const kinds = [
    ['integer', (value: Value) => value instanceof VInteger],
    ['number', (value: Value) => numberOf(value) !== undefined],
    ['date', (value: Value) => value instanceof VDate],
  ] as const;
  const kind = kinds.find(([, holds]) => known.length > 0 && known.every(holds))?.[0] ?? 'text';
  return { name, kind, cells: values.map((value) => cellOf(session, value)) };
}

/** A collection as columns of plain data. Call it within `session.perform`. */
export function tableOf(session: Session, value: Value): ResultTable {
  const { elements, keys } = contentsOf(session, value);
  const readers = [...readersFor(session, elements.slice(0, SAMPLED_ROWS))].filter(([name]) => name !== keys?.[0]);
  const columns = keys ? [columnOf(session, ...keys)] : [];
  const room = MAX_RESULT_COLUMNS - columns.length;
  for (const [name, read] of readers.slice(0, room)) columns.push(columnOf(session, name, elements.map(read)));
  return { columns, hasMoreColumns: readers.length > room };
}
