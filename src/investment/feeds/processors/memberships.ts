import { addDays, type CalendarDate } from '../../../calendar/date';
import { TickerlensError } from '../../../common/errors';
import { coreOf, EARLIEST_DATE, Instance, instancesOf, Property, type Value, type VClass } from '../../../vision';
import { baseCurrencyOf } from '../../classes/currency';
import type { Model } from '../../model/model';
import {
  groupBy,
  indexedListOf,
  instancesIn,
  pointsOf,
  readProperty,
  realInstance,
  writeProperty,
} from '../../model/values';
import type { Feed } from '../feed';
import type { Load, Processor } from '../load';
import { dateField, type FeedField, type FeedLayout, required, textField } from '../read/fields';
import { typeOf } from '../types';
import { follow } from './links';

/** One side of a membership: a property of the entity, or of a bridge from it. */
interface Side {
  readonly property: Property;
  holderFor(entity: Instance): Instance;
}

export interface Change {
  readonly member: Instance;
  readonly group: Instance;
  readonly date: CalendarDate;
}

interface Membership extends Change {
  readonly row: number;
}

function propertyNamed(feed: Feed, cls: VClass, name: string): Property {
  const member = cls.lookup(name) ?? cls.lookup(name[0].toLowerCase() + name.slice(1));
  if (member instanceof Property) return member;
  throw new TickerlensError(
    'invalid',
    `${feed.name} needs a property ${name} at ${cls.name}. Define it with PropertySetup.`,
  );
}

function sideOf(feed: Feed, side: 'group' | 'member'): Side | undefined {
  const { model } = feed;
  const [name, bridgeName] = [feed.text(`${side}Path`), feed.text(`${side}BridgePath`)];
  if (name === undefined) return undefined;
  const cls = feed.class(`${side}Class`);
  if (bridgeName === undefined) return { property: propertyNamed(feed, cls, name), holderFor: (entity) => entity };
  const link = propertyNamed(feed, cls, bridgeName);
  const property = propertyNamed(feed, typeOf(model, link) ?? model.Bridge.cls, name);
  return { property, holderFor: (entity) => follow(model, link, entity, model.session.date) };
}

export function membershipLayout(feed: Feed, ...extra: FeedField[]): FeedLayout {
  const [group, member] = [feed.class('groupClass').name, feed.class('memberClass').name];
  const fields = [
    required({ ...textField('groupId', 'group', group, `${group}Id`), description: `The code of the ${group}.` }),
    required({
      ...textField('memberId', 'member', member, `${member}Id`, 'id', 'symbol', 'ticker'),
      description: 'Any name of the member.',
    }),
    { ...dateField('date'), description: 'The date from which it holds; for all time if left out.' },
  ];
  return { matching: 'heading', fields: [...fields, ...extra] };
}

function memberClassFor({ model, feed }: Load, group: Instance): VClass {
  const isUniverse = group.cls.inheritsFrom(model.Universe.cls);
  return (
    (isUniverse ? coreOf(model.Universe.entityType.get(group), Instance)?.cls : undefined) ?? feed.class('memberClass')
  );
}

/** Notes each row's group as its record, and its member as its target. */
function initialize(load: Load): void {
  const cls = load.feed.class('groupClass');
  const mayLeave = load.feed.text('memberPath') !== undefined;
  for (const row of load.openRows()) {
    const isLeaving = mayLeave && load.text('groupId', row)?.toLowerCase() === 'default';
    const group = isLeaving ? (cls.defaultInstance as Instance) : load.require(cls, 'groupId', row);
    load.records[row] = group;
    load.targets[row] = group && load.require(memberClassFor(load, group), 'memberId', row);
    if (load.hasBadDate(row)) load.requireDate(row);
  }
}

/** In order of date. */
export function membershipsOf(load: Load): Membership[] {
  const memberships: Membership[] = [];
  load.forEachTarget((member, row) =>
    memberships.push({ member, row, group: load.records[row]!, date: load.dateOf(row) ?? EARLIEST_DATE }),
  );
  return memberships.sort((a, b) => a.date - b.date);
}

/** Calls `apply` once for each group and date, in order of date. */
export function forEachList(
  memberships: readonly Membership[],
  apply: (group: Instance, date: CalendarDate, rows: Membership[]) => void,
): void {
  for (const [date, ofDate] of groupBy(memberships, (each) => each.date)) {
    for (const [group, rows] of groupBy(ofDate, (each) => each.group)) apply(group, date, rows);
  }
}

const listed = (lists: Side, group: Instance, date: CalendarDate): Instance[] =>
  instancesIn(readProperty(lists.property, lists.holderFor(group), date));

/** Only changes are stored, so a first point that the second repeats is there just to answer for earlier dates. */
const isBackdated = (points: readonly { value: Value }[]): boolean =>
  points.length > 1 && points[0].value === points[1].value;

/** The groups that a member has had, from the dates on which they began. */
function historyOf(
  { property, holderFor }: Side,
  member: Instance,
): { date: CalendarDate; group: Instance | undefined }[] {
  const holder = holderFor(member);
  const points = property.isTimeVarying
    ? pointsOf(property.series(holder))
    : [{ date: EARLIEST_DATE, value: property.get(holder) }];
  const history = points.map(({ date, value }) => ({ date, group: realInstance(value) }));
  return isBackdated(points) ? history.slice(1) : history;
}

