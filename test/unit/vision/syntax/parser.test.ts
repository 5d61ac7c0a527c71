import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_NESTING } from '../../../../src/vision/limits';
import { findSyntaxError, parse } from '../../../../src/vision/syntax/parser';
import { printBlock } from '../../../../src/vision/syntax/printer';

const SEEDED = { seed: 4, numRuns: 1500 };

const blockOf = (source) => parse(source).statements[0];
const POSITIONS = new Set(['start', 'end']);
const meaningOf = (node) => JSON.stringify(node, (key, value) => (POSITIONS.has(key) ? undefined : value));

/** Text either parses, and then survives printing, or gives a syntax error that lies within it. */
function check(text) {
  const source = `[${text}\n]`;
  const error = findSyntaxError(source);
  if (error) {
    expect(error.place.start).toBeLessThanOrEqual(error.place.end);
    expect(error.place.end).toBeLessThanOrEqual(source.length);
    return false;
  }
  for (const block of parse(source).statements.filter(({ type }) => type === 'block')) {
    expect(meaningOf(blockOf(printBlock(block)))).toBe(meaningOf(block));
  }
  return true;
}

const name = fc.constantFrom('a', 'price', '_x1', '\\52w', 'p\\/e', 'a\\:b', 'x\\]', 'é', 'constructor', 'e5');
const operator = fc.constantFrom(...'+ - * / < <= > >= = == != !== && || , <- ->'.split(' '));
const literal = fc.oneof(
  fc.constantFrom('0', '-3', '+7', '7.', '.25', '1e-9', '1e30', '0x1F', '2147483648', '-0.0', '^self', '^my'),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.string().map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`),
  name.map((text) => `'${text}'`),
  name.map((text) => `!${text}`),
  name.map((text) => `:${text}`),
  name,
);
const header = fc.constantFrom('', '| :a :b |', '| size |', '| at: a put: b |', '| + other |', '| || other |');
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(' '));
const keyword = name.map((text) => `${text}:`);
const { body } = fc.letrec((tie) => ({
  primary: fc.oneof(
    { maxDepth: 3 },
    literal,
    joined('(', tie('expression'), ')'),
    joined('[', header, tie('body'), ']'),
    joined(tie('primary'), name),
  ),
  expression: fc.oneof(
    { maxDepth: 3 },
    tie('primary'),
    joined(tie('expression'), operator, tie('primary')),
    joined(tie('expression'), keyword, tie('primary')),
    joined(tie('expression'), keyword, tie('primary'), '.', name),
  ),
  body: fc.array(fc.oneof(tie('expression'), fc.constant('')), { maxLength: 3 }).map((parts) => parts.join(' ; ')),
}));

describe('any text', () => {
  test('a generated program parses, and its printed form parses back to it', () => {
    fc.assert(fc.property(body, check), SEEDED);
  });

  test('random text parses or gives a placed error', () => {
    const piece = fc.oneof(
      fc.constantFrom(...'[]()|;.:!^"\'\\#-<> \n1e', 'do:', 'self'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => void check(pieces.join(''))),
      SEEDED,
    );
  });

  test('a mutated program parses or gives a placed error', () => {
    const programs = ['asof', 'group', 'report', 'screen'].map((program) =>
      readFileSync(new URL(`../../../bench/vision/${program}.vis`, import.meta.url), 'utf8').replaceAll('?g', ''),
    );
    const mutate = (text, at, cut, insert) => {
      const start = at % text.length;
      check(text.slice(0, start) + insert + text.slice(start + cut));
    };
    fc.assert(fc.property(fc.constantFrom(...programs), fc.nat(), fc.nat(6), fc.string({ maxLength: 2 }), mutate), {
      ...SEEDED,
      numRuns: 300,
    });
  });
});

describe('syntax errors', () => {
  test.each([
    ['[ print: 8 ]', 'print: needs a receiver.', 1, 3],
    ['1 +\n  ;', 'Expected a value but found ";".', 2, 3],
    ['a do: [ b', 'This [ is never closed.', 1, 7],
    ['"open', 'This " is never closed.', 1, 1],
    ['a b )', 'This ) closes nothing.', 1, 5],
    ['a b . c', 'A dot can only end a keyword message.', 1, 5],
    ['price % 2', 'The character % has no meaning here.', 1, 7],
    ['1e999', 'This number is too large.', 1, 1],
  ])('%s', (source, message, line, column) => {
    expect(findSyntaxError(source)).toMatchObject({ kind: 'syntax', message, place: { line, column } });
  });

  test('nesting has a limit, and chains have none', () => {
    const nested = (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`;
    expect(findSyntaxError(nested(MAX_NESTING))).toBeUndefined();
    expect(findSyntaxError(nested(100_000)).message).toContain(`${MAX_NESTING} deep`);
    const chain = `[${'1, '.repeat(50_000)}1]`;
    expect(printBlock(blockOf(chain)).match(/1/g)).toHaveLength(50_001);
  });
});
