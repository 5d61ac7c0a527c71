import type { Orientation } from '../../reports/extracts/extract';
import type { ExtractRequest } from '../../reports/extracts/request';

export const LAYOUTS: readonly { value: Orientation; label: string }[] = [
  { value: 'EI', label: 'Entities by items' },
  { value: 'IE', label: 'Items by entities' },
  { value: 'ET', label: 'Entities by dates' },
  { value: 'TE', label: 'Dates by entities' },
  { value: 'IT', label: 'Items by dates' },
  { value: 'TI', label: 'Dates by items' },
];

const RECENT_MONTHS = 6;

function entriesOf(text: string, separator: RegExp): string[] {
  return text.trim() === ''
    ? []
    : text
        .trim()
        .split(separator)
        .map((entry) => entry.trim());
}

/** What the user has typed. */
export class ExtractForm {
  orientation = $state<Orientation>('EI');
  entityType = $state('Security');
  source = $state<'all' | 'ids' | 'expression'>('all');
  ids = $state('');
  expression = $state('masterList select: [ price > 100 ]');
  entity = $state('');
  items = $state('name\nprice\nprice@-1 years\nvolume');
  item = $state('price');
  date = $state<number>();
  dates = $state(Array.from({ length: RECENT_MONTHS }, (_, back) => `${-back} monthEnds`).join('\n'));
  currency = $state('');

  has(dimension: 'E' | 'I' | 'T'): boolean {
    return this.orientation.includes(dimension);
  }

  get request(): ExtractRequest {
    const { orientation, entityType, source, date } = this;
    const needsEntity = !this.has('E') || source === 'expression';
    return {
      orientation,
      entityType,
      date,
      rowLabels: true,
      columnLabels: true,
      scalarLabel: true,
      entity: needsEntity ? this.entity.trim() : undefined,
      entities: source === 'ids' ? entriesOf(this.ids, /[,\t\n]/) : undefined,
      entityExpression: { all: 'masterList', ids: undefined, expression: this.expression.trim() }[source],
      ...(this.has('I') ? { items: entriesOf(this.items, /[\t\n]/) } : { item: this.item }),
      dates: entriesOf(this.dates, /[,\t\n]/),
      currency: this.currency.trim(),
    };
  }
}
