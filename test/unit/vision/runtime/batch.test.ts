import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printInBatches } from '../../../../src/vision/library/printing/rows';
import { valuesInBatches } from '../../../../src/vision/runtime/batch/evaluate';
import { openSession } from '../../../support/vision-session';

const SETUP = `
  Object createSubclass: "Row" . defineFixedProperty: 'whole' . defineFixedProperty: 'part' . define: 'level' . define: 'two' toBe: 2 .
    defineMethod: [ | ratio | !base <- :level lag: 1 monthEnds ; level / base ] . defineMethod: [ | own | ^self extra - part ] .
    defineMethod: [ | peak | !series <- :level ; 3 sequence max: [ ^my series lag: ^self monthEnds ] ] ;
  !outer <- 3 ;
  !rows <- 300 sequence send: [ !n <- ^self ; !row <- ^global Row new ;
    row :whole <- (n mod: 7) > 0 ifTrue: [ n mod: 5 ] ;
    row :part <- (n mod: 11) > 0 ifTrue: [ (n mod: 9) / 4 - 1 ] ;
    (n mod: 4) sequence do: [ ^my row :level asOf: (2400 + ^self) asInteger put: ^my n * ^self ] ;
    row extendBy: [ !extra <- ^my n asFloat ] ] ;`;

function withRows() {
  const opened = openSession();
  opened.words(SETUP);
  return opened;
}

const pair = (left, operators, right) =>
  fc.tuple(left, fc.constantFrom(...operators), right).map((parts) => `(${parts.join(' ')})`);
const { number, condition } = fc.letrec((tie) => ({
  number: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...'0 1.5 1e308 whole part level two ratio own extra peak'.split(' '), '^self whole', '^my outer'),
    fc.constantFrom('(:level lag: 1 monthEnds)', '(:ratio lead: 1 months)', '(:part lag: 2 days)'),
    fc.constantFrom(
      '(:level pctChangeLag: 1 monthEnds)',
      '(:part pctChangeLag: 1 days)',
      '(:ratio changeLag: 1 months)',
    ),
    pair(
      fc.constantFrom('0 sequence', '3 sequence', '2 sequence0'),
      ['max:', 'min:', 'total:', 'average:'],
      fc.constantFrom('[ ^my :level lag: ^self monthEnds ]', '[ !n <- ^self ; ^my part * n ]', '[ 1e308 ]'),
    ),
    pair(tie('number'), ['+', '-', '*', '/'], tie('number')),
  ),
  condition: fc.oneof(
    { maxDepth: 3 },
    pair(tie('number'), ['<', '<=', '>', '>=', '=', '!='], tie('number')),
    pair(tie('number'), [''], fc.constantFrom('isNA', 'isntNA')),
    pair(tie('condition'), [''], fc.constant('not')),
    pair(tie('condition'), ['&&', '||'], tie('condition')),
  ),
}));

test('a block gives the same in batches as on one element at a time', () => {
  const { session } = withRows();
  const agrees = (source) =>
    session.perform({ date: 20240229 }, () => {
      const { items } = session.evaluate('rows');
      const block = session.compile(source);
      expect(valuesInBatches(block, items)).toEqual(items.map((item) => block.sendTo(item)));
    });
  fc.assert(fc.property(fc.oneof(number, condition), agrees), { seed: 8, numRuns: 200 });
});

const LIST_STEPS = [
  'select: [ whole != 2 ]',
  'select: [ a > 0 || part isNA || whole = 1 ]',
  'sortDown: [ part ]',
  'sortUp: [ a * whole ]',
  'rankUp: [ a ] . extendBy: [ !a <- rank ]',
  'decileDown: [ part ] . groupedBy: [ decile > 1 ] . at: 1 . groupList',
  'tileUp: [ whole ] using: "a" tiles: 2.5',
  'groupedBy: [ a ] . largest: [ groupList count ] . groupList',
  'extendBy: [ !b <- whole ; !a <- b * part + a ; !c <- a > 0 ]',
  'collect: [ a + 1 ] . extendBy: [ !a <- value ]',
  'quintileUp: [ part ] . groupedBy: [ quintile ] . largest: [ groupList total: [ whole ] ] . groupList',
  'first: 150',
];
const LIST_CHANGES = ['count', 'first: 2 . do: [ :a <- 77 ]', 'at: 5 put: other', ', other'];

