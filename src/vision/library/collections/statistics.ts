import { numberOf } from '../../runtime/conversions';
import { extend } from '../../runtime/objects';
import { double, integer, NA, type Value } from '../../runtime/values';
import { elementMessages, Elements, type ElementsEntry } from './elements';
import {
  averageOfKnown,
  completePairs,
  correlation,
  geometricMean,
  greatest,
  knownOnly,
  least,
  mode,
  type Numbers,
  product,
  regression,
  sharedRanks,
  standardDeviation,
  totalOfKnown,
  weightedAverage,
} from './measures';
import { orderOf } from './order';

/** `name` for the elements themselves, and `name:` for what a block gives. */
function bothForms(name: string, what: string, run: ElementsEntry[1]): Record<string, ElementsEntry> {
  return {
    [name]: [`The ${what} of its numbers, passing over NA.`, run],
    [`${name}:`]: [`The ${what} of what the block gives for its elements, passing over NA.`, run],
  };
}

function statistic(name: string, what: string, compute: (values: Numbers) => number): Record<string, ElementsEntry> {
  return bothForms(name, what, (elements, block) => double(elements.measure(block, compute)));
}

/** For a measure that does not itself pass over NaN. */
const ofKnown =
  (compute: (values: number[]) => number) =>
  (values: Numbers): number =>
    compute(knownOnly(values));

function ofPairs(description: string, compute: (xs: Numbers, ys: Numbers) => number): ElementsEntry {
  return [
    description,
    (elements, x, y) => double(elements.measure(x, (xs) => elements.measure(y, (ys) => compute(xs, ys)))),
  ];
}

/** The middle value as it is, or the average of the middle two if they are numbers. */
function median(elements: Elements, block: Value): Value {
  const values = block === NA ? elements.items : elements.evaluate(block);
  const { positions, missing } = orderOf(elements.session, values, 1);
  const middle = (missing + values.length - 1) / 2;
  if (missing === values.length) return NA;
  const [lower, upper] = [values[positions[Math.floor(middle)]], values[positions[Math.ceil(middle)]]];
  const number = numberOf(lower);
  return Number.isInteger(middle) || number === undefined ? lower : double(number / 2 + (numberOf(upper) ?? NaN) / 2);
}

const reciprocals = (values: Numbers): number[] => [...values].map((value) => (value === 0 ? NaN : 1 / value));

function regress(elements: Elements, other: Value): Value {
  const { session } = elements;
  const xs = [...Elements.of(session, other).numbers()];
  const fit = xs.length === elements.count ? regression(xs, [...elements.numbers()]) : regression([], []);
  return extend(
    session.builtInClass('Object').defaultInstance,
    session.shape(...Object.keys(fit)),
    Object.values(fit).map(double),
  );
}

export const statistics = elementMessages({
  ...statistic('total', 'total', (values) => totalOfKnown(values).sum),
  ...statistic('average', 'average', averageOfKnown),
  ...statistic('min', 'least', least),
  ...statistic('max', 'greatest', greatest),
  ...statistic('product', 'product', ofKnown(product)),
  ...statistic('mode', 'most frequent', ofKnown(mode)),
  ...statistic('stdDev', 'population standard deviation', ofKnown(standardDeviation)),
  ...statistic('gMean', 'geometric mean', ofKnown(geometricMean)),
  ...statistic('harmonicMean', 'harmonic mean', (values) => 1 / averageOfKnown(reciprocals(values))),
  ...statistic(
    'compound',
    'compounded percentage',
    ofKnown((values) => (product(values.map((rate) => 1 + rate / 100)) - 1) * 100),
  ),
  ...bothForms('median', 'median', median),
  'ncount:': [
    'For how many elements the block gives a number.',
    (elements, block) => integer(knownOnly(elements.numbers(block)).length),
  ],
  'average:withWeights:': ofPairs('The average of the first block, weighted by the second.', weightedAverage),
  'harmonicMean:withWeights:': ofPairs(
    'The harmonic mean of the first block, weighted by the second.',
    (values, weights) => 1 / weightedAverage(reciprocals(values), weights),
  ),
  'correlate:with:': ofPairs('The correlation of the two blocks.', (xs, ys) => correlation(...completePairs(xs, ys))),
  'rankCorrelate:with:': ofPairs('The correlation of the ranks of the two blocks.', (xs, ys) => {
    const [left, right] = completePairs(xs, ys).map(sharedRanks);
    return correlation(left, right);
  }),
  'regress:': ['Fits its numbers to those of the argument. Answers beta, alpha, pearson, rsq and stdErr.', regress],
});
