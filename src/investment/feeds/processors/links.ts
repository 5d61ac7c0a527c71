import type { CalendarDate } from '../../../calendar/date';
import { TickerlensError } from '../../../common/errors';
import { coreOf, createInstance, EARLIEST_DATE, Instance, type Property, type VClass } from '../../../vision';
import type { Model } from '../../model/model';
import { dateValue, effectiveDate, readProperty, realInstance, writeProperty } from '../../model/values';
import type { Feed } from '../feed';
import { linkTo, typeOf } from '../types';

/** The way from an entity to the class that a feed fills: through any bridges, and perhaps on to a record. */
export interface Route {
  readonly entityClass: VClass;
  readonly links: readonly Property[];
}

export function routeOf(feed: Feed): Route {
  const { model } = feed;
  const links: Property[] = [];
  let cls = feed.class('baseClass');
  for (let from = feed.optionalClass('entityClass'); !cls.named; from = undefined) {
    const link = linkTo(model, cls, from);
    if (!link || links.includes(link)) {
      throw new TickerlensError(
        'invalid',
        `No property of ${from?.name ?? 'an entity'} leads to ${cls.name}. Define one with PropertySetup.`,
      );
    }
    links.unshift(link);
    cls = from ?? (link.owner as VClass);
  }
  return { entityClass: cls, links };
}

/** A new record or bridge that knows what it belongs to. */
export function createLinked(model: Model, cls: VClass, owner: Instance, date: CalendarDate | undefined): Instance {
  const made = createInstance(model.session, cls);
  if (cls.inheritsFrom(model.Bridge.cls)) model.Bridge.baseEntity.set(made, owner);
  if (cls.inheritsFrom(model.DataRecord.cls)) {
    model.DataRecord.entity.set(made, owner);
    model.DataRecord.recordDate.set(made, dateValue(date));
  }
  return made;
}

/** What the link gives on `date`, which is created if that is still the default. A dated record must be of that very date. */
export function follow(model: Model, link: Property, owner: Instance, date: CalendarDate, isDated = false): Instance {
  const known = realInstance(readProperty(link, owner, date));
  const isOwn = !isDated || !link.isTimeVarying || effectiveDate(link.series(owner), date) === date;
  if (known && isOwn) return known;
  const made = createLinked(model, typeOf(model, link) ?? model.Bridge.cls, owner, date);
  writeProperty(link, owner, isDated ? date : EARLIEST_DATE, made);
  return made;
}

/** The object at the end of the links, without creating any. */
export function peek(links: readonly Property[], entity: Instance, date: CalendarDate): Instance | undefined {
  let holder: Instance | undefined = entity;
  for (const link of links) holder = holder && realInstance(coreOf(readProperty(link, holder, date), Instance));
  return holder;
}
