import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TickerlensError } from '../../../../src/common/errors';
import { concatBytes } from '../../../../src/storage/files';
import {
  classes,
  createInstance,
  defineConstant,
  extend,
  messages,
  Primitive,
  Session,
  VString,
} from '../../../../src/vision';
import { Baseline, Kinds, restoreSnapshot, saveSnapshot } from '../../../../src/vision/store';
import { seeded } from '../../../support/mutations';

const kinds = new Kinds();
const savedBytes = (baseline) => concatBytes(saveSnapshot(baseline));

function ask(session, source) {
  let printed = '';
  const write = (text) => (printed += text);
  const { failure } = session.run(source, { write, warn: ({ message }) => write(`[${message}]`) });
  return failure?.message ?? printed.replace(/\s+/g, ' ').trim();
}

function snapshotOf(source, library = []) {
  const session = new Session(library);
  const baseline = new Baseline(session, kinds);
  expect(ask(session, source)).toBe('');
  return savedBytes(baseline);
}

function reopened(snapshot, library = []) {
  const session = new Session(library);
  return { session, lost: restoreSnapshot(session, kinds, snapshot) };
}

test.each([
  [
    'numbers keep their class',
    '!x <- 3, 3.0, 3 asFloat, -7, 0.1 + 0.2, -2147483647 ;',
    'x do: [ whatAmI print ; ^self print: 22.17 ] ;',
  ],
  ['text in any script', '!x <- "\uFEFFé 𝄞", \'sel\', "" ;', 'x do: [ count print ; whatAmI print ; print ] ;'],
  [
    'dates, offsets and ranges',
    '!x <- 20240229 asDate, -3 monthEnds, (2401 to: 2403 by: 1 monthEnds) ;',
    '((x at: 1) + (x at: 2)) print ; x at: 3 . iterate: [ ^date print ] ;',
  ],
  [
    'identity and cycles',
    '!a <- List new ; a, a ; !s <- "s" concat: 1 ; !b <- s, s ;',
    '((a at: 1) == a) print ; ((b at: 1) == (b at: 2)) print ;',
  ],
  [
    'a closure and its variables',
    '!count <- [ !n <- 5 ; [ :n <- n + 1 ] ] value ; count value ;',
    'count value ; count value',
  ],
  ['a cell', '!v <- 1 ; !cell <- :v ;', 'cell <- 9 ; v'],
  ['a bound method', 'Integer defineMethod: [ | plus: n | ^self + n ] ; !bound <- 4 :plus: 3 ;', 'bound value'],
  ['an overridden operator', 'Integer defineMethod: [ | + n | "no sums" ] ;', '2 + 2'],
  ['a deleted built-in message', 'Number deleteMessage: "sqrt" ;', '4 sqrt'],
  [
    'a method of one dictionary',
    '!d <- Dictionary new ; d at: "k" put: 2 ; d defineMethod: [ | twice | k * 2 ] ; Named defineMethod: [ | hello | 7 ] ;',
    'd twice + Named hello',
  ],
  [
    'a property that a subclass hides',
    `Entity createSubclass: "A" . defineFixedProperty: 'p' ; A createSubclass: "B" . define: 'p' ; !b <- B createInstance: "b" ; b super :p <- 1 ; b :p put: 2 ;`,
    'b p print ; b super p print ;',
  ],
  [
    'the order of creation across subclasses',
    'Entity createSubclass: "A" . createSubclass: "B" ; B createInstance: "1" ; A createInstance: "2" ; B createInstance: "3" ;',
    'A createInstance: "4" ; A masterList do: [ code print ] ;',
  ],
])('%s', (_, definitions, question) => {
  const original = new Session();
  ask(original, definitions);
  const answer = ask(original, question);
  expect(answer).not.toBe(ask(new Session(), question));
  expect(ask(reopened(snapshotOf(definitions)).session, question)).toBe(answer);
});

test('a chain of extensions may be deeper than the stack', () => {
  const session = new Session();
  const baseline = new Baseline(session, kinds);
  let chain = 0;
  for (let n = 1; n <= 20_000; n++) chain = extend(chain, session.shape('n'), [n]);
  defineConstant(session, session.builtInClass('Object'), 'chain', chain);
  expect(ask(reopened(savedBytes(baseline)).session, 'chain super n')).toBe('19999.00');
});

test('variables of ^tmp are not saved', () => {
  const { session } = reopened(snapshotOf(`^tmp define: 'brief' toBe: 1 ; !lasting <- 2 ;`));
  expect(ask(session, 'lasting print ; ^tmp brief ;')).toBe("2[Selector 'brief' Not Found]");
});

