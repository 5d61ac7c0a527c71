import { VList } from '../../runtime/collections';
import { numberOf, textOf } from '../../runtime/conversions';
import { createInstance, instancesOf } from '../../runtime/instances';
import type { Property } from '../../runtime/members';
import { core, Instance } from '../../runtime/objects';
import { classes, commands, messages } from '../../runtime/tables';
import { NA, NO_VALUE, type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { itemsOf } from '../collections/elements';

const INDENT = '   ';

const parentProperty = (session: Session): Property => session.builtInClass('Classification').property('parent');
const bound = (session: Session, name: string): Property => session.builtInClass('RangeClassification').property(name);

function childrenOf(session: Session, parent: Instance): Instance[] {
  const property = parentProperty(session);
  session.tick(parent.cls.instances.length);
  return instancesOf(parent.cls).filter((child) => child !== parent && property.get(child) === parent);
}

function rangeName(session: Session, bounds: readonly Value[]): VString {
  const [lower, upper] = [0, 1].map((index) => textOf(session.send(bounds[index], 'asString'))?.trim());
  return new VString(`(${lower}, ${upper})`);
}

function boundsOf(session: Session, range: Instance): Value[] {
  return [bound(session, 'lowerBound').get(range), bound(session, 'upperBound').get(range)];
}

/** The range that holds the number, or else the default instance. */
function classify(session: Session, self: Instance, argument: Value): Value {
  const value = numberOf(argument) ?? NaN;
  const [lower, upper] = [bound(session, 'lowerBound'), bound(session, 'upperBound')];
  const holds = (range: Instance): boolean =>
    value >= (numberOf(lower.get(range)) ?? -Infinity) && value < (numberOf(upper.get(range)) ?? Infinity);
  session.tick(self.cls.instances.length);
  return instancesOf(self.cls).find(holds) ?? self.cls.defaultInstance;
}

export const classifications = [
  classes(
    {
      name: 'Classification',
      parent: 'Entity',
      description: 'Entities by which others are grouped, such as countries and industries.',
      fixed: { parent: 'The wider classification that it belongs to, or itself.' },
    },
    {
      name: 'RangeClassification',
      parent: 'Classification',
      description: 'Classifications that each stand for a range of numbers.',
      fixed: { lowerBound: 'The least number in the range, or NA.', upperBound: 'The number above the range, or NA.' },
    },
  ),
  commands<Instance>('Classification', {
    initializeGlobalInstanceProperties: [
      'Makes a new classification its own parent.',
      (session, self) => {
        parentProperty(session).set(self, self);
        return self;
      },
    ],
    'setParentTo:': [
      'Sets parent, and answers the receiver.',
      (session, self, id) => {
        const parent = core(id) instanceof Instance ? core(id) : session.send(self, 'locateId:', id);
        if (parent !== NA) parentProperty(session).set(self, parent);
        return self;
      },
    ],
  }),
  messages<Instance>('Classification', {
    isParent: [
      'Whether it is its own parent.',
      (session, self) => (parentProperty(session).get(self) ?? self) === self,
    ],
    childList: [
      'The other classifications of its class whose parent it is.',
      (session, self) => new VList(childrenOf(session, self)),
    ],
    getAllChildren: [
      'Its children, then theirs, and so on.',
      (session, self) => {
        const family = new Set([self]);
        for (const member of family) for (const child of childrenOf(session, member)) family.add(child);
        return new VList([...family].slice(1));
      },
    ],
    displayHierarchy: [
      'Prints it and each of its ancestors, indented.',
      (session, self) => {
        const shown = new Set<Value>();
        for (
          let link: Value = self;
          link instanceof Instance && !shown.has(link);
          link = core(session.send(link, 'parent'))
        ) {
          session.write(INDENT.repeat(shown.size));
          session.send(link, 'displayInfo');
          shown.add(link);
        }
        return NO_VALUE;
      },
    ],
  }),
  commands<Instance>('RangeClassification', {
    'createInstance:': [
      'A new range from a list of its lower and upper bound, where NA is open.',
      (session, self, argument) => {
        const bounds = itemsOf(argument).map(core);
        if (bounds.length !== 2) return createInstance(session, self.cls, bounds[0] ?? NA);
        const range = new Instance(self.cls);
        bound(session, 'lowerBound').set(range, bounds[0]);
        bound(session, 'upperBound').set(range, bounds[1]);
        return createInstance(session, self.cls, new VString(String(self.cls.instances.length + 1)), range);
      },
    ],
  }),
  messages<Instance>('RangeClassification', {
    'getClassificationFor:': ['The range of its class that holds the number, or else the default instance.', classify],
    rangeName: ['Its bounds as text: (lower, upper).', (session, self) => rangeName(session, boundsOf(session, self))],
  }),
];
