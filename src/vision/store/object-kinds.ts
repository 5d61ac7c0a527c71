import type { CalendarDate } from '../../calendar/date';
import { OFFSET_UNITS } from '../../calendar/offsets';
import { Code, VBlock } from '../runtime/blocks';
import { listedInstance } from '../runtime/instances';
import { BoundMethod, Cell } from '../runtime/intensions';
import { Member, Property, SlotMember, Variable } from '../runtime/members';
import { core, Instance, Layer } from '../runtime/objects';
import { Shape, VClass, VIEW_SHAPE } from '../runtime/protocols';
import { DateOffset, DateRange, NA, VSelector, VString } from '../runtime/values';
import { malformed } from './bytes';
import { fields, kind, type Kind, type Part, table } from './parts';
import { expectA, expectNumber, expectText, expectValue, MISSING, type Stored } from './stored';

/** Slot numbers depend on the order of definition, so values are stored by the property or variable that owns the slot. */
function slotMembers(holder: Instance | Layer): readonly SlotMember[] {
  if (holder instanceof Layer) return [...holder.shape.members.values()].filter((member) => member instanceof Variable);
  return propertiesOf(holder.cls);
}

const knownProperties = new WeakMap<VClass, { stamp: number; properties: Property[] }>();

function propertiesOf(cls: VClass): Property[] {
  const known = knownProperties.get(cls);
  if (known?.stamp === cls.stamp) return known.properties;
  const properties = [...(cls.parent ? propertiesOf(cls.parent) : []), ...cls.properties];
  knownProperties.set(cls, { stamp: cls.stamp, properties });
  return properties;
}

/** The properties of an instance, or the variables of a layer. */
export const slots: Part<Instance | Layer> = table({
  read(holder) {
    const pairs: Stored[] = [];
    for (const member of slotMembers(holder)) {
      const value = holder.read(member.slot);
      if (value !== NA) pairs.push(member, value);
    }
    return pairs;
  },
  set: (holder, member, value) => holder.write(expectA(SlotMember, member).slot, expectValue(value)),
});

function makeLayer([shape, base, view]: Stored[]): Layer {
  if (shape === undefined) return expectA(VClass, view).viewOf(core(expectValue(base)));
  return new Layer(
    expectA(Shape, shape),
    [],
    expectValue(base),
    view === undefined ? view : expectA(VClass, view),
    NA,
    NA,
  );
}

function makeOffset([count, name]: Stored[]): DateOffset {
  const unit = OFFSET_UNITS.find((known) => known === name);
  if (!unit) throw malformed('a date offset has no unit');
  return new DateOffset(expectNumber(count), unit);
}

const expectDate = (value: Stored): CalendarDate => expectNumber(value) as CalendarDate;

/** Single objects, as against collections and the schema. */
export const OBJECT_KINDS: readonly Kind[] = [
  kind({
    name: 'instance',
    type: Instance,
    head: (instance) => [instance.cls],
    make: ([cls]) => listedInstance(expectA(VClass, cls)),
    parts: { slots },
  }),
  kind({
    name: 'layer',
    type: Layer,
    head: ({ shape, base, view }) => [shape === VIEW_SHAPE ? undefined : shape, base, view],
    make: makeLayer,
    parts: { slots, fields: fields<Layer>('self', 'my') },
  }),
  kind({ name: 'string', type: VString, head: ({ text }) => [text], make: ([text]) => new VString(expectText(text)) }),
  kind({
    name: 'selector',
    type: VSelector,
    head: ({ text }) => [text],
    make: ([text]) => new VSelector(expectText(text)),
  }),
  kind({ name: 'offset', type: DateOffset, head: ({ count, unit }) => [count, unit], make: makeOffset }),
  kind({
    name: 'range',
    type: DateRange,
    head: ({ from, to, step }) => [from, to, step],
    make: ([from, to, step]) => new DateRange(expectDate(from), expectDate(to), expectA(DateOffset, step)),
  }),
  kind({
    name: 'block',
    type: VBlock,
    head: ({ code, scope }) => [code, scope],
    make: ([code, scope]) => new VBlock(expectA(Code, code), expectA(Layer, scope)),
  }),
  kind({
    name: 'cell',
    type: Cell,
    head: ({ holder, slot }) => [holder, slotMembers(holder).find((member) => member.slot === slot) ?? MISSING],
    make: ([holder, member]) =>
      new Cell(holder instanceof Layer ? holder : expectA(Instance, holder), expectA(SlotMember, member).slot),
  }),
  kind({
    name: 'bound method',
    type: BoundMethod,
    head: ({ member, self, holder, args }) => [member, self, holder, ...args],
    make: ([member, self, holder, ...args]) =>
      new BoundMethod(expectA(Member, member), expectValue(self), expectValue(holder), args.map(expectValue)),
  }),
];
