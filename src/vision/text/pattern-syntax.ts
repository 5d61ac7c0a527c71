import { TickerlensError } from '../../common/errors';
import { MAX_PATTERN_NESTING } from './limits';

/** An extended regular expression as a tree. As in Vision, braces are ordinary characters. */
export type PatternNode =
  | { readonly kind: 'character'; readonly accepts: CharacterTest }
  | { readonly kind: 'start' | 'end' }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly PatternNode[] }
  | { readonly kind: 'repeat'; readonly part: PatternNode; readonly times: string };

export type CharacterTest = (code: number) => boolean;

const NAMED_CLASSES = new Map([
  ['alpha', /\p{L}/u],
  ['alnum', /[\p{L}\d]/u],
  ['digit', /\d/],
  ['xdigit', /[\da-f]/i],
  ['upper', /\p{Lu}/u],
  ['lower', /\p{Ll}/u],
  ['space', /\s/],
  ['blank', /[ \t]/],
  ['punct', /[\p{P}\p{S}]/u],
  ['cntrl', /\p{Cc}/u],
  ['print', /\P{Cc}/u],
  ['graph', /[^\p{Cc}\s]/u],
]);
const REPEATS = new Set(['*', '+', '?']);

const codeOf = (character: string): number => character.codePointAt(0)!;
const matching =
  (expression: RegExp): CharacterTest =>
  (code) =>
    expression.test(String.fromCodePoint(code));
const between =
  (low: number, high: number): CharacterTest =>
  (code) =>
    code >= low && code <= high;
const character = (accepts: CharacterTest): PatternNode => ({ kind: 'character', accepts });
const literal = (text: string): PatternNode => character(between(codeOf(text), codeOf(text)));

class PatternParser {
  private readonly characters: string[];
  private position = 0;

  constructor(source: string) {
    this.characters = [...source];
  }

  choice(depth: number): PatternNode {
    const parts = [this.sequence(depth)];
    while (this.skip('|')) parts.push(this.sequence(depth));
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  }

  private sequence(depth: number): PatternNode {
    const parts: PatternNode[] = [];
    const endsHere = (next?: string): boolean => next === undefined || next === '|' || (next === ')' && depth > 0);
    while (!endsHere(this.peek())) parts.push(this.repeated(depth));
    return { kind: 'sequence', parts };
  }

  private repeated(depth: number): PatternNode {
    let part = this.atom(depth);
    for (let level = depth + 1; REPEATS.has(this.peek() ?? ''); level++) {
      this.checkNesting(level);
      part = { kind: 'repeat', part, times: this.take() };
    }
    return part;
  }

  private atom(depth: number): PatternNode {
    const next = this.take();
    if (next === '^') return { kind: 'start' };
    if (next === '$') return { kind: 'end' };
    if (next === '.') return character(() => true);
    if (next === '[') return character(this.bracket());
    if (next === '\\') return literal(this.take());
    if (next === '(') return this.group(depth + 1);
    if (REPEATS.has(next)) this.fail(`has nothing before its ${next}`);
    return literal(next);
  }

  private group(depth: number): PatternNode {
    this.checkNesting(depth);
    const inner = this.choice(depth);
    return this.skip(')') ? inner : this.fail('lacks a closing )');
  }

  private bracket(): CharacterTest {
    const isNegated = this.skip('^');
    const members: CharacterTest[] = [];
    do members.push(this.bracketMember());
    while (!this.skip(']'));
    const accepts: CharacterTest = (code) => members.some((member) => member(code)) !== isNegated;
    const ascii = Array.from({ length: 128 }, (_, code) => accepts(code));
    return (code) => (code < 128 ? ascii[code] : accepts(code));
  }

  private bracketMember(): CharacterTest {
    const first = this.take();
    if (first === '[' && this.skip(':')) {
      const name = this.upTo(']').slice(0, -1);
      return matching(NAMED_CLASSES.get(name) ?? this.fail(`names no known class [:${name}:]`));
    }
    const last = this.peek(1) !== ']' && this.skip('-') ? this.take() : first;
    if (codeOf(first) > codeOf(last)) this.fail(`has the backward range ${first}-${last}`);
    return between(codeOf(first), codeOf(last));
  }

  private upTo(closer: string): string {
    let text = '';
    while (!this.skip(closer)) text += this.take();
    return text;
  }

  private peek(ahead = 0): string | undefined {
    return this.characters[this.position + ahead];
  }

  private take(): string {
    return this.characters[this.position++] ?? this.fail('ends too early');
  }

  private skip(expected: string): boolean {
    const found = this.peek() === expected;
    if (found) this.position++;
    return found;
  }

  private checkNesting(depth: number): void {
    if (depth > MAX_PATTERN_NESTING) this.fail(`nests deeper than ${MAX_PATTERN_NESTING} levels`);
  }

  private fail(reason: string): never {
    throw new TickerlensError('invalid', `The pattern "${this.characters.slice(0, 60).join('')}" ${reason}`);
  }
}

export function parsePattern(source: string): PatternNode {
  return new PatternParser(source).choice(0);
}
