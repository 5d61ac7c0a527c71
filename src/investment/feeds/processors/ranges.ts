import { TickerlensError } from '../../../common/errors';
import {
  aliasesOf,
  createInstance,
  deleteAlias,
  double,
  type Instance,
  instancesOf,
  integer,
  isNA,
  Property,
  Slot,
  type Value,
  VString,
} from '../../../vision';
import { readProperty, writeProperty } from '../../model/values';
import type { Feed } from '../feed';
import type { Load, Processor } from '../load';
import { numberField, textField } from '../read/fields';

function groupPropertyOf(feed: Feed): Property {
  const [cls, name] = [feed.class('updateClass'), feed.text('updatePath') ?? ''];
  const property = cls.lookup(name);
  if (property instanceof Property) return property;
  throw new TickerlensError(
    'invalid',
    `${feed.name} needs a property ${name} at ${cls.name}. Define it with PropertySetup.`,
  );
}

function boundOf(load: Load, field: string, row: number): Value {
  const bound = load.number(field, row);
  return (Number.isInteger(bound) ? integer(bound) : undefined) ?? double(bound);
}

export const ranges: Processor = {
  layout(feed) {
    groupPropertyOf(feed);
    if (!feed.class('baseClass').inheritsFrom(feed.model.session.builtInClass('RangeClassification'))) {
      throw new TickerlensError('invalid', `${feed.name} needs a class beneath RangeClassification for its ranges.`);
    }
    const fields = [
      { ...numberField('startValue'), description: 'The least value in the range; NA for none.' },
      { ...numberField('endValue'), description: 'The value at which the range has ended; NA for none.' },
      { ...textField('label'), description: 'The name of the range.' },
    ];
    return { matching: 'position', fields };
  },
  initialize(load) {
    const { session } = load.model;
    const cls = load.feed.class('baseClass');
    if (load.range.from === 0 && load.table.length > 0) {
      for (const range of cls.instances) for (const alias of aliasesOf(range)) deleteAlias(range, alias);
      cls.instances = [];
    }
    for (const row of load.openRows()) {
      const range = (load.targets[row] = createInstance(session, cls, new VString(String(row + 1))));
      const builtIn = session.builtInClass('RangeClassification');
      builtIn.property('lowerBound').set(range, boundOf(load, 'startValue', row));
      builtIn.property('upperBound').set(range, boundOf(load, 'endValue', row));
    }
  },
  update(load) {
    load.forEachTarget((range, row) => {
      const label = load.text('label', row);
      if (label !== undefined) range.write(Slot.name, new VString(label));
    });
  },
  wrapup({ feed, model: { session } }) {
    const property = groupPropertyOf(feed);
    const none = feed.class('baseClass').defaultInstance;
    const rule = session.compile(feed.text('accessRule') ?? 'NA');
    const classify = (entity: Instance): Value => {
      const value = rule.sendTo(entity);
      return isNA(value) ? none : session.send(none, 'getClassificationFor:', value);
    };
    for (const entity of instancesOf(feed.class('updateClass'))) {
      const group = classify(entity);
      if (group !== readProperty(property, entity, session.date)) writeProperty(property, entity, session.date, group);
    }
  },
};
