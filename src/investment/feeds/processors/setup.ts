import { TickerlensError } from '../../../common/errors';
import { parseNumber } from '../../../tables/read/numbers';
import {
  DateOffset,
  defineProperty,
  double,
  IndexedList,
  type Instance,
  integer,
  lasting,
  type Value,
  type VClass,
  VString,
} from '../../../vision';
import { ADJUSTMENTS } from '../../model/declarations';
import { dateValue, setDefault, stringOf } from '../../model/values';
import type { ClassSetting, TextSetting } from '../definitions';
import { classNamed } from '../feed';
import type { Load, Processor } from '../load';
import { readFeedDate } from '../read/dates';
import { type FeedField, required, textField } from '../read/fields';
import { readPeriod } from '../read/options';
import { defineAdjusted, ensureClass, ensureFeed, knownProperty, requireClass, requireName } from '../schema';
import { declareType } from '../types';
import { readBoolean } from '../uploads';

const column = (name: string, description: string, ...synonyms: string[]): FeedField => ({
  ...textField(name, ...synonyms),
  description,
});

/** A feed whose rows each define something. A row that fails is rejected, with the failure as its reason. */
function defining(
  matching: 'heading' | 'position',
  fields: FeedField[],
  define: (load: Load, row: number) => VClass,
  order = (load: Load) => load.openRows(),
): Processor {
  return {
    layout: () => ({ matching, fields }),
    initialize() {},
    update(load) {
      for (const row of order(load)) {
        try {
          load.targets[row] = define(load, row).defaultInstance as Instance;
        } catch (error) {
          if (!(error instanceof TickerlensError) || error.code === 'cancelled') throw error;
          load.reject(row, error.message);
        }
      }
    },
  };
}

/** The rows, with each class after the row that defines its parent. */
function parentsFirst(load: Load): number[] {
  const rows = load.openRows();
  const byName = new Map(rows.map((row) => [load.text('classId', row), row]));
  const depthOf = (row: number): number => {
    const passed = new Set<number>();
    for (
      let at: number | undefined = row;
      at !== undefined && !passed.has(at);
      at = byName.get(load.text('parentId', at))
    )
      passed.add(at);
    return passed.size;
  };
  const depths = new Map(rows.map((row) => [row, depthOf(row)]));
  return rows.sort((a, b) => depths.get(a)! - depths.get(b)!);
}

const classSetup = defining(
  'heading',
  [
    required(column('classId', 'The name of the class.', 'class')),
    column('parentId', 'The class above it, such as Entity.', 'parent'),
    column('description', 'What it is.'),
  ],
  (load, row) => {
    const cls = ensureClass(load.model, load.text('classId', row), () =>
      requireClass(load.model, load.text('parentId', row), 'parentId'),
    );
    cls.description = load.text('description', row) ?? cls.description;
    return cls;
  },
  parentsFirst,
);

/** A class stands for its default instance. Any other text is read as the type says, or as a number if it is one. */
function defaultValueFrom(load: Load, text: string, type: VClass | undefined): Value {
  const cls = load.model.session.findClass(text);
  if (type?.name === 'Boolean' || /^(?:true|false)$/i.test(text)) return readBoolean(text);
  if (cls && type?.name !== 'String')
    return cls.name === 'IndexedList' ? lasting(new IndexedList()) : cls.defaultInstance;
  if (type?.named) return load.find(type, text) ?? type.defaultInstance;
  if (type?.name === 'Date') return dateValue(readFeedDate(text));
  const number = parseNumber(text);
  if (type?.name === 'String' || (!type && Number.isNaN(number))) return new VString(text);
  return type?.name === 'Integer' || (!type && /^-?\d+$/.test(text)) ? integer(number) : double(number);
}

function defineFromRow(load: Load, row: number): VClass {
  const { model } = load;
  const text = (field: string): string | undefined => load.text(field, row);
  const cls = requireClass(model, text('classId'), 'classId');
  const name = requireName(text('property'), 'property');
  const type = classNamed(model, text('dataType'));
  if (text('dataType') && !type) throw new TickerlensError('not-found', `There is no class ${text('dataType')}`);
  const isTimeVarying = readBoolean(text('tsFlag')) === true;
  const words = text('adjustments')?.toUpperCase().split(/\W+/) ?? [];
  const adjustments = ADJUSTMENTS.filter((adjustment) => words.includes(adjustment));
  const known = knownProperty(cls, name);
  const property =
    (known?.owner === cls || known?.isBuiltIn ? known : undefined) ??
    (adjustments.length > 0
      ? defineAdjusted(model, cls, name, isTimeVarying, adjustments)
      : defineProperty(model.session, cls, name, isTimeVarying));
  for (const member of [property, cls.members.get(name)])
    if (member) member.description = text('description') ?? member.description;

  const initialText = text('defaultValue');
  const initial = initialText === undefined ? undefined : defaultValueFrom(load, initialText, type);
  const valueType = type ?? (initial === undefined ? undefined : model.session.classOf(initial));
  if (!property.isBuiltIn && (valueType ?? !known)) declareType(model, property, valueType ?? model.Object.cls);
  if (initial !== undefined) setDefault(property, initial);
  if (text('propertyXRef') && valueType?.named) {
    const listName = requireName(text('propertyXRef'), 'property');
    const list = knownProperty(valueType, listName);
    if (!list)
      setDefault(
        defineProperty(model.session, valueType, listName, property.isTimeVarying),
        lasting(new IndexedList()),
      );
  }
  return cls;
}

