import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patternOf } from '../../../../src/vision/text/pattern';

function matched(source, text) {
  const match = patternOf(source)(text, () => {});
  return match && text.slice(match.start, match.end);
}

test.each([
  ['a|ab|abc', 'xabcd', 'a'],
  ['[[:digit:]]+{2}', 'a1 23{2}', '23{2}'],
  ['[]a-]+', 'x]-ab', ']-a'],
  ['^b', 'ab', undefined],
  ['3\\.5', '345 3.5', '3.5'],
  ['x.y', 'x😀y', 'x😀y'],
  ['a)', 'a)', 'a)'],
])('%s in %s finds %s', (source, text, expected) => {
  expect(matched(source, text)).toBe(expected);
});

test.each(['(a', '[a', '*a', 'a\\', '[z-a]', '[[:vowel:]]', 'a.'.repeat(20_000), '('.repeat(5000)])(
  'a malformed or oversized pattern is refused (%#)',
  (source) => expect(() => patternOf(source)).toThrow(/^The pattern/),
);

test('a pattern that would backtrack for years costs work in step with the text', () => {
  let pulses = 0;
  expect(patternOf('(a+)+$')(`${'a'.repeat(10_000)}!`, () => pulses++)).toBeUndefined();
  expect(pulses).toBeGreaterThan(0);
  expect(pulses).toBeLessThan(1000);
});

test('matches are those of a backtracking engine', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '.', '[bc]', '[^a]'),
      fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
      // Engines differ on repeating what can be empty, so each repeat reads a character.
      fc.tuple(tie('pattern'), fc.constantFrom('*', '+', '?')).map(([inner, times]) => `(.(${inner}))${times}`),
    ),
  }));
  const property = fc.property(pattern, fc.stringMatching(/^[abc]{0,7}$/), (source, text) => {
    expect(matched(source, text)).toBe(new RegExp(source).exec(text)?.[0]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
