import fc from 'fast-check';
import { TickerlensError } from '../../src/common/errors';

/** Settings for `fc.assert`. TICKERLENS_MUTATIONS=50 tries fifty times as many cases, from another seed. */
export function seeded(seed: number, numRuns: number) {
  const factor = Number(process.env.TICKERLENS_MUTATIONS ?? 1);
  return { seed: seed + 1000 * (factor - 1), numRuns: numRuns * factor };
}

const NUMBERS = ['0', '-1', '1', '255', '65536', '99991231', '4294967296', '1e308', '1e999', '0.5', ''];
const MARKS = [...'"<>/&;,|\t\n\0#*([\\', '__proto__', 'constructor', '\ud800'];

/** Copies of a text with a few numbers made extreme, words exchanged, marks put in, and pieces dropped or repeated. */
export function mutatedText(text: string) {
  const tokens = text.match(/\d+|[a-z]+|[^]/gi);
  const placesOf = (pattern) => tokens.flatMap((token, at) => (pattern.test(token) ? at : []));
  const replacing = (places, texts) => fc.tuple(fc.constantFrom(...places), fc.constantFrom(...texts));
  const words = placesOf(/[a-z]/i);
  const edit = fc.oneof(
    { weight: 3, arbitrary: replacing([0, ...placesOf(/\d/)], NUMBERS) },
    { weight: 2, arbitrary: replacing(words, [...words.map((at) => tokens[at]), '__proto__', 'x'.repeat(3000)]) },
    { weight: 1, arbitrary: replacing(placesOf(/^/), [...MARKS, '', text.slice(0, 40)]) },
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((changed, [at, token]) => changed.with(at, token), tokens).join(''));
}

/** Asserts that `work` gives a result or one of our errors for each input, and that both happen. */
export async function expectResultOrNamedError(inputs, work, settings) {
  const outcomes = new Set();
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await work(input);
      outcomes.add('result');
    } catch (error) {
      if (!(error instanceof TickerlensError)) throw error;
      outcomes.add('error');
    }
  });
  await fc.assert(property, settings);
  if (outcomes.size < 2) throw new Error(`Every mutation gave the same kind of outcome: ${[...outcomes]}`);
}
