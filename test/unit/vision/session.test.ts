import { describe, expect, test } from 'vitest';
import {
  classes,
  integer,
  messages,
  numberOf,
  Points,
  seriesMessages,
  Session,
  TimeSeries,
} from '../../../src/vision/index';
import { MAX_COLLECTION_SIZE, MAX_NESTING } from '../../../src/vision/limits';
import { openSession } from '../../support/vision-session';

describe('a missing selector', () => {
  const firstWarning = (source) => openSession().run(source).warnings[0];

  test('is reported with its place, its receiver and the nearest name', () => {
    expect(firstWarning('1 ;\n(1, 2) avrage')).toMatchObject({
      kind: 'selector',
      message: "Selector 'avrage' Not Found",
      receiver: 'List',
      suggestion: 'average',
      place: { line: 2, column: 8 },
    });
  });

  test('is reported once for each place in a request', () => {
    const { run } = openSession();
    run('!slip <- [ 100 sequence do: [ nope ] ] ;');
    expect(run('slip value ; other ;').warnings.map(({ selector }) => selector)).toEqual(['nope', 'other']);
    expect(run('slip value ;').warnings).toHaveLength(1);
  });

  test.each([
    ['1, 2 select: [ TRUE ] do: [ print ]', 'put a dot before do:'],
    ['"harbour" take: 4. concat: "s"', 'part of the number'],
    ['"harbour" take: 4. toUpper', 'write "4 ." instead'],
    ['[ !limit <- 1 ; 1, 2 do: [ limit ] ] value', '^my limit'],
    ['Object defineMethod: [ | broken | Named ] ; 1 broken', '^global Named'],
  ])('%s gets a hint', (source, hint) => {
    expect(firstWarning(source).hint).toContain(hint);
  });
});

describe('bad programs', () => {
  test.each([
    '[ TRUE ] whileTrue: [ ]',
    '[ TRUE ] whileTrue: [ 100000 sequence total ]',
    '!big <- 100000 sequence ; big do: [ ^my big includesElement: 0 ]',
  ])('Stop ends %s', (source) => {
    const { run, words } = openSession();
    let polls = 0;
    expect(run(source, { job: { pollStop: () => ++polls > 1 } }).failure.kind).toBe('stopped');
    expect(words('1 + 1')).toBe('2.00');
  });

  test('output streams while a request runs', () => {
    const pieces = [];
    const write = (text) => pieces.push(text);
    new Session().run('"start" print ; [ TRUE ] whileTrue: [ ]', { write, job: { pollStop: () => pieces.length > 0 } });
    expect(pieces).toEqual(['start']);
  });

  test.each([
    ['!f <- [ f value ] ; f value', /Recursion .* limit .* nested calls/],
    ['Object defineMethod: [ | again | 1, 2 do: [ again ] ] ; 1 again', /Recursion .* limit .* nested calls/],
    ['2000000000 sequence', MAX_COLLECTION_SIZE.toLocaleString('en-US')],
  ])('%s meets a limit', (source, limit) => {
    const { run, words } = openSession();
    const { failure } = run(`19990101 evaluate: [ ${source} ]`);
    expect(failure.kind).toBe('error');
    expect(failure.message).toMatch(limit);
    expect(words('(^date = ^today) print ; [ | :n | n ] valueWith: 3')).toBe('TRUE 3');
  });

  test('the deepest nesting and a very long chain both run', () => {
    const { words } = openSession();
    expect(words(`${'TRUE ifTrue: [ '.repeat(MAX_NESTING)}7${' ]'.repeat(MAX_NESTING)}`)).toBe('7');
    expect(words(`(${'1, '.repeat(20_000)}1) count`)).toBe('20001');
    expect(words(`${'1 + '.repeat(20_000)}1`)).toBe('20001.00');
  });

  test.each(['constructor', '__proto__', 'toString', 'hasOwnProperty'])('%s is an ordinary name', (name) => {
    const { run, words } = openSession();
    const { warnings } = run(`${name} ; 1 ${name} ; "a" ${name}: 1 ; Dictionary new ${name} ;`);
    expect(warnings.map(({ kind }) => kind)).toEqual(Array(4).fill('selector'));
    expect(words(`!${name} <- 1 ; ${name} print ; Dictionary new at: "${name}" put: 2 . ${name}`)).toBe('1 2');
    expect(words(`Object createSubclass: "${name}" . defineFixedProperty: '${name}' withDefault: 3 . ${name}`)).toBe(
      '3',
    );
  });

  test('sessions share nothing', () => {
    openSession().run('Number defineMethod: [ | + other | 0 ] ; List, 1 ; !mine <- 1 ;');
    expect(openSession().words('(1 + 1) print ; List count printNL ; ^global respondsTo: "mine"')).toBe('2.00 0 FALSE');
  });
});

