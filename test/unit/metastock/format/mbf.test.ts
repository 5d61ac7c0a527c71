import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeMbf, encodeMbf, readIntegers } from '../../../../src/metastock/format/mbf';
import { mbf } from '../../../support/metastock-bytes';

it('agrees with the arithmetic of the format in both directions', () => {
  const storable = fc
    .float({ min: -(2 ** 126), max: 2 ** 126, noNaN: true })
    .filter((value) => Math.abs(value) >= 2 ** -126);
  fc.assert(
    fc.property(storable, (value) => decodeMbf(mbf(value)) === value && encodeMbf(value) >>> 0 === mbf(value)),
    { seed: 1, numRuns: 2000 },
  );
});

it.each([1240102, -8770, 93000, 0, 0.5, 2 ** 30])('reads %d as an integer', (value) => {
  const integers = new Int32Array(1);
  readIntegers(Int32Array.of(mbf(value)), 0, 1, integers, 0);
  expect(integers[0]).toBe(Math.trunc(value));
});

it.each([0x00000000, 0x02000000, 0x01000000, 0x00123456, 0x00800000])('reads %i as zero', (word) => {
  expect(decodeMbf(word)).toBe(0);
});

it.each([0, -0, 1e-40])('writes %d as four zero bytes', (value) => expect(encodeMbf(value)).toBe(0));
