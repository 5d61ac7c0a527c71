import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays, weekdayOf } from '../../../src/calendar/date';
import { datesBetween, OFFSET_UNITS, shiftDate } from '../../../src/calendar/offsets';

test.each([
  [20151230, 61, 'days', 20160229],
  [20210110, 0, 'businessDays', 20210108],
  [20210110, -1, 'businessDays', 20210108],
  [20210109, 1, 'businessDays', 20210111],
  [20130531, -6, 'months', 20121130],
  [20120117, 1, 'monthEnds', 20120229],
  [20120831, -2, 'quarterBeginnings', 20120101],
  [20120831, 0, 'quarterEnds', 20120930],
  [20120229, -1, 'years', 20110228],
  [20120229, 4, 'yearEnds', 20161231],
])('%i + %i %s is %i', (date, count, unit, expected) => {
  expect(shiftDate(date, count, unit)).toBe(expected);
});

test('business days agree with counting weekdays one at a time', () => {
  const nonZero = fc.integer({ min: -40, max: 40 }).filter(Boolean);
  const property = fc.property(fc.nat(3000), nonZero, (days, count) => {
    const start = addDays(19650101, days);
    let date = start;
    for (let left = Math.abs(count); left > 0;) {
      date = addDays(date, Math.sign(count));
      if (weekdayOf(date) < 5) left--;
    }
    return shiftDate(start, count, 'businessDays') === date;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each(OFFSET_UNITS)('%s cannot leave the calendar', (unit) => {
  expect(shiftDate(10101, -1, unit)).toBeUndefined();
  expect(shiftDate(99991231, 1, unit)).toBeUndefined();
  expect(shiftDate(20000101, 2 ** 31, unit)).toBeUndefined();
});

test('a range steps from the previous date, in either direction', () => {
  expect(datesBetween(20150131, 20150415, 1, 'months')).toEqual([20150131, 20150228, 20150328]);
  expect(datesBetween(20160610, 20160101, 1, 'quarterEnds')).toEqual([20160630, 20160331]);
  expect(datesBetween(20150101, 20150301, 0, 'days')).toEqual([20150101]);
});
