import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainDecimal, shortestDecimal } from '../../../src/common/float32';

const digitCount = (value) => value.toExponential().replace(/[-.]|e.*/g, '').length;

test('the shortest decimal gives the float back, and none with a digit less does', () => {
  const floats = fc.oneof(
    fc.float({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((whole) => Math.fround(whole / 1000)),
  );
  const property = fc.property(
    floats.filter((float) => Math.abs(float) >= 2 ** -126),
    (float) => {
      const decimal = shortestDecimal(float);
      const shorter = digitCount(decimal) > 1 ? Number(float.toPrecision(digitCount(decimal) - 1)) : NaN;
      return Math.fround(decimal) === float && Math.fround(shorter) !== float;
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

test('decimals are written in full', () => {
  expect([1.5e-7, -1e21, 1.25e22, 75.1].map(plainDecimal)).toEqual([
    '0.00000015',
    `-1${'0'.repeat(21)}`,
    `125${'0'.repeat(20)}`,
    '75.1',
  ]);
});
