import { expect, test } from 'vitest';
import { release } from '../../../src/common/release';

test('a large buffer is freed, and a small one, which Node may share among Buffers, is left alone', () => {
  const [large, small] = [new Float64Array(1 << 17), Buffer.from('kept')];
  [large.subarray(0, 1), small].forEach(release);
  expect([large.length, small.toString()]).toEqual([0, 'kept']);
});