const planets = (properties, ...codes) => [
  classes({
    name: 'Planet',
    parent: 'Entity',
    description: '',
    fixed: Object.fromEntries(properties.map((name) => [name, ''])),
  }),
  (session) => codes.forEach((code) => createInstance(session, session.builtInClass('Planet'), new VString(code))),
];
const CHANGES =
  'Named Planet MARS :moons <- 2 ; !red <- Named Planet MARS ; Planet createInstance: "X" . :moons <- 9 ;';

test('a release with more classes, properties, messages and instances opens an older snapshot', () => {
  const later = [
    classes({ name: 'Star', parent: 'Entity', description: '' }),
    ...planets(['mass', 'moons'], 'VENUS', 'MARS'),
    messages('Planet', { isRound: ['', () => true] }),
  ];
  const { session, lost } = reopened(snapshotOf(CHANGES, planets(['moons'], 'MARS')), later);
  expect(
    ask(session, 'Planet masterList do: [ code print ; moons print ; mass print ] ; red code print ; red isRound'),
  ).toBe('VENUS NA NA MARS 2 NA X 9 NA MARSTRUE');
  expect(lost).toEqual([]);
});

test('what is no longer beneath a snapshot is named, and the rest opens', () => {
  const { session, lost } = reopened(snapshotOf(CHANGES, planets(['moons'], 'MARS')), planets(['moons']));
  expect(lost).toEqual(['MARS']);
  expect(ask(session, 'red print ; Named Planet X moons')).toBe('NA 9');
});

test('a property that has since become another kind of message is named, and spoils nothing', () => {
  const later = [classes({ name: 'Planet', parent: 'Entity', description: '', timeVarying: { moons: '' } })];
  const { session, lost } = reopened(
    snapshotOf('Planet createInstance: "X" . :moons <- 9 ;', planets(['moons'])),
    later,
  );
  expect([lost, ask(session, 'Named Planet X do: [ code print ; moons print ] ;')]).toEqual([['moons'], 'X NA']);
});

test("a layer finds the program's own class beneath it, though a later release has more classes and one of that name", () => {
  const shared = snapshotOf(
    'Entity createSubclass: "Planet" . define: "era" toBe: 1 ; Entity createSubclass: "Planet" ;',
  );
  const { session } = reopened(shared);
  const baseline = new Baseline(session, kinds);
  ask(session, 'Planet define: "era" toBe: 2 ;');
  const later = reopened(shared, planets([])).session;
  expect([restoreSnapshot(later, kinds, savedBytes(baseline)), ask(later, 'Planet era')]).toEqual([[], '2']);
});

test('saving what was opened gives the same size, however often it is done', () => {
  const sizes = [];
  for (let snapshot = snapshotOf(CHANGES, planets(['moons'], 'MARS')); sizes.push(snapshot.length) < 3;) {
    const session = new Session(planets(['moons'], 'MARS'));
    const baseline = new Baseline(session, kinds);
    restoreSnapshot(session, kinds, snapshot);
    snapshot = savedBytes(baseline);
  }
  expect(new Set(sizes).size).toBe(1);
});

test('an object of an unknown type stops the save, rather than being lost', () => {
  class Gadget extends Primitive {
    className = 'Gadget';
  }
  const session = new Session();
  const baseline = new Baseline(session, kinds);
  defineConstant(session, session.builtInClass('Object'), 'gadget', new Gadget());
  expect(() => savedBytes(baseline)).toThrow('holds a Gadget');
});

test('a newer format is refused by name', () => {
  expect(() => reopened(snapshotOf('').with('TLVISION'.length, 2))).toThrow(/snapshot format 2.*up to 1/);
});

test('a mutated snapshot opens or gives a named error', () => {
  const snapshot =
    snapshotOf(`Entity createSubclass: "A" . define: 'p' . defineMethod: [ | m | p + 1.5 ] ; !a <- A createInstance: "a" ;
    a :p asOf: 2401 put: (1, "two", 3 days extendBy: [ !n <- [ 4 ] ]) ; !i <- IndexedList new ; i at: a put: :a ;`);
  const edits = fc.array(fc.tuple(fc.nat(snapshot.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const outcomes = new Set();
  const check = (changes, length) => {
    const mutated = changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), snapshot).slice(0, length);
    try {
      reopened(mutated);
      outcomes.add('opened');
    } catch (error) {
      expect(error).toBeInstanceOf(TickerlensError);
      outcomes.add(error.code);
    }
  };
  fc.assert(fc.property(edits, fc.nat(snapshot.length * 4), check), seeded(5, 250));
  expect([...outcomes].sort()).toEqual(['invalid', 'opened', 'version']);
});
