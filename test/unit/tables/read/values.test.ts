import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chooseDateOrder } from '../../../../src/tables/read/date-order';
import { parseDate, splitStamp } from '../../../../src/tables/read/dates';
import { chooseDecimalMarks, DecimalEvidence, parseNumber } from '../../../../src/tables/read/numbers';
import { parseTime } from '../../../../src/tables/read/times';

describe('numbers', () => {
  test.each([
    ['12.5', '.', 12.5],
    ['-.5', '.', -0.5],
    ['+3', '.', 3],
    ['1,234,567.25', '.', 1234567.25],
    ['12,34,567', '.', 1234567],
    ["1'234.5", '.', 1234.5],
    ['$185.64', '.', 185.64],
    ['-$1.5', '.', -1.5],
    ['Rs. 1,200', '.', 1200],
    ['(0.5)', '.', -0.5],
    ['0.5-', '.', -0.5],
    ['−0.5', '.', -0.5],
    ['１２．５', '.', 12.5],
    ['1.0105E+03', '.', 1010.5],
    ['4.35M', '.', 4350000],
    ['1.234,5 €', ',', 1234.5],
    ['1\u00a0234,5', ',', 1234.5],
    ['12,5 EUR', ',', 12.5],
  ])('reads %s', (cell, mark, value) => expect(parseNumber(cell, mark)).toBe(value));

  test.each(['', '-', '.', '12,5', '1,23,4', 'approx 5', 'Infinity', '1e999', '0x10', '5%', '1.2.3', '#DIV/0!'])(
    'refuses "%s"',
    (cell) => expect(parseNumber(cell, '.')).toBeNaN(),
  );

  test('agrees with Number on plain decimals', () => {
    const decimals = fc.stringMatching(/^[0-9]{1,12}\.[0-9]{0,9}$/);
    fc.assert(
      fc.property(decimals, (text) => parseNumber(text) === Number(text)),
      { seed: 1, numRuns: 2000 },
    );
  });

  const marksOf = (columns, separators) =>
    chooseDecimalMarks(
      columns.map((cells) => {
        const evidence = new DecimalEvidence();
        cells.forEach((cell, row) => evidence.add(cell, row + 2));
        return evidence;
      }),
      separators,
    );

  test('a column without evidence follows its neighbours', () => {
    expect(marksOf([['12,5'], ['1.234']], ';')).toEqual([',', ',']);
    expect(marksOf([['12.5'], ['1,234']], ';')).toEqual(['.', '.']);
  });

  test('asks when nothing settles the mark', () => {
    expect(() => marksOf([['7', '1,234']], ';')).toThrow('Line 3: "1,234" can be 1234 or 1.234.');
    expect(marksOf([['1,234']], ',')).toEqual(['.']);
  });
});

describe('dates', () => {
  test.each([
    '2024-01-31',
    '20240131',
    '2024/1/31',
    '31/01/2024',
    '31.1.24',
    '31012024',
    '310124',
    '1240131',
    '31-JAN-2024',
    '31-Jan-24',
    '31JAN2024',
    'Jan 31, 2024',
    'Wednesday, January 31st, 2024',
    '31. Januar 2024',
    '2024-Jan-31',
    '2024年1月31日',
    '45322',
  ])('reads %s', (cell) => expect(parseDate(cell, 'dmy')).toBe(20240131));

  test.each(['', 'Total', '2023-02-29', '31/31/2024', '1 Foo 2024', '2024'])('refuses "%s"', (cell) =>
    expect(parseDate(cell, 'dmy')).toBeUndefined(),
  );

  test.each([
    ['2024-01-31T09:30:00-05:00', '2024-01-31', 93000],
    ['2024-01-31T00:00:00.000Z', '2024-01-31', 0],
    ['1/31/2024 4:05 PM', '1/31/2024', 160500],
    ['Jan 31, 2024, 12:01 am', 'Jan 31, 2024', 100],
    ['20240131 093000', '20240131', 93000],
    ['202401310930', '20240131', 93000],
    ['1706693400', '2024-01-31', 93000],
    ['1706693400000', '2024-01-31', 93000],
    ['45322.5', '2024-01-31', 120000],
  ])('parts %s', (cell, date, time) => {
    const parts = splitStamp(cell);
    expect([parts[0], parseTime(parts[1])]).toEqual([date, time]);
  });

  test.each([
    [['01/02/2024', '13/02/2024'], 'dmy'],
    [['01/02/2024', '01/13/2024'], 'mdy'],
    [['01.02.2024'], 'dmy'],
    [['13/01/22', '14/01/22', '01/02/22', '02/02/22'], 'dmy'],
    [['24/01/30', '24/01/31', '24/02/01', '24/02/02'], 'ymd'],
    [['080102', '080103'], 'ymd'],
    [['970102'], 'ymd'],
  ])('finds the order of %j', (cells, order) => expect(chooseDateOrder(cells)).toBe(order));

  test('never guesses between day and month', () => {
    expect(() => chooseDateOrder(['01/01/2024', '01/02/2024', '01/03/2024'], () => 3)).toThrow(
      'Line 3: the date "01/02/2024" can be 2024-02-01 or 2024-01-02.',
    );
  });
});
