import { numberOf, textOf } from '../../runtime/conversions';
import { checkLength, checkSize } from '../../runtime/errors';
import { core } from '../../runtime/objects';
import { messages, type Run } from '../../runtime/tables';
import { integer, NA, type Value, type VNumber, VString } from '../../runtime/values';
import type { Session } from '../../session';
import {
  centerText,
  countCharacters,
  dropCharacters,
  fitText,
  sliceCharacters,
  takeCharacters,
} from '../../text/characters';
import { splitOnAny, splitOnText } from '../../text/parsing';
import { numberDigits } from '../printing/formats';
import { printedText } from '../printing/print';
import { countOf, ofText, textFor, withCount, withLength, withText } from './arguments';

/** How an object reads as part of a String. */
export function wordingOf(session: Session, value: Value): string {
  const text = textOf(value);
  if (text !== undefined) return text;
  if (numberOf(value) !== undefined) return numberDigits(core(value) as VNumber);
  return core(value) === NA ? 'NA' : printedText(session, value);
}

function joined(...texts: string[]): VString {
  checkLength(texts.reduce((length, text) => length + text.length, 0));
  return new VString(texts.reduce((whole, text) => whole + text));
}

export function reversed(text: string): string {
  checkSize(text.length);
  return [...text].reverse().join('');
}

function filled(text: string, length: number): string {
  const times = Math.ceil(Math.abs(length) / countCharacters(text));
  return takeCharacters(text && text.repeat(times), length);
}

function withoutLeadingBlanks(text: string): string {
  let start = 0;
  while (text[start] === ' ') start++;
  return text.slice(start);
}

function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function replacing(split: (text: string, old: string) => string[]): Run<VString> {
  return (session, self, from, to) => {
    const [old, replacement] = [textOf(from), textOf(to)];
    if (old === undefined || replacement === undefined) return NA;
    const pieces = old === '' ? [self.text] : split(textFor(session, self), old);
    checkLength(self.text.length + (pieces.length - 1) * (replacement.length - 1));
    return new VString(pieces.join(replacement));
  };
}

const insert: Run<VString> = (session, { text }, position, value) => {
  const count = countOf(position);
  if (count === undefined) return NA;
  const before = Math.max(0, count - 1);
  return joined(sliceCharacters(text, 0, before), wordingOf(session, value), sliceCharacters(text, before));
};

const changeFirst = (change: (first: string) => string): Run<VString> =>
  ofText((text) => change(sliceCharacters(text, 0, 1)) + sliceCharacters(text, 1));

export const shapingMessages = messages<VString>('String', {
  count: ['The number of characters.', ofText((text) => integer(countCharacters(text)))],
  'concat:': [
    'This string followed by another, or by the way that any other object prints.',
    (session, self, other) => joined(self.text, wordingOf(session, other)),
  ],
  'prefixWith:': [
    'Another string followed by this one.',
    (session, self, other) => joined(wordingOf(session, other), self.text),
  ],
  'take:': ['The first so many characters, or the last if negative, padded with blanks.', withLength(takeCharacters)],
  'drop:': ['All but the first so many characters, or but the last if negative.', withCount(dropCharacters)],
  'pad:': ['The string cut or padded to a length; padded on the left if negative.', withLength(fitText)],
  'fill:': ['The string repeated up to a length; from the right if negative.', withLength(filled)],
  'center:': ['The string in the middle of a width.', withLength(centerText)],
  'centerNL:': [
    'The string in the middle of a width, and the end of a line.',
    withLength((text, width) => `${centerText(text, width)}\n`),
  ],
  'at:put:': ['The string with another inserted before a position.', insert],
  'stripChar:': [
    'The string without any of the given characters.',
    withText((text, set) => splitOnAny(text, set).join('')),
  ],
  stripCommas: ['The string without commas.', ofText((text) => text.replaceAll(',', ''))],
  stripLeadingBlanks: ['The string without blanks at its start.', ofText(withoutLeadingBlanks)],
  stripTrailingBlanks: ['The string without blanks at its end.', ofText(withoutTrailingBlanks)],
  stripBoundingBlanks: [
    'The string without blanks at either end.',
    ofText((text) => withoutTrailingBlanks(withoutLeadingBlanks(text))),
  ],
  asQuotedString: ['The string in double quotes.', (_, { text }) => joined('"', text, '"')],
  capitalize: ['The string with its first letter in upper case.', changeFirst((first) => first.toUpperCase())],
  lowercase: ['The string with its first letter in lower case.', changeFirst((first) => first.toLowerCase())],
  toUpper: ['The string in upper case.', ofText((text) => text.toUpperCase())],
  toLower: ['The string in lower case.', ofText((text) => text.toLowerCase())],
  reverse: ['The characters in reverse order.', ofText(reversed)],
  'translate:to:': ['The string with each of the given characters replaced by a string.', replacing(splitOnAny)],
  'translateString:to:': ['The string with each occurrence of one string replaced by another.', replacing(splitOnText)],
});
