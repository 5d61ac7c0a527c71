import { core, Instance } from '../../runtime/objects';
import type { Output } from '../../runtime/output';
import { type LibraryPart, messages, type Run, wholeMessages } from '../../runtime/tables';
import { type Value, VDate, VInteger, type VNumber, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { fitText } from '../../text/characters';
import { fieldWidth, printDateField, printNumberField, printTextField } from './fields';
import { dateInWidth, dateText, decimalsOf, NA_TEXT, naInWidth, numberInFormat, numberText, widthOf } from './formats';

/** A message that prints `text` of its receiver, and answers the receiver with its extensions. */
export function printing<Self>(text: (self: Self, format: Value) => string): Run<Value> {
  return (session, self, format) => {
    const inner = core(self);
    // An abstract class such as Number has a plain default instance.
    session.write(inner instanceof Instance ? inner.cls.name : text(inner as Self, format));
    return self;
  };
}

function printingNumber(hasCommas: boolean): Run<Value> {
  const asText = printing((self: VNumber, format) => numberInFormat(self, format, hasCommas));
  return (session, self, format) => {
    const value = typeof self === 'number' ? self : self instanceof VInteger ? self.value : NaN;
    const decimals = typeof self === 'number' ? decimalsOf(format) : 0;
    return printNumberField(session.output, value, fieldWidth(format), decimals, hasCommas)
      ? self
      : asText(session, self, format);
  };
}

function printField(output: Output, self: Value, format: Value): boolean {
  if (self instanceof VString) return printTextField(output, self.text, fieldWidth(format));
  return self instanceof VDate && printDateField(output, self.date, fieldWidth(format));
}

/** For the classes that take only a width from a format. */
function printsInWidth<Self>(
  className: string,
  [plainly, inWidth]: [string, string],
  text: (self: Self) => string,
  fitted = (self: Self, width: number) => fitText(text(self), width),
): LibraryPart {
  const formatted = (self: Self, format: Value): string => {
    const width = widthOf(format);
    return width === undefined ? text(self) : fitted(self, width);
  };
  const asText = printing(formatted);
  const print: Run<Value> = (session, self, format) =>
    printField(session.output, self, format) ? self : asText(session, self, format);
  return wholeMessages(className, { print: [plainly, printing(text)], 'print:': [inWidth, print] });
}

/** Sends the message, so that a class needs to redefine only `print` and `print:`. */
function forward(selector: string, ending = ''): Run<Value> {
  return (session, self, ...args) => {
    session.site(selector).send(self, args);
    if (ending) session.write(ending);
    return self;
  };
}

/** What the object prints when it is sent `selector`. */
export function printedText(session: Session, value: Value, selector = 'print', ...args: Value[]): string {
  return session.output.capture(() => session.send(value, selector, ...args));
}

const captured =
  (selector: string): Run<Value> =>
  (session, self, ...args) =>
    new VString(printedText(session, self, selector, ...args));

function withLeadingZeros(number: VNumber, format: Value): string {
  const width = widthOf(format) ?? 0;
  const digits = numberInFormat(number, format, false);
  if (width < 0) return digits;
  return digits.replaceAll(' ', '0');
}

const NEW_LINE = new VString('\n');
const NEW_PAGE = new VString('\f');

export const printMessages: LibraryPart[] = [
  wholeMessages('Object', {
    print: [
      'Prints the object in its default form, which is the name of its class unless the class has a better one.',
      (session, self) => (session.write(session.classOf(self).name), self),
    ],
    'print:': [
      'Prints the object in the given format, where its class has a use for one.',
      (session, self) => forward('print')(session, self),
    ],
    printNL: ['Prints the object and ends the line.', forward('print', '\n')],
    'printNL:': ['Prints the object in the given format and ends the line.', forward('print:', '\n')],
    'printWithCommas:': ['The same as print:, except for numbers.', forward('print:')],
    'printWithCommasNL:': ['Sends printWithCommas: and ends the line.', forward('printWithCommas:', '\n')],
    printPRN: ['Prints the object for a PRN file, in which strings are quoted.', forward('print')],
    'printPRN:': ['Prints the object for a PRN file in the given format.', forward('print:')],
    asString: ['What print would show, as a String.', captured('print')],
    'sprint:': ['What print: would show, as a String.', captured('print:')],
    newLine: ['A String that holds the end of a line.', () => NEW_LINE],
    newPage: ['A String that holds a form feed.', () => NEW_PAGE],
  }),
  wholeMessages('Number', {
    print: ['Prints the number at least 9 wide, with two decimals unless it is an Integer.', printing(numberText)],
    'print:': [
      'Prints the number in a format such as 10.3 (width and decimals); on the left if negative, as stars if too wide.',
      printingNumber(false),
    ],
    'printWithCommas:': ['Prints the number as print: does, with commas between the thousands.', printingNumber(true)],
    'printWithLeadingZeros:': ['Prints the number as print: does, filled with zeros.', printing(withLeadingZeros)],
    'printWithLeadingZerosNL:': [
      'Prints the number filled with zeros and ends the line.',
      forward('printWithLeadingZeros:', '\n'),
    ],
    'sprintWithCommas:': ['What printWithCommas: would show, as a String.', captured('printWithCommas:')],
  }),
  messages<VInteger>('Integer', {
    asString: ['The digits of the integer, without blanks.', (_, self) => new VString(String(self.value))],
  }),
  printsInWidth<VString>(
    'String',
    ['Prints the characters.', 'Prints the string cut or padded to a width; on the right if the width is negative.'],
    (self) => self.text,
  ),
  wholeMessages('String', {
    printPRN: ['Prints the string in quotes.', printing((self: VString) => `"${self.text}"`)],
    'printPRN:': [
      'Prints the string in quotes, cut or padded to a width.',
      printing((self: VString, format) => `"${fitText(self.text, widthOf(format) ?? 0)}"`),
    ],
  }),
  printsInWidth<boolean>(
    'Boolean',
    ['Prints TRUE or FALSE.', 'Prints TRUE or FALSE in a width, as a String.'],
    (self) => (self ? 'TRUE' : 'FALSE'),
  ),
  printsInWidth<VDate>(
    'Date',
    ['Prints the date as M/D/YYYY.', 'Prints MM/YY in a width under 8, MM/DD/YY under 10, and otherwise MM/DD/YYYY.'],
    (self) => dateText(self.date),
    (self, width) => dateInWidth(self.date, width),
  ),
  printsInWidth(
    'Undefined',
    ['Prints NA, 9 wide.', 'Prints NA and a blank at the right of a width.'],
    () => NA_TEXT,
    (_, width) => naInWidth(width),
  ),
  wholeMessages('Undefined', {
    'printWithLeadingZeros:': ['The same as print:.', forward('print:')],
    'printWithLeadingZerosNL:': ['The same as printNL:.', forward('print:', '\n')],
  }),
  wholeMessages('NoValue', { print: ['Prints nothing.', (_, self) => self] }),
];
