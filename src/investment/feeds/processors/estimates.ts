import type { CalendarDate } from '../../../calendar/date';
import { shiftDate } from '../../../calendar/offsets';
import { coreOf, dateOf, Instance, type TimeSeries, type Value } from '../../../vision';
import { emptyBridge } from '../../classes/estimates';
import { dateValue, effectiveDate, pointsOf, realInstance } from '../../model/values';
import type { Load, Processor } from '../load';
import { required } from '../read/fields';
import { fill, givenUploads, readBoolean } from '../uploads';
import { extenderLayout, forget, stampRecord } from './extender';
import { createLinked, follow, peek, type Route, routeOf } from './links';
import { findPurgeTargets, forEachPurge, removePoints } from './purge';

/** Puts the default bridge one period after `end`, unless another is there by then. */
function closePeriod({ feed }: Load, periods: TimeSeries, end: CalendarDate): void {
  const next = feed.frequency && shiftDate(end, feed.frequency.count, feed.frequency.unit);
  if (next && next > end && effectiveDate(periods, next) === end)
    periods.put(next, feed.class('baseClass').defaultInstance);
}

function bridgeFor(load: Load, { links }: Route, entity: Instance, periodEnd: CalendarDate): Instance {
  const { model, feed } = load;
  const { periodEndDate, _periods } = model.EstimateBridge;
  const link = links[links.length - 1];
  const owner = links.slice(0, -1).reduce((holder, step) => follow(model, step, holder, periodEnd), entity);
  const bridge = follow(model, link, owner, periodEnd, true);
  if (_periods.get(bridge) !== undefined) return bridge;
  periodEndDate.set(bridge, dateValue(periodEnd));
  _periods.set(bridge, link.series(owner));
  emptyBridge(model, bridge, feed.class('recordClass'));
  closePeriod(load, link.series(owner), periodEnd);
  return bridge;
}

function recordFor(load: Load, bridge: Instance, date: CalendarDate, isActual: boolean): Instance {
  const { model, feed } = load;
  const { observation, actualRecord } = model.EstimateBridge;
  const series = observation.series(bridge);
  const known = isActual
    ? actualRecord.get(bridge)
    : effectiveDate(series, date) === date
      ? series.asOf(date)
      : undefined;
  const record = realInstance(known) ?? createLinked(model, feed.class('recordClass'), bridge, date);
  model.DataRecord.recordDate.set(record, dateValue(date));
  if (isActual) actualRecord.set(bridge, record);
  else series.put(date, record);
  return record;
}

function purge(load: Load): void {
  const { model, feed } = load;
  const { links } = routeOf(feed);
  const { observation, actualRecord } = model.EstimateBridge;
  const removed: Value[][] = [];
  forEachPurge(load, (entity, span, row) => {
    const owner = peek(links.slice(0, -1), entity, model.session.date);
    const periodEnd = load.date('periodEndDate', row);
    for (const { date, value } of pointsOf(owner && links[links.length - 1].series(owner))) {
      const bridge = realInstance(value);
      if (!bridge || (periodEnd && periodEnd !== date)) continue;
      removed.push(removePoints(observation.series(bridge), span, (record) => !!realInstance(record)));
      const actual = coreOf(actualRecord.get(bridge), Instance);
      const actualDate = (actual && dateOf(model.DataRecord.recordDate.get(actual))) ?? NaN;
      if (!(actualDate >= span.from && actualDate <= span.to)) continue;
      removed.push([actual]);
      actualRecord.set(bridge, feed.class('recordClass').defaultInstance);
    }
  });
  forget(feed.class('recordClass'), removed.flat());
}

const SYNONYMS = new Map(Object.entries({ meanEst: ['mean', 'estimate'], medianEst: ['median'] }));

export const estimates: Processor = {
  canPurge: true,
  layout(feed) {
    routeOf(feed);
    const cls = feed.class('recordClass');
    const isConsensus = cls.inheritsFrom(feed.model.ConsensusEstimateRecord.cls);
    const fields = extenderLayout(feed, cls)
      .fields.filter(({ name }) => !isConsensus || name !== 'estimate')
      .map((field) => (field.name === 'periodEndDate' && !feed.isOn('Purge') ? required(field) : field))
      .map((field) => ({ ...field, synonyms: SYNONYMS.get(field.name) ?? field.synonyms }));
    return { matching: 'heading', fields };
  },
  initialize(load) {
    const route = routeOf(load.feed);
    if (load.isPurge) return findPurgeTargets(load, route.entityClass);
    load.findTargets(route.entityClass);
    load.forEachTarget((entity, row) => {
      const date = load.requireDate(row);
      const periodEnd = load.date('periodEndDate', row) ?? load.reject(row, 'No periodEndDate');
      if (!date || !periodEnd) return;
      const isActual = readBoolean(load.text('actualFlag', row)) === true;
      load.records[row] = recordFor(load, bridgeFor(load, route, entity, periodEnd), date, isActual);
    });
  },
  update(load) {
    if (load.isPurge) return purge(load);
    const uploads = givenUploads(load, load.feed.class('recordClass'));
    load.forEachTarget((entity, row) => {
      const [record, date] = [load.records[row], load.dateOf(row)];
      if (!record || !date) return;
      fill(load, uploads, record, row, date);
      stampRecord(load, record, entity, row);
    });
  },
};
