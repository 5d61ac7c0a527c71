import { Layer, type Member, type Session, type Value, type VClass } from '../../vision';
import { isCollection, itemsOf } from '../../vision/library/collections/elements';
import { COMMON_FIELDS, COMMON_GROUPINGS, type Field } from '../starters/fields';
import { Evaluator } from './evaluator';
import type { ReportSetting } from './run';

/** What can be asked of the rows of a universe. */
export interface Vocabulary {
  readonly className?: string;
  readonly fields: readonly Field[];
  readonly groupings: readonly Field['column'][];
}

/** Tries the common columns on the first row, and adds the properties and methods of its class. */
export function vocabularyOf(session: Session, { universe, asOf }: ReportSetting): Vocabulary {
  const attempt = (expression: string, receiver: Value): { value: Value } | undefined => {
    const evaluator = new Evaluator(session);
    const compiled = evaluator.compile(expression, 'column');
    try {
      const options = { date: asOf, readOnly: true, warn: evaluator.hear, write: () => undefined };
      const value = session.perform(options, () => evaluator.value(compiled, receiver));
      return evaluator.problems.length === 0 ? { value } : undefined;
    } catch (error) {
      if (evaluator.blame(error)) return undefined;
      throw error;
    }
  };
  const list = attempt(universe, session.global)?.value;
  const row = (isCollection(list) ? itemsOf(list)[0] : undefined) ?? session.builtInClass('Security').defaultInstance;
  const understood = <Item>(items: readonly Item[], columnOf: (item: Item) => Field['column']): Item[] =>
    uniqueBy(
      items.filter((item) => attempt(columnOf(item).expression, row)),
      (item) => columnOf(item).heading,
    );
  const own = ownFields(session, row);
  const common = understood(COMMON_FIELDS, ({ column }) => column);
  return {
    className: session.classOf(row).name,
    fields: uniqueBy([...common, ...own], ({ column }) => `${column.expression} ${column.sparkline}`),
    groupings: understood(COMMON_GROUPINGS, (column) => column),
  };
}

function uniqueBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

/** The variables that extend the row, the properties of its class, and the methods that users gave it. */
function ownFields(session: Session, row: Value): Field[] {
  const members: Member[] = [];
  for (let layer = row; layer instanceof Layer; layer = layer.base) members.push(...layer.shape.members.values());
  const { name: category } = session.classOf(row);
  for (let cls: VClass | undefined = session.classOf(row); cls?.parent; cls = cls.parent)
    members.push(...cls.members.values());
  return members
    .filter(
      ({ name, kind, isBuiltIn }) =>
        /^[a-z]\w*$/i.test(name) && (!isBuiltIn || kind === 'fixed' || kind === 'time-varying'),
    )
    .map(({ name, description }) => ({
      category,
      description,
      column: { heading: headingOf(name), expression: name },
    }));
}

/** earningsPerShare is "Earnings per share". */
function headingOf(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}
