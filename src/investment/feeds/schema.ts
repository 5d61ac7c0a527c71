import { TickerlensError } from '../../common/errors';
import {
  defineClass,
  defineMember,
  defineProperty,
  Instance,
  Method,
  Property,
  VBlock,
  type VClass,
} from '../../vision';
import type { Adjustment } from '../model/declarations';
import type { Model } from '../model/model';
import { setDefault } from '../model/values';
import { classNamed, Feed } from './feed';
import { declareType } from './types';

const ADJUSTING: Record<Adjustment, string> = {
  PERSHARE: ' / ^self adjustmentFactor',
  SHARES: ' * ^self adjustmentFactor',
  CURRENCY: ' * ^self currencyFactor',
};

export function requireName(name: string | undefined, what: string): string {
  if (name !== undefined && /^[A-Za-z_]\w*$/.test(name)) return name;
  throw new TickerlensError('invalid', name ? `${name} cannot be the name of a ${what}` : `No name for the ${what}`);
}

export function requireClass(model: Model, name: string | undefined, what: string): VClass {
  const cls = classNamed(model, name);
  if (cls?.defaultInstance instanceof Instance && !cls.isPrimitive) return cls;
  throw new TickerlensError(
    'not-found',
    name === undefined ? `No ${what}` : `There is no class ${name} that can have properties`,
  );
}

/** The class of that name, which is made beneath `parent` if there is none. */
export function ensureClass(model: Model, name: string | undefined, parent: () => VClass): VClass {
  const checked = requireName(name, 'class');
  return model.session.findClass(checked) ?? defineClass(model.session, checked, parent());
}

export function ensureFeed(model: Model, name: string | undefined, kind: string): Feed {
  const parent = model.session.builtInClass(kind);
  const cls = ensureClass(model, name, () => parent);
  if (cls.inheritsFrom(parent) && cls !== parent) return new Feed(model, cls);
  throw new TickerlensError('conflict', `${name} is already a class, and no ${kind}`);
}

/** The property of that name or its raw twin, if the class has one. */
export function knownProperty(cls: VClass, name: string): Property | undefined {
  return [cls.lookup(`_${name}`), cls.lookup(name)].find((member) => member instanceof Property);
}

/** Defines `_name`, and a method `name` that adjusts it. At a record the record's own factors apply. */
export function defineAdjusted(
  model: Model,
  cls: VClass,
  name: string,
  isTimeVarying: boolean,
  adjustments: readonly Adjustment[],
): Property {
  const { session } = model;
  const property = defineProperty(session, cls, `_${name}`, isTimeVarying);
  const hasFactors = cls.inheritsFrom(model.DataRecord.cls) || cls.inheritsFrom(model.LinkRecord.cls);
  const perShare = adjustments.includes('PERSHARE')
    ? 'getAdjustedDataFor:'
    : adjustments.includes('SHARES')
      ? 'getAdjustedSharesDataFor:'
      : undefined;
  const raw = !hasFactors && isTimeVarying && perShare ? `(^self ${perShare} :_${name})` : `_${name}`;
  const applied = adjustments.filter((adjustment) => hasFactors || adjustment === 'CURRENCY');
  const block = session
    .compile(`[ | ${name} | ${raw}${applied.map((adjustment) => ADJUSTING[adjustment]).join('')} ]`)
    .value();
  if (block instanceof VBlock) defineMember(session, new Method(name, cls, block));
  return property;
}

/** Defines the property that leads from `owner` to a record or bridge class. */
export function defineLink(
  model: Model,
  owner: VClass,
  name: string | undefined,
  target: VClass,
  isTimeVarying: boolean,
): void {
  const property = defineProperty(model.session, owner, requireName(name, 'property'), isTimeVarying);
  declareType(model, property, target);
  setDefault(property, target.defaultInstance);
  const backLink = target.inheritsFrom(model.Bridge.cls) ? model.Bridge.baseEntity : model.DataRecord.entity;
  if (target.inheritsFrom(backLink.owner as VClass))
    backLink.set(target.defaultInstance as Instance, owner.defaultInstance);
}