/** Stores only a change. A member's first group also holds before its date. */
function join({ property, holderFor }: Side, { member, group, date }: Change): void {
  const holder = holderFor(member);
  const points = property.isTimeVarying ? pointsOf(property.series(holder)) : [];
  if (isBackdated(points) && date < points[1].date && group === points[1].value) {
    property.series(holder).delete(points[1].date);
  } else if (readProperty(property, holder, date) === group) return;
  const isFirst = property.isTimeVarying && !points.some(({ value }) => realInstance(value));
  if (isFirst) writeProperty(property, holder, EARLIEST_DATE, group);
  writeProperty(property, holder, date, group);
}

/** Makes a group's lists agree, on every date, with the histories of `members`. Its other members stay as they are. */
function relist(lists: Side, group: Instance, members: ReadonlyMap<Instance, ReturnType<typeof historyOf>>): void {
  const { property } = lists;
  const holder = lists.holderFor(group);
  const dates = new Set(property.isTimeVarying ? pointsOf(property.series(holder)).map(({ date }) => date) : []);
  for (const history of members.values()) {
    history.forEach(
      (point, index) => (point.group === group || history[index - 1]?.group === group) && dates.add(point.date),
    );
  }
  const inOrder = [...dates.add(EARLIEST_DATE)].sort((a, b) => a - b);
  const lastOnly = property.isTimeVarying ? inOrder : inOrder.slice(-1);
  const others = lastOnly.map((date) => listed(lists, group, date).filter((member) => !members.has(member)));
  lastOnly.forEach((date, index) => {
    const present = [...members].filter(
      ([, history]) => history.findLast((point) => point.date <= date)?.group === group,
    );
    writeProperty(property, holder, date, indexedListOf([...others[index], ...present.map(([member]) => member)]));
  });
}

/** Those whom the complete lists of a load leave out. */
function leaversOf(load: Load, lists: Side): Change[] {
  const none = load.feed.class('groupClass').defaultInstance as Instance;
  const leavers: Change[] = [];
  forEachList(membershipsOf(load), (group, date, rows) => {
    const named = new Set(rows.map(({ member }) => member));
    for (const member of listed(lists, group, date))
      if (!named.has(member)) leavers.push({ member, group: none, date });
  });
  return leavers;
}

/** Stores each member's group, and keeps the groups' lists in step. */
export function changeGroups(feed: Feed, unordered: readonly Change[]): void {
  const [lists, links] = [sideOf(feed, 'group')!, sideOf(feed, 'member')!];
  const changes = unordered.toSorted((a, b) => a.date - b.date);
  const members = new Set(changes.map(({ member }) => member));
  const groupsOf = (member: Instance): Instance[] => historyOf(links, member).flatMap(({ group }) => group ?? []);
  const before = new Map([...members].map((member) => [member, groupsOf(member)]));
  for (const change of changes) join(links, change);
  const touched = [...members].flatMap((member) =>
    [...new Set([...before.get(member)!, ...groupsOf(member)])].map((group) => ({ group, member })),
  );
  for (const [group, pairs] of groupBy(touched, (pair) => pair.group)) {
    relist(lists, group, new Map(pairs.map(({ member }) => [member, historyOf(links, member)])));
  }
}

/** On the dates of a load, the lists also take in the members that got their group otherwise, as from a master feed. */
function listEveryMember(load: Load, lists: Side, { property }: Side): void {
  const { feed, model } = load;
  const [groups, members] = [instancesOf(feed.class('groupClass')), instancesOf(feed.class('memberClass'))];
  const isList = (list: readonly Instance[], wanted: ReadonlySet<Instance>): boolean =>
    list.length === wanted.size && list.every((member) => wanted.has(member));
  for (const date of new Set(membershipsOf(load).map((membership) => membership.date))) {
    model.session.tick(members.length);
    const byGroup = groupBy(members, (member) => realInstance(readProperty(property, member, date)));
    for (const group of groups) {
      const wanted = new Set(byGroup.get(group));
      const eve = lists.property.isTimeVarying && date > EARLIEST_DATE ? addDays(date, -1) : undefined;
      if (eve && isList(listed(lists, group, eve), wanted)) lists.property.series(group).delete(date);
      else if (!isList(listed(lists, group, date), wanted))
        writeProperty(lists.property, group, date, indexedListOf(wanted));
    }
  }
}

function update(load: Load): void {
  const { feed } = load;
  const [lists, links] = [sideOf(feed, 'group')!, sideOf(feed, 'member')];
  const isReplacing = feed.text('mode')?.toLowerCase() === 'replace';
  if (links) {
    changeGroups(feed, [...(isReplacing ? leaversOf(load, lists) : []), ...membershipsOf(load)]);
    // Looking through a bridge would create one for every entity.
    if (!feed.text('groupBridgePath') && !feed.text('memberBridgePath')) listEveryMember(load, lists, links);
    return;
  }
  forEachList(membershipsOf(load), (group, date, rows) => {
    const holder = lists.holderFor(group);
    const isNewDate = lists.property.isTimeVarying && lists.property.series(holder).indexOn(date) < 0;
    const members = [
      ...(isReplacing || isNewDate ? [] : listed(lists, group, date)),
      ...rows.map(({ member }) => member),
    ];
    writeProperty(lists.property, holder, date, indexedListOf(members));
  });
}

export const memberships: Processor = {
  layout(feed) {
    for (const side of ['group', 'member'] as const) sideOf(feed, side);
    return membershipLayout(feed);
  },
  initialize,
  update,
};

function takeCountryCurrency(model: Model, { member, group }: Membership): void {
  const currency = baseCurrencyOf(model, group);
  if (currency && !baseCurrencyOf(model, member)) model.Object.baseCurrency.set(member, currency);
}

export const companyToCountry: Processor = {
  ...memberships,
  wrapup: (load) => membershipsOf(load).forEach((membership) => takeCountryCurrency(load.model, membership)),
};
