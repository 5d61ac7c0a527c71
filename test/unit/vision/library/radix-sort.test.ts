import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderOfNumbers } from '../../../../src/vision/library/collections/radix-sort';

test('it orders as a stable comparison sort does', () => {
  const number = fc.oneof(
    fc.double({ noNaN: true }),
    fc.constantFrom(0, -0, -Infinity, 5e-324, -5e-324),
    fc.integer({ min: -5, max: 5 }),
    fc.nat(999).map((step) => 1 + step * 1e-12),
  );
  const agrees = (numbers) => {
    const expected = [...numbers.keys()].sort(
      (a, b) => Number(numbers[a] > numbers[b]) - Number(numbers[a] < numbers[b]),
    );
    expect([...orderOfNumbers(Float64Array.from(numbers), { tick() {} })]).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(number, { maxLength: 600, size: 'max' }), agrees), { seed: 1, numRuns: 60 });
});