describe('read-only work', () => {
  const SETUP = `Entity createSubclass: "Mill" . defineFixedProperty: 'size' . define: 'output' ;
    !mill <- Mill createInstance: "M" ; !list <- 1, 2 ; !keyed <- IndexedList new ; !names <- Dictionary new ;
    !tagged <- mill extendBy: [ !tag <- 1 ] ; !counter <- [ !n <- 0 ; [ :n <- n + 1 ] ] value ;`;

  function attempt(source) {
    const { session, run } = openSession();
    run(SETUP);
    return session.perform({ readOnly: true }, () => session.compile(source).value());
  }

  test.each([
    ':list <- 1',
    '1 -> :list',
    'mill :size <- 1',
    'mill :output put: 1',
    'mill :output <- 1',
    'mill :output deleteAllPoints',
    'mill setNameTo: "x"',
    'mill addAlias: "x"',
    'mill setProperty: "size" to: 1',
    'list, 3',
    'list at: 1 put: 3',
    'list appendListElementsFrom: list',
    'keyed at: 1 put: 1',
    'names at: "a" put: 1',
    'names define: "a" toBe: 1',
    'Named Mill delete: "M"',
    'tagged :tag <- 2',
    'counter value',
    'Mill new',
    'Mill createInstance: "N"',
    'Mill createSubclass: "Forge"',
    'Mill defineMethod: [ | size | 1 ]',
    'Mill deleteMessage: "size"',
    '^current define: "x" toBe: 1',
  ])('refuses %s', (source) => {
    expect(() => attempt(source)).toThrow(expect.objectContaining({ code: 'read-only' }));
  });

  test('may change what it made itself', () => {
    const source = `!sum <- 0 ; !own <- List new, 1 ; !series <- TimeSeries new ; !book <- Dictionary new ;
      list do: [ ^my :sum <- ^my sum + ^self ] ; series put: 10 ; book at: "a" put: 100 ; sum + own count + series value + book a`;
    expect(attempt(source)).toBe(114);
  });
});

describe('a host library', () => {
  class Squares extends Points {
    length = 9;
    dateAt = (index) => 20240101 + index;
    valueAt = (index) => (index + 1) ** 2;
  }
  const library = [
    classes({ name: 'Well', parent: 'Entity', description: 'A well.', fixed: { depth: 'Metres.' } }),
    messages('Well', {
      'times:': [
        'Its depth scaled.',
        (session, self, by) => integer(numberOf(session.send(self, 'depth')) * numberOf(by)),
      ],
    }),
    seriesMessages('Well', { flow: ['Litres.', () => new TimeSeries(new Squares())] }),
  ];

  test('defines classes, messages and series that programs can override', () => {
    const { words } = openSession(new Session(library));
    words('!well <- Well createInstance: "W" ; well :depth <- 7 ;');
    expect(words('Named Well W times: 2')).toBe('14');
    expect(words('well flow print ; well :flow total print ; well :flow lag: 1 days', { date: 20240103 })).toBe(
      '9.00 285.00 4.00',
    );
    expect(
      words(
        'Well createSubclass: "Bore" . defineMethod: [ | times: n | (^super times: n) + 1 ] ; Bore :depth <- 2 ; Bore times: 2',
      ),
    ).toBe('5.00');
  });

  test('keeps its class when a program takes the name', () => {
    const { session, words } = openSession(new Session(library));
    expect(
      words(
        'Well createInstance: "OLD" ; Entity createSubclass: "Well" ; Well masterList count print ; Named Well at: "OLD"',
      ),
    ).toBe('0 NA');
    expect(session.builtInClass('Well').instances).toHaveLength(1);
  });
});
