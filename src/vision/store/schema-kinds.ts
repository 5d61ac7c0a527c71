import { Code, VBlock } from '../runtime/blocks';
import { compileBlock } from '../runtime/compiler';
import { codeOf } from '../runtime/instances';
import { Constant, Member, Method, Property, Variable } from '../runtime/members';
import { Instance } from '../runtime/objects';
import { Protocol, Shape, VClass } from '../runtime/protocols';
import { Session } from '../session';
import { parse } from '../syntax/parser';
import { unchain } from '../syntax/tree';
import { malformed } from './bytes';
import { fields, kind, type Kind, sequence, type Part, table } from './parts';
import { expectA, expectText, expectValue } from './stored';

const members = table<Protocol>({
  read: (protocol) => [...protocol.members].flat(),
  set(protocol, name, member, session) {
    session.willRedefine(protocol, expectText(name));
    protocol.define(expectA(Member, member));
  },
  remove(protocol, name, session) {
    session.willRedefine(protocol, expectText(name));
    protocol.remove(expectText(name));
  },
});

const description: Record<string, Part<Member>> = { fields: fields('description') };

/** Whether the code came from `Session.compile`, whose text has no brackets of its own. */
function isBare({ text, node }: Code): boolean {
  const [first] = node.statements;
  return !text.startsWith('[') || (first !== undefined && unchain(first).head.start === node.start);
}

function recompile(text: string, session: Session): Code {
  const [node] = parse(text).statements;
  if (node?.type !== 'block') throw malformed('a block is no block');
  return compileBlock(session, text, node);
}

/** Classes, messages and code. */
export const SCHEMA_KINDS: readonly Kind[] = [
  kind({
    name: 'session',
    type: Session,
    parts: {
      classes: sequence(
        (session: Session) => session.classes,
        (cls) => expectA(VClass, cls),
        // A program's class keeps its own name when a later release has a class of that name too.
        (cls) => (cls.isBuiltIn ? cls.name : `${cls.name}\nown`),
      ),
      fields: fields<Session>('named', 'global', 'tmp'),
    },
  }),
  kind({
    name: 'class',
    type: VClass,
    head: (cls) => [cls.name, cls.parent],
    make: ([name, parent]) => new VClass(expectText(name), expectA(VClass, parent)),
    parts: {
      fields: fields<VClass>('defaultInstance', 'named', 'description', 'isPrimitive'),
      members,
      // This never changes. It leads to the built-in properties whose names have gone to other messages.
      properties: sequence(
        (cls: VClass) => cls.properties.filter(({ isBuiltIn }) => isBuiltIn),
        (property) => expectA(Property, property),
        ({ name }) => name,
      ),
      instances: sequence(
        (cls: VClass) => cls.instances,
        (instance) => expectA(Instance, instance),
        codeOf,
      ),
      initialized: sequence(
        (cls: VClass) => cls.initialized,
        (property) => expectA(Property, property),
      ),
    },
  }),
  kind({
    name: 'shape',
    type: Shape,
    head: (shape) => shape.names.filter((name) => shape.lookup(name) instanceof Variable),
    make: (names) => new Shape(names.map(expectText)),
    parts: { members },
  }),
  kind({ name: 'message', type: Member, parts: description }),
  kind({
    name: 'variable',
    type: Variable,
    head: ({ name, owner }) => [name, owner],
    make: ([name, owner]) => expectA(Shape, owner).declare(expectText(name)),
  }),
  kind({
    name: 'property',
    type: Property,
    head: ({ name, owner, isTimeVarying }) => [name, owner, isTimeVarying],
    make: ([name, owner, isTimeVarying]) =>
      new Property(expectText(name), expectA(VClass, owner), isTimeVarying === true),
    parts: description,
  }),
  kind({
    name: 'constant',
    type: Constant,
    head: ({ name, owner, value }) => [name, owner, value],
    make: ([name, owner, value]) => new Constant(expectText(name), expectA(Protocol, owner), expectValue(value)),
    parts: description,
  }),
  kind({
    name: 'method',
    type: Method,
    head: ({ name, owner, block }) => [name, owner, block],
    make: ([name, owner, block]) => new Method(expectText(name), expectA(Protocol, owner), expectA(VBlock, block)),
    parts: description,
  }),
  kind({
    name: 'code',
    type: Code,
    head: (code) => [code.text, isBare(code)],
    make: ([text, bare], session) =>
      bare ? session.compile(expectText(text)).code : recompile(expectText(text), session),
  }),
];
