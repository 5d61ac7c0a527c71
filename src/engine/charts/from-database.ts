// The parts of a chart that need Vision. This file is loaded only when one is asked for.
import type { CalendarDate } from '../../calendar/date';
import { TickerlensError } from '../../common/errors';
import type { Job } from '../../common/job';
import { modelOf } from '../../investment';
import { dividendsOf } from '../../investment/classes/dividends';
import { amountOf, pointsOf } from '../../investment/model/values';
import { Evaluator } from '../../reports/writer/evaluator';
import { numberOf } from '../../vision';
import { VisionHost } from '../vision-host';
import type { FolderId, SecurityRef, Workspace } from '../workspace';

export interface CorporateAction {
  readonly date: number;
  readonly kind: 'split' | 'dividend';
  /** New shares for each old one, or cash for each share, as it was paid. */
  readonly amount: number;
}

/** An expression's value as of each date. TRUE is 1, FALSE is 0, and what is no number is NaN. */
export async function evaluateOver(
  workspace: Workspace,
  ref: SecurityRef,
  expression: string,
  dates: Int32Array,
  job: Job,
): Promise<Float64Array> {
  const host = workspace.part(VisionHost);
  const session = await host.ready(job);
  const security = host.securityAt(ref);
  const values = new Float64Array(dates.length);
  const evaluator = new Evaluator(session);
  evaluator.perform({ job }, () => {
    const compiled = evaluator.compile(expression, 'column');
    const valueAsOf = (date: number): number => {
      session.tick();
      const value = session.asOf(date as CalendarDate, () => evaluator.value(compiled, security));
      return typeof value === 'boolean' ? Number(value) : (numberOf(value) ?? NaN);
    };
    dates.forEach((date, row) => (values[row] = date === dates[row - 1] ? values[row - 1] : valueAsOf(date)));
  });
  const [problem] = evaluator.problems;
  if (problem) {
    const { message, suggestion } = problem;
    throw new TickerlensError('invalid', suggestion ? `${message} Did you mean ${suggestion}?` : message);
  }
  if (!values.some(Number.isFinite)) throw new TickerlensError('invalid', 'It gives no number on any day.');
  return values;
}

export async function corporateActions(workspace: Workspace, ref: SecurityRef): Promise<CorporateAction[]> {
  const host = workspace.part(VisionHost);
  const model = modelOf(await host.session());
  const security = host.securityAt(ref);
  if (!security) return [];
  const splits = pointsOf(model.Security.rawSplitFactor.stored(security)).map(
    ({ date, value }) => ({ date, kind: 'split', amount: amountOf(value) }) as const,
  );
  const dividends = dividendsOf(model, security).map(
    ({ date, record }) =>
      ({ date, kind: 'dividend', amount: amountOf(model.DataRecord.recordValue.get(record)) }) as const,
  );
  return [...splits.filter(({ amount }) => amount > 0 && amount !== 1), ...dividends].sort((a, b) => a.date - b.date);
}

export async function pricesAreAdjusted(workspace: Workspace, folder: FolderId): Promise<boolean> {
  const host = workspace.part(VisionHost);
  return modelOf(await host.session()).Universe.pricesAreAdjusted.get(host.universeOf(folder)) !== false;
}

export async function setPricesAreAdjusted(workspace: Workspace, folder: FolderId, isAdjusted: boolean): Promise<void> {
  const host = workspace.part(VisionHost);
  const session = await host.session();
  session.perform({}, () => {
    session.willChange();
    modelOf(session).Universe.pricesAreAdjusted.set(host.universeOf(folder), isAdjusted);
  });
  workspace.announce({ kind: 'database' });
}
