import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays } from '../../../../src/calendar/date';
import { integer } from '../../../../src/vision/index';
import {
  fieldWidth,
  printDateField,
  printNumberField,
  printTextField,
} from '../../../../src/vision/library/printing/fields';
import { dateInWidth, decimalsOf, numberInFormat, widthOf } from '../../../../src/vision/library/printing/formats';
import { Output } from '../../../../src/vision/runtime/output';
import { fitText } from '../../../../src/vision/text/characters';

const output = new Output();
const width = fc.integer({ min: -22, max: 22 });
const format = fc.oneof(
  width.map(integer),
  fc.tuple(width, fc.nat(9)).map(([whole, tenths]) => Number(`${whole}.${tenths}`)),
);
const number = fc.oneof(
  fc.integer().map(integer),
  fc.tuple(fc.integer({ min: -1e7, max: 1e7 }), fc.nat(6)).map(([digits, places]) => digits / 10 ** places),
);

const printNumber = (value, form, hasCommas) =>
  typeof value === 'number'
    ? printNumberField(output, value, fieldWidth(form), decimalsOf(form), hasCommas)
    : printNumberField(output, value.value, fieldWidth(form), 0, hasCommas);

test.each([
  [
    'numbers',
    number,
    (value, form) => printNumber(value, form, false),
    (value, form) => numberInFormat(value, form, false),
  ],
  [
    'numbers with commas',
    number,
    (value, form) => printNumber(value, form, true),
    (value, form) => numberInFormat(value, form, true),
  ],
  [
    'text',
    fc.oneof(fc.string(), fc.string({ unit: 'binary' })),
    (value, form) => printTextField(output, value, fieldWidth(form)),
    (value, form) => fitText(value, widthOf(form)),
  ],
  [
    'dates',
    fc.nat(1e6).map((days) => addDays(10101, days)),
    (value, form) => printDateField(output, value, fieldWidth(form)),
    (value, form) => dateInWidth(value, widthOf(form)),
  ],
])('%s come out as their text does, or not at all', (_, values, printField, textOf) => {
  let taken = 0;
  const agrees = (value, form) => {
    let isTaken;
    const printed = output.capture(() => (isTaken = printField(value, form)));
    expect(printed).toBe(isTaken ? textOf(value, form) : '');
    taken += Number(isTaken);
  };
  fc.assert(fc.property(values, format, agrees), { seed: 3, numRuns: 1000 });
  expect(taken).toBeGreaterThan(100);
});

test('text beyond ASCII survives a capture in its midst', () => {
  const long = 'x'.repeat(200);
  const work = () =>
    ['é😀', long, long].forEach((text) => output.write(text + output.capture(() => output.write('.'))));
  expect(output.capture(work)).toBe(`é😀.${long}.${long}.`);
});

test('captures nest at any point in the buffer', () => {
  const nested = (depth) => {
    for (let piece = 0; piece < 30; piece++) output.write('x'.repeat(250));
    if (depth > 0) output.write(output.capture(() => nested(depth - 1)));
    output.write('.');
  };
  expect(output.capture(() => nested(9))).toBe('x'.repeat(75_000) + '.'.repeat(10));
});