test('lists that derive from one another hold the same as without batches, whatever is done to the earlier ones', () => {
  const { words } = withRows();
  const step = fc.tuple(fc.constantFrom(...LIST_STEPS), fc.nat(), fc.nat(), fc.constantFrom(...LIST_CHANGES));
  const agrees = (steps) => {
    const statements = steps.map(([derive, from, changed, change], index) => {
      const [source, target] = [
        `list${index - (from % 3 === 0 ? from % (index + 1) : 0)}`,
        `list${changed % (index + 2)}`,
      ];
      return `!list${index + 1} <- ${source} ${derive} ; ${target} ${change} ;`;
    });
    const shown = steps.map(
      (_, index) => `list${steps.length - index} total: [ a ] . print ;
        list${index} average: [ part ] withWeights: [ a ] . print: 12.6 ;`,
    );
    const program = `!other <- rows at: 1 . extendBy: [ !a <- 9 ] ; !list0 <- rows extendBy: [ !a <- extra ] ; ${statements.join(' ')} ${shown.join(' ')}
      list${steps.length} do: [ extra print ; a print ] ;`;
    // A string among its statements keeps a block from running in batches.
    expect(words(program)).toBe(words(program.replaceAll('[', '[ "" ;')));
  };
  fc.assert(fc.property(fc.array(step, { minLength: 2, maxLength: 10 }), agrees), { seed: 8, numRuns: 40 });
});

test.each([
  'rows extendBy: [ !a <- whole ; !b <- a * part ; !c <- b > 0 ] . do: [ a print ; b print ; c printNL ] ;',
  'rows extendBy: [ !c <- part > 0 ] . total: [ c ]',
  'rows extendBy: [ !c <- part > 0 ] . groupedBy: [ c ] . do: [ print ; groupList average: [ part ] . print ] ;',
  'rows extendBy: [ !part <- whole * 2 ] . groupedBy: [ part ] . do: [ print ; groupList total: [ part ] . print ] ;',
  'rows extendBy: [ !part <- whole * 2 ] . total: [ part ]',
  'rows rankUp: [ part ] . groupedBy: [ rank ] . do: [ print ; groupList total: [ extra ] . print ] ;',
  'rows groupedBy: [ whole ] . do: [ print ; groupList count print ] ;',
])('%s', (source) => {
  const { words } = withRows();
  expect(words(source)).toBe(words(source.replaceAll('[', '[ "" ;')));
});

test.each([
  ['the source changes', 'rows at: 1 put: NA ; rows, 5 ; ranked at: 1 . extra', '1.00'],
  ['a sorted list is read first', '(sorted at: 1) == (ranked at: 300)', 'TRUE'],
  ['their variable is assigned', 'sorted at: 1 . :rank <- 1000 ; ranked max: [ rank ]', '1000.00'],
  [
    'one of them changes',
    'ranked at: 300 put: (ranked at: 1) ; sorted at: 1 . rank + (ranked max: [ rank ])',
    '599.00',
  ],
  ['they grow', 'ranked, (ranked at: 2) ; ranked count + (ranked total: [ rank ]) + sorted count', '45753.00'],
  [
    'they form a long chain',
    '30 sequence do: [ ^my :rows <- ^my rows sortUp: [ whole ] ] ; rows at: 1 . extra',
    '7.00',
  ],
])('lists whose elements are made late hold the right ones when %s', (_, source, expected) => {
  const { words } = withRows();
  words('!ranked <- rows rankUp: [ extra ] ; !sorted <- ranked sortDown: [ rank ] ;');
  expect(words(source)).toBe(expected);
});

