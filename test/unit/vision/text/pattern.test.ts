import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patternOf } from '../../../../src/vision/text/pattern';

function matched(source, text) {
  const match = patternOf(source)(text, () => {});
  return match && text.slice(match.start, match.end);
}

test.each([
  ['a|ab|abc', 'xabcd', 'abc'],
  ['[[:digit:]]{2,3}', 'a1 2345', '234'],
  ['[]a-]+', 'x]-ab', ']-a'],
  ['^b', 'ab', undefined],
  ['3\\.5', '345 3.5', '3.5'],
  ['x.y', 'x😀y', 'x😀y'],
  ['a)', 'a)', 'a)'],
])('%s in %s finds %s', (source, text, expected) => {
  expect(matched(source, text)).toBe(expected);
});

test.each(['(a', '[a', '*a', 'a{2,1}', 'a\\', '[z-a]', '[[:vowel:]]', '((a{999}){999}){999}', '('.repeat(5000)])(
  'a malformed or oversized pattern is refused (%#)',
  (source) => expect(() => patternOf(source)).toThrow(/^The pattern/),
);

test('a pattern that would backtrack for years costs work in step with the text', () => {
  let pulses = 0;
  expect(patternOf('(a+)+$')(`${'a'.repeat(10_000)}!`, () => pulses++)).toBeUndefined();
  expect(pulses).toBeGreaterThan(0);
  expect(pulses).toBeLessThan(1000);
});

test('the match is the leftmost and longest that a whole-text test accepts', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '.', '[bc]', '[^a]'),
      fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
      fc.tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{1,2}')).map(([inner, times]) => `(${inner})${times}`),
    ),
  }));
  const property = fc.property(pattern, fc.stringMatching(/^[abc]{0,7}$/), (source, text) => {
    const whole = new RegExp(`^(${source})$`);
    const spans = [];
    for (let start = 0; start <= text.length; start++)
      for (let end = text.length; end >= start; end--) spans.push({ start, end });
    expect(patternOf(source)(text, () => {})).toEqual(
      spans.find(({ start, end }) => whole.test(text.slice(start, end))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
