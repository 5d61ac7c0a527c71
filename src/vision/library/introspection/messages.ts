import { Dictionary, VList } from '../../runtime/collections';
import { textOf } from '../../runtime/conversions';
import { type Member, type MemberKind, Method } from '../../runtime/members';
import { core, extend, Layer } from '../../runtime/objects';
import { VClass } from '../../runtime/protocols';
import { type Run, type Table, wholeMessages } from '../../runtime/tables';
import { NA, NO_VALUE, type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';

type Select = (session: Session, self: Value, text: string) => Member[];

const TYPE_NAMES: Record<MemberKind, string> = {
  primitive: 'Primitive',
  method: 'Method',
  constant: 'Constant',
  fixed: 'FixedProperty',
  'time-varying': 'TimeSeriesProperty',
  variable: 'Variable',
};

const ownerOf = ({ owner }: Member): string => (owner instanceof VClass ? owner.name : 'Extension');
const byName = (members: Member[]): Member[] =>
  members.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
const membersOf = (owners: readonly VClass[]): Member[] => byName(owners.flatMap((cls) => [...cls.members.values()]));
const isProperty = ({ kind }: Member): boolean => kind === 'fixed' || kind === 'time-varying';

const briefly = ({ name, kind, description }: Member): string[] => [name, TYPE_NAMES[kind], description];
const fully = (member: Member): string[] => briefly(member).toSpliced(2, 0, ownerOf(member));

const own: Select = (session, self) => membersOf([session.classOf(self)]);
const belowObject: Select = (session, self) => membersOf(session.classOf(self).lineage().reverse().slice(1));
const inherited: Select = (session, self) => membersOf(session.classOf(self).lineage().reverse());

function where(select: Select, holds: (member: Member, text: string) => boolean): Select {
  return (session, self, text) => select(session, self, text).filter((member) => holds(member, text));
}

const containing = where(inherited, ({ name }, text) => name.toLowerCase().includes(text.toLowerCase()));
const defining = where(inherited, ({ name }, text) => name === text);
const using = where(inherited, (member, text) => member instanceof Method && member.block.code.text.includes(text));

function variables(self: Value): Member[] {
  const found: Member[] = [];
  for (let layer = self; layer instanceof Layer; layer = layer.base) found.push(...layer.shape.members.values());
  return byName(found);
}

const AT_CLASS = 'Messages Defined At Class';
const IN_HIERARCHY = 'Messages Defined In Class Hierarchy Of';

function showing(title: string, select: Select, cellsOf = title === AT_CLASS ? briefly : fully): Run<Value> {
  return (session, self, argument) => {
    const rows = select(session, self, textOf(argument) ?? '').map(cellsOf);
    const widths = rows[0]?.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length + 2), 0));
    const lines = rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('')
        .trimEnd(),
    );
    session.write(`${title}: ${session.classOf(self).name}\n`);
    for (const line of lines) session.write(`${line}\n`);
    return NO_VALUE;
  };
}

function getting(select: Select): Run<Value> {
  return (session, self, argument) => {
    const shape = session.shape('code', 'name', 'message', 'class', 'type', 'description');
    const describe = (member: Member): Value => {
      const name = new VString(member.name);
      const owner = member.owner instanceof VClass ? member.owner.defaultInstance : NA;
      return extend(name, shape, [
        name,
        name,
        name,
        owner,
        new VString(TYPE_NAMES[member.kind]),
        new VString(member.description),
      ]);
    };
    return new VList(select(session, self, textOf(argument) ?? '').map(describe));
  };
}

function queries(suffix: string, which: string, select: Select): Table<Value> {
  return {
    [`show${suffix}`]: [`Prints a table of ${which}.`, showing(select === own ? AT_CLASS : IN_HIERARCHY, select)],
    [`get${suffix}`]: [`The list of ${which}, each with its name, class, type and description.`, getting(select)],
  };
}

/** Those of the top layer. A block without variables, in which the message may have been written, does not count. */
function nearestNames(session: Session, self: Value): string[] {
  for (let layer = self; layer instanceof Layer && !layer.view; layer = layer.base) {
    if (!layer.shape.isEmpty || layer === session.global) return [...layer.shape.members.keys()];
  }
  const inner = core(self);
  const cls = session.classOf(self);
  return inner instanceof Dictionary && inner.cls === cls ? inner.names() : [...cls.members.keys()];
}

function displaying(names: (session: Session, self: Value, text: string) => string[]): Run<Value> {
  return (session, self, argument) => {
    for (const name of names(session, self, textOf(argument) ?? '').sort()) session.write(`${name}\n`);
    return NO_VALUE;
  };
}

const displayingMembers = (select: Select): Run<Value> =>
  displaying((...args) => select(...args).map(({ name }) => name));

export const messageQueries = wholeMessages('Object', {
  ...queries('Messages', 'the messages of its class', own),
  ...queries('MessagesX', 'the messages of its class and superclasses, Object aside', belowObject),
  ...queries('MessageNamesContaining:', 'its messages whose names contain a string', containing),
  ...queries('MessagesDefining:', 'the definitions of a message in its class and superclasses', defining),
  ...queries('MessagesUsing:', 'its methods whose text contains a string', using),
  showProperties: [
    'Prints a table of the properties of its class and superclasses.',
    showing('Properties Defined In Class Hierarchy Of', where(belowObject, isProperty)),
  ],
  showVariables: [
    'Prints a table of the variables of its extensions.',
    showing('Variables Of', (_, self) => variables(self)),
  ],
  displayMessages: [
    'Prints the names that its class, its last extension or a dictionary defines.',
    displaying(nearestNames),
  ],
  displayMessagesX: ['The same as showMessagesX.', showing(IN_HIERARCHY, belowObject)],
  displayMessagesAll: ['Prints a table of all its messages.', showing(IN_HIERARCHY, inherited)],
  'displayMessageNamesContaining:': [
    'Prints the names of the messages of its class that contain a string.',
    displayingMembers(where(own, ({ name }, text) => name.includes(text))),
  ],
  displayProperties: [
    'Prints a table of the properties of its class.',
    showing('Properties Defined At', where(own, isProperty), briefly),
  ],
  displayTimeSeries: [
    'Prints the names of the time-varying properties of its class.',
    showing(
      'Time Series Defined At',
      where(own, ({ kind }) => kind === 'time-varying'),
      ({ name }) => [name],
    ),
  ],
});
