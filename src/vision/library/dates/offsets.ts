import { OFFSET_UNITS, type OffsetUnit, shiftDate } from '../../../calendar/offsets';
import { coreOf, numberOf } from '../../runtime/conversions';
import { type LibraryPart, messages, type Run, type Table, wholeMessages } from '../../runtime/tables';
import { DateOffset, integer, NA, type Value, type VNumber, VString } from '../../runtime/values';
import { numberText } from '../printing/formats';
import { printing } from '../printing/print';
import { anyDateOf, dateValue } from './reading';

const nameOf = (unit: OffsetUnit): string => unit[0].toUpperCase() + unit.slice(1);
const wordsOf = (unit: OffsetUnit): string => unit.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);

export const offsetText = ({ count, unit }: DateOffset): string => `${numberText(integer(count)!)} ${nameOf(unit)}`;

function offsetOf(count: number | undefined, unit: OffsetUnit): DateOffset | undefined {
  const whole = integer(count ?? NaN);
  return whole && new DateOffset(whole.value, unit);
}

function byUnit<Self>(
  entry: (unit: OffsetUnit) => [selector: string, description: string, run: Run<Self>],
): Table<Self> {
  return Object.fromEntries(
    OFFSET_UNITS.map(entry).map(([selector, description, run]) => [selector, [description, run]]),
  );
}

function appliedTo(sign: number): Run<DateOffset> {
  return (session, { count, unit }, argument) => {
    const date = anyDateOf(session, argument);
    return date && dateValue(shiftDate(date, sign * count, unit));
  };
}

export const offsetMessages: LibraryPart[] = [
  messages(
    'Number',
    byUnit<VNumber>((unit) => [
      unit,
      `An offset of so many ${wordsOf(unit)}.`,
      (_, self) => offsetOf(numberOf(self), unit),
    ]),
  ),
  messages(
    'Object',
    byUnit<Value>((unit) => [
      `is${nameOf(unit)}`,
      `Whether the object is an offset in ${wordsOf(unit)}.`,
      (_, self) => coreOf(self, DateOffset)?.unit === unit,
    ]),
  ),
  messages<DateOffset>('DateOffset', {
    '*': [
      'The offset multiplied by a number.',
      (_, { count, unit }, factor) => offsetOf(count * (numberOf(factor) ?? NaN), unit),
    ],
    '+': ['The date this offset after the given one.', appliedTo(1)],
    'subtractedFrom:': ['The date this offset before the given one.', appliedTo(-1)],
    asDate: ['^date plus the offset.', (session, { count, unit }) => dateValue(shiftDate(session.date, count, unit))],
    asInteger: ['The number of units.', (_, { count }) => integer(count)],
    incrementName: ['The name of the unit, such as MonthEnds.', (_, { unit }) => new VString(nameOf(unit))],
    whatAmI: ['The name of the unit, which is the class of the offset.', (_, { unit }) => new VString(nameOf(unit))],
  }),
  wholeMessages('DateOffset', { print: ['Prints the count and the unit.', printing(offsetText)] }),
  messages('Undefined', { 'subtractedFrom:': ['NA.', () => NA] }),
];
