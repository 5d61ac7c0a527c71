import { expect, test } from 'vitest';
import {
  combined,
  comparisonText,
  lagged,
  literalOf,
  parseComparison,
} from '../../../../src/reports/writer/comparison';
import { expandShorthand } from '../../../../src/reports/writer/shorthand';

test.each([
  ['sma: 5', '^self sma: 5'],
  ['price > (sma: 5)', 'price > (^self sma: 5)'],
  ['!a <- rsi: 5; [ema: 2] lag: 1 days', '!a <- ^self rsi: 5; [^self ema: 2] lag: 1 days'],
  ['[ | twice: n | sma: n ]', '[ | twice: n | ^self sma: n ]'],
  [':price asOf: 0806 . max: 3', ':price asOf: 0806 . max: 3'],
  ['"(sma: 5" , ^global Named', '"(sma: 5" , ^global Named'],
  ['price / Named Security X price', 'price / ^global Named Security X price'],
])('%s in standard Vision', (typed, standard) => {
  expect(expandShorthand(typed, (name) => name === 'Named' || name === 'Security').source).toBe(standard);
});

test.each([
  ['price > 100', { left: 'price', operator: '>', right: '100' }],
  ['price / eps <= -2', { left: 'price / eps', operator: '<=', right: '-2' }],
  ['(rsi: 7) != (sma: 2)', { left: 'rsi: 7', operator: '!=', right: 'sma: 2' }],
  ['name = "a > b"', { left: 'name', operator: '=', right: '"a > b"' }],
])('menus show %s', (criterion, comparison) => {
  expect(parseComparison(criterion)).toEqual(comparison);
  expect(comparisonText(comparison)).toBe(criterion);
});

test.each(['a > 1 && b < 2', 'isTrading', 'rsi: 14 < 30', 'price >', '> 3'])('%s stays typed', (criterion) => {
  expect(parseComparison(criterion)).toBeUndefined();
});

test('values are typed as people write them', () => {
  const typed = ['25,000', '1.1k', '2.5 M', '-10%', '.5', '2024-01-31', '1,5', '', 'abc'];
  expect(typed.map((text) => literalOf(text, false))).toEqual([
    '25000',
    '1100',
    '2500000',
    '-10',
    '0.5',
    '20240131',
    undefined,
    undefined,
    undefined,
  ]);
  expect(literalOf('a "b"', true)).toBe('"a \\"b\\""');
});

test('menus bracket what they combine', () => {
  expect(combined('high - low', '/', 'sma: 5')).toBe('(high - low) / (sma: 5)');
  expect([lagged('sales', '1 yearEnds'), lagged('sma: 5', '7 days')]).toEqual([
    ':sales lag: 1 yearEnds',
    '[sma: 5] lag: 7 days',
  ]);
});
