import { expect, test } from 'vitest';
import { openSession } from '../../../support/vision-session';

test.each([
  ['Integer', '+ other', '3 + 4', '7.00'],
  ['Double', '* other', '1.5 * 2', '3.00'],
  ['Number', '< other', '3 < 4', 'TRUE'],
  ['Object', '= other', '3 = 4', 'FALSE'],
  ['TRUE', '&& other', 'TRUE && FALSE', 'FALSE'],
  ['TRUE', 'ifTrue: a ifFalse: b', 'TRUE ifTrue: [ 1 ] ifFalse: [ 2 ]', '1'],
  ['Block', 'valueWith: a', '[ | :n | n ] valueWith: 4', '4'],
  ['Block', 'whileTrue: a', '[ FALSE ] whileTrue: [ 1 ]', 'FALSE'],
  ['TimeSeries', 'lag: offset', 'Object createSubclass: "Pit" . define: "ore" withDefault: 5 . :ore lag: 1 days', '5'],
  ['Integer', 'monthEnds', '1 monthEnds isDateOffset ifTrue: [ "offset" ] else: [ 1 monthEnds ]', 'offset'],
])('code that has already run sees %s %s redefined', (cls, header, expression, before) => {
  const { words } = openSession();
  expect(words(`!probe <- [ ${expression} ] ; probe value`)).toBe(before);
  expect(words(`${cls} defineMethod: [ | ${header} | "mine" ] ; probe value`)).toBe('mine');
});

test('one place sends to many classes, and follows their changes', () => {
  const { words } = openSession();
  words(`Object createSubclass: "Base" . define: 'tag' toBe: 0 ;
    !all <- 6 sequence send: [ ^global Base createSubclass: ("Kind" concat: ^self) . define: 'tag' toBe: ^self ] ;
    !show <- [ all do: [ tag print ] ] ;`);
  expect(words('show value ;')).toBe('1 2 3 4 5 6');
  expect(words(`Kind2 deleteMessage: "tag" ; Kind6 defineFixedProperty: 'tag' withDefault: 60 ; show value ;`)).toBe(
    '1 0 3 4 5 60',
  );
  expect(words(`Base defineMethod: [ | tag | 9 ] ; Kind6 defineMethod: [ | tag | 7 ] ; show value ;`)).toBe(
    '1 9 3 4 5 7',
  );
});

test('a property added to a parent does not share a slot with those of its subclasses', () => {
  const { words } = openSession();
  words(
    `Object createSubclass: "Top" . createSubclass: "Low" . defineFixedProperty: 'own' ; !it <- Low new ; it :own <- 1 ;`,
  );
  expect(words(`Top defineFixedProperty: 'late' ; it :late <- 2 ; it own print ; it late`)).toBe('1 2');
});

test.each(['Object', 'Row'])('a row that has run column blocks sees send: redefined at %s', (cls) => {
  const { words } = openSession();
  words(`Object createSubclass: "Row" . define: 'size' toBe: 7 ;
    !row <- Row new ; !columns <- [ size print: 3 ], [ "wide" print: 5 ] ;
    !show <- [ columns do: [ ^my row send: ^self ] ] ;`);
  expect(words('show value ;')).toBe('7wide');
  expect(words(`${cls} defineMethod: [ | send: block | "mine " print ] ; show value ;`)).toBe('mine mine');
  expect(words('columns do: [ ^my row send: ^self ] ;')).toBe('mine mine');
});
