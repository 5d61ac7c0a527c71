import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatIsoDate,
  fromDayNumber,
  isValidDate,
  parseIsoDate,
  toDayNumber,
  weekdayOf,
} from '../../../src/calendar/date';

test('day numbers agree with the built-in calendar from year 1 to 9999', () => {
  fc.assert(
    fc.property(fc.integer({ min: -719_162, max: 2_932_896 }), (days) => {
      const builtIn = new Date(days * 86_400_000);
      const date = fromDayNumber(days);
      expect(formatIsoDate(date)).toBe(builtIn.toISOString().slice(0, 10));
      expect(toDayNumber(date)).toBe(days);
      expect(weekdayOf(date)).toBe((builtIn.getUTCDay() + 6) % 7);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('impossible days are not dates', () => {
  expect([20000229, 19000229, 20231301, 20230431, 0].map(isValidDate)).toEqual([true, false, false, false, false]);
  expect(['2024-02-29', '20240229', '2023-02-29', '2024-0229'].map(parseIsoDate)).toEqual([
    20240229,
    20240229,
    undefined,
    undefined,
  ]);
});
