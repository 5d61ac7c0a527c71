import { formatIsoDate } from '../../calendar/date';
import { plainDecimal } from '../../common/float32';
import { core, Instance, numberOf, type Session, type Value, VDate } from '../../vision';
import { compareData, datumOf } from './datum';
import type { GroupKey, Row } from './rows';

export const UNCLASSIFIED: GroupKey = { label: 'Unclassified', order: null };

export const sortedCutoffs = (cutoffs: readonly number[]): number[] => [...new Set(cutoffs)].sort((a, b) => a - b);

/** One more than there are cut-offs. */
export function rangeLabels(cutoffs: readonly number[]): string[] {
  const bounds = cutoffs.map(plainDecimal);
  const ranges = bounds.map((bound, index) => (index === 0 ? `Up to ${bound}` : `${bounds[index - 1]} to ${bound}`));
  return [...ranges, `Over ${bounds.at(-1)}`];
}

/** Gives the function that finds the group of a value. An entity's group goes by its name. */
export function classifier(session: Session, givenCutoffs: readonly number[] = []): (value: Value) => GroupKey {
  if (givenCutoffs.length === 0) return (value) => groupByValue(session, value);
  const cutoffs = sortedCutoffs(givenCutoffs);
  const ranges = rangeLabels(cutoffs).map((label, order) => ({ label, order }));
  return (value) => {
    const number = numberOf(value);
    return number === undefined ? UNCLASSIFIED : ranges[cutoffs.filter((cutoff) => number > cutoff).length];
  };
}

function groupByValue(session: Session, value: Value): GroupKey {
  let order = datumOf(session, value);
  if (order !== null && core(value) instanceof Instance && session.respondsTo(value, 'name')) {
    order = datumOf(session, session.send(value, 'name')) ?? order;
  }
  if (order === null || order === '') return UNCLASSIFIED;
  if (order instanceof VDate) return { label: formatIsoDate(order.date), order };
  return { label: typeof order === 'boolean' ? String(order).toUpperCase() : String(order), order };
}

/** The rows of each group by its label, groups in their order and rows in theirs. */
export function gather<Item extends Pick<Row, 'group'>>(rows: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const row of rows) {
    const { label } = row.group ?? UNCLASSIFIED;
    if (!groups.get(label)?.push(row)) groups.set(label, [row]);
  }
  const orderOf = ([, [first]]: [string, Item[]]): GroupKey['order'] => first.group?.order ?? null;
  return new Map([...groups].sort((a, b) => compareData(orderOf(a), orderOf(b))));
}
