import { VList } from '../../runtime/collections';
import { numberOf, textOf } from '../../runtime/conversions';
import { type LibraryPart, messages, type Run, wholeMessages } from '../../runtime/tables';
import { double, float, integer, NA, type Value, VSelector, VString } from '../../runtime/values';
import { parseNumber, splitOnText } from '../../text/parsing';
import { ofText } from './arguments';

function numberIn(text: string): Value {
  const number = parseNumber(text);
  if (number === undefined) return NA;
  const isWhole = Number.isInteger(number) && !text.includes('.');
  return (isWhole ? integer(number) : undefined) ?? double(number);
}

function numberAmongOtherText(text: string): Value {
  const start = text.search(/[\d.+-]/);
  let end = text.length;
  while (end > start && !/[\d.+-]/.test(text[end - 1])) end--;
  return start < 0 ? NA : numberIn(splitOnText(text.slice(start, end), ',').join(''));
}

/** A string comes after whatever is no String. */
function comparing(holds: (text: string, other: string) => boolean, otherwise = false): Run<VString> {
  return (_, { text }, argument) => {
    const other = textOf(argument);
    return other === undefined ? otherwise : holds(text, other);
  };
}

const convertTo: Run<VString> = (session, self, type) => {
  const typeName = textOf(type);
  const model = typeName ? session.findClass(typeName)?.defaultInstance : type;
  if (model === NA) return NA;
  const converted = (text: string): Value => session.send(model, 'convertFrom:', new VString(text));
  const pieces = splitOnText(self.text, ',');
  return pieces.length === 1 ? converted(self.text) : new VList(pieces.map((piece) => converted(piece.trim())));
};

function convertsFrom(className: string, description: string, convert: (text: string) => Value): LibraryPart {
  const run: Run<Value> = (_session, _self, argument) => {
    const text = textOf(argument);
    return text === undefined ? NA : convert(text);
  };
  return wholeMessages(className, { 'convertFrom:': [description, run] });
}

function numberAs(text: string, make: (number: number) => Value, read = numberIn): Value {
  const number = numberOf(read(text));
  return number === undefined ? NA : make(number);
}

const lenientlyAs = (make: (number: number) => Value) => (text: string) => numberAs(text, make, numberAmongOtherText);

export const conversionMessages: LibraryPart[] = [
  messages<VString>('String', {
    '<': ['Whether it comes before another string, by character code.', comparing((a, b) => a < b)],
    '<=': ['Whether it comes before another string or equals it.', comparing((a, b) => a <= b)],
    '>': ['Whether it comes after another string, by character code.', comparing((a, b) => a > b, true)],
    '>=': ['Whether it comes after another string or equals it.', comparing((a, b) => a >= b, true)],
    'matchesString:': ['Whether another string has the same characters.', comparing((a, b) => a === b)],
    asString: [
      'The string without its extensions.',
      (_, self) => (self instanceof VSelector ? new VString(self.text) : self),
    ],
    asSelector: ['The string as a Selector.', ofText((text) => new VSelector(text))],
    asNumber: [
      'The number that the whole string spells, or NA. It is an Integer if whole and without a point.',
      ofText(numberIn),
    ],
    asInteger: [
      'The whole part of the number that the string spells, or NA.',
      ofText((text) => numberAs(text, integer)),
    ],
    toDouble: ['The number that the string spells as a Double, or NA.', ofText((text) => numberAs(text, double))],
    convertToNumber: [
      'The number in the string, without commas or the text around it, or NA.',
      ofText(numberAmongOtherText),
    ],
    'as:': ['The string converted by convertFrom: of a class; a list if it holds commas.', convertTo],
  }),
  messages('Undefined', {
    'as:': ['NA.', () => NA],
    'contains:': ['NA.', () => NA],
    'matchesString:': ['NA.', () => NA],
  }),
  wholeMessages('Object', {
    'convertFrom:': [
      'The instance of this class that a string names, or NA.',
      (session, self, name) => session.classOf(self).named?.find(textOf(name) ?? ''),
    ],
  }),
  convertsFrom('String', 'The given string.', (text) => new VString(text)),
  convertsFrom('Number', 'The number in a string, or NA.', numberAmongOtherText),
  convertsFrom('Integer', 'The number in a string as an Integer, or NA.', lenientlyAs(integer)),
  convertsFrom('Double', 'The number in a string as a Double, or NA.', lenientlyAs(double)),
  convertsFrom('Float', 'The number in a string as a Float, or NA.', lenientlyAs(float)),
];
