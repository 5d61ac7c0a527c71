import type { ReportDefinition } from './definition';
import type { Evaluator, Expression } from './evaluator';

/** A definition with its expressions compiled. */
export interface Plan {
  readonly definition: ReportDefinition;
  readonly evaluator: Evaluator;
  readonly universe: Expression;
  readonly columns: readonly Expression[];
  readonly criteria: readonly Expression[];
  readonly sorts: readonly Expression[];
  readonly group?: Expression;
  readonly weight?: Expression;
}

export function planOf(evaluator: Evaluator, definition: ReportDefinition, universe: string): Plan {
  const { columns, criteria, sorts, group, weight } = definition;
  const needsWeight = columns.some(({ summary }) => summary === 'weighted');
  return {
    definition,
    evaluator,
    universe: evaluator.compile(universe, 'universe'),
    columns: columns.map(({ expression }, index) => evaluator.compile(expression, 'column', index)),
    criteria: criteria.map((expression, index) => evaluator.compile(expression, 'criterion', index)),
    sorts: sorts.map(({ expression }, index) => evaluator.compile(expression, 'sort', index)),
    group: group && evaluator.compile(group.expression, 'group'),
    weight: needsWeight ? evaluator.compile(weight ?? '', 'weight') : undefined,
  };
}