test.each([
  ['a value is no number', 'rows at: 290 . :part <- (1, 2) ;'],
  [
    'an element is of another class',
    'rows at: 290 put: (Row createSubclass: "Odd" . define: "part" toBe: 50 . extendBy: [ !extra <- 1 ]) ;',
  ],
  ['an element hides the name', 'rows at: 290 put: (rows at: 290 . extendBy: [ !part <- 50 ]) ;'],
  ['an operator is redefined', 'Double defineMethod: [ | + other | 1 ] ;'],
  ['a method calls itself', 'Row defineMethod: [ | two | ^self extra > 0 ifTrue: [ 2 ] ifFalse: [ two ] ] ;'],
])('batches give way when %s', (_, change) => {
  const { words } = withRows();
  words(`rows total: [ part + two ] ; ${change}`);
  expect(words('rows total: [ part + two ]')).toBe(words('rows total: [ "" ; part + two ]'));
});

const CELLS = `Row defineFixedProperty: 'label' ; !title <- "Rows" ;
  rows do: [ :label <- ("é", "plain", "😀 wide", 20240229 asDate, NA, TRUE, 1.5 asFloat) at: (extra asInteger mod: 7) + 1 ] ;`;

test('a block prints the same in batches as on one element at a time', () => {
  const { session, words, run } = withRows();
  words(CELLS);
  const choice = pair(condition, ['ifTrue: [ "yes" ] else:', 'ifTrue: [ "yes" ] ifFalse:'], fc.constant('[ "no" ]'));
  const cell = pair(
    fc.oneof(number, condition, choice, fc.constantFrom('label', '"text"', 'newLine', '^my title')),
    [''],
    fc.constantFrom('print', 'printNL', 'print: 11', 'print: -9.2', 'printNL: 3', 'printWithCommas: 12.1'),
  );
  const forms = [
    (cells) => cells.join(' ; '),
    () => '!row <- ^self ; ^my columns do: [ ^my row send: ^self ] ; newLine print',
  ];
  const agrees = (cells, form) => {
    words(`!columns <- List new, ${cells.map((source) => `[ ${source} ]`).join(', ')} ;`);
    const options = { date: 20240229 };
    let printed = '';
    const count = session.perform({ ...options, write: (text) => (printed += text) }, () =>
      printInBatches(session.compile(form(cells)), session.evaluate('rows').items),
    );
    expect(count).toBe(300);
    expect(printed).toBe(run(`rows do: [ "" ; ${form(cells)} ] ;`, options).printed);
  };
  const cells = fc.array(cell, { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(cells, fc.constantFrom(...forms), agrees), { seed: 8, numRuns: 60 });
});

test.each([
  [
    'a cell prints itself',
    `rows at: 270 . :label <- Row ; Row defineMethod: [ | print: w | ^my rows at: 280 . :part <- 99 ] ;`,
  ],
  ['a value is no number', 'rows at: 290 . :part <- (1, 2) ;'],
  ['printing is redefined', 'Undefined defineMethod: [ | print: w | ^my rows at: 299 . :part <- 99 ] ;'],
  ['the element redefines send:', 'Row defineMethod: [ | send: block | "mine" print ] ;'],
  ['the element has its own newLine', `Row define: 'newLine' toBe: "|" ;`],
  ['a column block has an effect', 'columns, [ ^my :title <- "changed" ] ;'],
])('printing in batches gives way when %s', (_, change) => {
  const [batched, plain] = ['', '"" ;'].map((first) => {
    const { words } = withRows();
    words(`${CELLS} !columns <- [ label print: 12 ], [ part * 2 print: 8.2 ], [ ^my title print ] ; ${change}`);
    return words(`rows do: [ ${first} !row <- ^self ; ^my columns do: [ ^my row send: ^self ] ; newLine print ] ;`);
  });
  expect(batched).toBe(plain);
});