const propertySetup = defining(
  'heading',
  [
    required(column('classId', 'The class that gets the property.', 'class')),
    required(column('property', 'Its name.')),
    column('tsFlag', 'Y if it varies over time.'),
    column('dataType', 'String, Double, Integer, Boolean, Date or a class.'),
    column('defaultValue', 'What it starts as: a value, or a class for its default instance.'),
    column('adjustments', 'Any of CURRENCY, PERSHARE and SHARES.'),
    column('propertyXRef', 'The name of a list to define at the class of its values.'),
    column('description', 'What it is.'),
  ],
  defineFromRow,
);

const messageSetup = defining(
  'heading',
  [
    required(column('classId', 'The class that has the message.')),
    required(column('message', 'Its name.')),
    column('description', 'What it does.', 'brief'),
  ],
  (load, row) => {
    const cls = requireClass(load.model, load.text('classId', row), 'classId');
    const member = cls.lookup(load.text('message', row) ?? '');
    if (!member)
      throw new TickerlensError('not-found', `${cls.name} has no message ${load.text('message', row) ?? ''}`);
    member.description = load.text('description', row) ?? member.description;
    return cls;
  },
);

/** A column of a feed that defines feeds: the setting that it fills, its heading, and what it is. A `?` makes it optional. */
type SetupColumn = readonly [setting: ClassSetting | TextSetting | 'frequency', heading: string, description: string];

function settingFrom(load: Load, row: number, [setting, heading]: SetupColumn): Value {
  const text = load.text(heading.replace('?', ''), row);
  if (text === undefined && heading.endsWith('?')) return undefined;
  if (setting.endsWith('Class')) return requireClass(load.model, text, heading).defaultInstance;
  if (text === undefined) throw new TickerlensError('invalid', `No ${heading}`);
  if (setting !== 'frequency') return stringOf(text);
  const period = readPeriod(text);
  if (!period) throw new TickerlensError('invalid', `The frequency ${text} is no offset such as 3 monthEnds`);
  return new DateOffset(period.count, period.unit);
}

function feedSetup(kind: string, ...columns: SetupColumn[]): Processor {
  const fields = [
    column('feedId', 'The name of the new feed.'),
    ...columns.map(([, heading, what]) => column(heading.replace('?', ''), what)),
  ];
  return defining('position', fields, (load, row) => {
    const settings = columns.map((each) => settingFrom(load, row, each));
    const feed = ensureFeed(load.model, load.text('feedId', row), kind);
    columns.forEach(([setting], position) => feed.set(setting, settings[position]));
    return feed.cls;
  });
}

const ENTITY_CLASS: SetupColumn = ['baseClass', 'baseClassId', 'The entity class.'];

export const SETUP_PROCESSORS: Readonly<Record<string, Processor>> = {
  ClassSetup: classSetup,
  PropertySetup: propertySetup,
  MessageSetup: messageSetup,
  MasterFeedSetup: feedSetup('MasterFeed', ENTITY_CLASS),
  AliasFeedSetup: feedSetup('AliasFeed', ENTITY_CLASS),
  XRefFeedSetup: feedSetup('XRefFeed', ENTITY_CLASS),
  TransactionFeedSetup: feedSetup('TransactionFeed', ['baseClass', 'baseClassId', 'The class of its records.']),
  EntityExtenderFeedSetup: feedSetup(
    'EntityExtenderFeed',
    ['baseClass', 'baseClassId', 'The entity, bridge or record class whose properties it fills.'],
    ['entityClass', 'baseEntityId?', 'For a record class: the class that owns the records.'],
    ['frequency', 'frequency?', 'How long a record holds once it has expired, such as 3 monthEnds.'],
  ),
  MembershipFeedSetup: feedSetup(
    'MembershipFeed',
    ['groupClass', 'groupId', 'The class of the groups.'],
    ['groupPath', 'groupPath', "The property that lists a group's members."],
    ['memberClass', 'memberId', 'The class of the members.'],
    ['memberPath', 'memberPath?', "The property that gives a member's group, if there is one."],
    ['mode', 'mode?', 'Append, or Replace if each list is complete.'],
  ),
  RangeGroupFeedSetup: feedSetup(
    'RangeGroupFeed',
    ['baseClass', 'rangeClassId', 'A class beneath RangeClassification.'],
    ['updateClass', 'updateClassId', 'The class whose entities are sorted.'],
    ['updatePath', 'updatePath', "The property that holds an entity's range."],
    ['accessRule', 'accessRule', "The expression that gives an entity's value."],
  ),
};
