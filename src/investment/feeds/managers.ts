import { TickerlensError } from '../../common/errors';
import {
  classes,
  coreOf,
  DateOffset,
  defineConstant,
  type Instance,
  type LibraryPart,
  textOf,
  type Value,
  type VClass,
} from '../../vision';
import { emptyBridge } from '../classes/estimates';
import type { Model } from '../model/model';
import { action, type Entry, updates } from '../model/tables';
import { type Feed, feedNamed } from './feed';
import { reporting } from './messages';
import { defineLink, ensureClass, ensureFeed, requireClass } from './schema';
import { linkTo } from './types';
import { readBoolean } from './uploads';

const MANAGERS = {
  ExternalFeedManager: 'Loads text with a feed that is given by name.',
  BatchFeedManager: 'Makes record and bridge classes, with their links and feeds.',
};

const isTimeSeries = (flag: Value): boolean => flag === true || readBoolean(textOf(flag)) === true;

function classFrom(model: Model, name: Value, parent: Value): VClass {
  return ensureClass(model, textOf(name), () => requireClass(model, textOf(parent), 'parent class'));
}

/** `NameFeed`; or `NameOwnerFeed` where that already exists, or where the first serves another class. */
function feedFor(model: Model, cls: VClass, owner: VClass | undefined, kind: string): Feed {
  const specific = owner && `${cls.name}${owner.name}Feed`;
  const firstOwner = feedNamed(model, `${cls.name}Feed`)?.optionalClass('entityClass');
  const isSecond =
    specific !== undefined && (feedNamed(model, specific) ?? (firstOwner !== undefined && firstOwner !== owner));
  const feed = ensureFeed(model, isSecond ? specific : `${cls.name}Feed`, kind);
  feed.set('baseClass', cls.defaultInstance);
  if (owner) feed.set('entityClass', owner.defaultInstance);
  return feed;
}

function schemaChange(description: string, change: (model: Model, ...args: Value[]) => void): Entry {
  return action(description, (model, _self, ...args) => reporting(model, () => change(model, ...args)));
}

function upload(description: string, selector: string): Entry {
  const run: Entry[1] = (model, _self, name, ...args) => {
    const feed = feedNamed(model, textOf(name));
    if (feed) return model.session.send(feed.receiver, selector, ...args);
    return model.session.warn(`There is no feed ${textOf(name) ?? 'without a name'}.`);
  };
  return [description, run];
}

export const managerMessages: LibraryPart[] = [
  classes(
    ...Object.entries(MANAGERS).map(([name, description]) => ({ name, description, parent: 'Object', isHidden: true })),
  ),
  (session) => {
    for (const [name, description] of Object.entries(MANAGERS)) {
      defineConstant(
        session,
        session.builtInClass('Interface'),
        name,
        session.builtInClass(name).defaultInstance,
        description,
      );
    }
  },
  ...Object.keys(MANAGERS).map((className) =>
    updates(className, {
      'upload:using:': upload('Loads the text with the feed of that name.', 'updateFromString:'),
      'upload:usingFile:': upload('Loads the file with the feed of that name.', 'loadFromFile:'),
      'upload:usingFile:withConfig:': upload('The same, with a configuration file.', 'loadFromFile:withConfig:'),
    }),
  ),
  updates('BatchFeedManager', {
    'setObjectSpaceTo:': action(
      'Changes nothing: whatever is made belongs to the object space that is open.',
      () => {},
    ),
    'createBridgeClass:from:linkedTo:via:asTS:': schemaChange(
      'Makes a bridge class, and the property that leads to it.',
      (model, name, parent, owner, via, asTS) => {
        const ownerClass = requireClass(model, textOf(owner), 'class to link to');
        defineLink(model, ownerClass, textOf(via), classFrom(model, name, parent), isTimeSeries(asTS));
      },
    ),
    'createDataRecordClass:from:linkedTo:via:asTS:': schemaChange(
      'Makes a record class, the property that leads to it, and its feed.',
      (model, name, parent, owner, via, asTS) => {
        const ownerClass = textOf(owner) ? requireClass(model, textOf(owner), 'class to link to') : undefined;
        const cls = classFrom(model, name, parent);
        if (!ownerClass) return;
        if (textOf(via)) defineLink(model, ownerClass, textOf(via), cls, isTimeSeries(asTS));
        feedFor(model, cls, linkTo(model, cls, ownerClass) && ownerClass, 'EntityExtenderFeed');
      },
    ),
    'createEstimateBridgeClass:from:linkedTo:via:withEstimateRecordClass:andFreq:': schemaChange(
      'Makes a class of estimates by period, the time series that leads to it, and its feed.',
      (model, name, parent, owner, via, record, frequency) => {
        const ownerClass = requireClass(model, textOf(owner), 'class to link to');
        const recordClass = requireClass(model, textOf(record), 'record class');
        const cls = classFrom(model, name, parent);
        if (!cls.inheritsFrom(model.EstimateBridge.cls) || !recordClass.inheritsFrom(model.EstimateRecord.cls)) {
          throw new TickerlensError(
            'invalid',
            `${cls.name} must lie beneath EstimateBridge, and ${recordClass.name} beneath EstimateRecord.`,
          );
        }
        defineLink(model, ownerClass, textOf(via), cls, true);
        emptyBridge(model, cls.defaultInstance as Instance, recordClass);
        model.EstimateBridge._frequency.set(cls.defaultInstance as Instance, coreOf(frequency, DateOffset));
        const feed = feedFor(model, cls, ownerClass, 'EstimateRecordFeed');
        feed.set('recordClass', recordClass.defaultInstance);
        feed.set('frequency', coreOf(frequency, DateOffset));
      },
    ),
  }),
];
