import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatFixed } from '../../../../src/vision/text/numbers';

/** Rounds half to even in exact integer arithmetic. */
function exactly(value, decimals) {
  let numerator = Math.abs(value);
  let denominator = 1n;
  for (; !Number.isInteger(numerator); numerator *= 2) denominator *= 2n;
  const scaled = BigInt(numerator) * 10n ** BigInt(decimals);
  const [quotient, twiceTheRest] = [scaled / denominator, (scaled % denominator) * 2n];
  const roundsUp = twiceTheRest > denominator || (twiceTheRest === denominator && quotient % 2n === 1n);
  const digits = String(quotient + (roundsUp ? 1n : 0n)).padStart(decimals + 1, '0');
  const text = decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return value < 0 || Object.is(value, -0) ? `-${text}` : text;
}

test.each([
  [0.125, 2, '0.12'],
  [0.375, 2, '0.38'],
  [2.675, 2, '2.67'],
  [2.5, 0, '2'],
  [-0.004, 2, '-0.00'],
  [1e22, 1, '10000000000000000000000.0'],
])('%d with %i decimals is %s', (value, decimals, expected) => {
  expect(formatFixed(value, decimals)).toBe(expected);
});

test('digits are those of the exact binary value, with or without commas', () => {
  const nearTies = fc.tuple(fc.integer(), fc.constantFrom(2, 8, 200, 1000, 1024)).map(([a, b]) => a / b);
  const numbers = fc.oneof(nearTies, fc.double({ noNaN: true, min: -1e25, max: 1e25 }));
  const property = fc.property(numbers, fc.oneof(fc.nat(3), fc.nat(20)), (value, decimals) => {
    const expected = exactly(value, decimals);
    expect(formatFixed(value, decimals)).toBe(expected);
    const grouped = expected.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
    expect(formatFixed(value, decimals, true)).toBe(grouped);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
