import { TickerlensError } from '../../common/errors';
import { MAX_PATTERN_SIZE } from './limits';
import { parsePattern, type CharacterTest, type PatternNode } from './pattern-syntax';

// JavaScript's own expressions backtrack, so that `(a+)+$` can run for years with no way to stop it. This matcher
// follows all paths of a state machine at once: its time is at most the text's length times the pattern's.

/** Indexes into the JavaScript string. */
export interface Match {
  readonly start: number;
  readonly end: number;
}

/** Finds the leftmost match, preferring earlier alternatives and more repeats. It calls `pulse` now and then, which may throw to stop a long search. */
export type Pattern = (text: string, pulse: () => void) => Match | undefined;

interface State {
  readonly kind: 'character' | 'start' | 'end' | 'fork' | 'done';
  readonly accepts?: CharacterTest;
  /** In order of preference. */
  readonly next: State[];
  /** The last step that reached this state, so that no step follows it twice. */
  seenAt: number;
}

/** The states waiting for the next character, each with the index where its match began, preferred ones first. */
class Threads {
  readonly states: State[] = [];
  readonly origins: number[] = [];
  count = 0;
}

const WORK_PER_PULSE = 256;
const CACHE_SIZE = 256;

const state = (kind: State['kind'], next: State[], accepts?: CharacterTest): State => ({
  kind,
  accepts,
  next,
  seenAt: 0,
});

function repeat(part: PatternNode, times: string, after: State): State {
  if (times === '?') return state('fork', [build(part, after), after]);
  const again = state('fork', [after]);
  const entry = build(part, again);
  again.next.unshift(entry);
  return times === '+' ? entry : again;
}

/** The states that match `node` and go on to `after`. */
function build(node: PatternNode, after: State): State {
  switch (node.kind) {
    case 'character':
      return state('character', [after], node.accepts);
    case 'sequence':
      return node.parts.reduceRight((rest, part) => build(part, rest), after);
    case 'choice':
      return state(
        'fork',
        node.parts.map((part) => build(part, after)),
      );
    case 'repeat':
      return repeat(node.part, node.times, after);
    default:
      return state(node.kind, [after]);
  }
}

class Matcher {
  private readonly entry: State;
  private readonly pending: State[] = [];
  private readonly lists = [new Threads(), new Threads()];
  private step = 0;
  private best: Match | undefined;

  constructor(entry: State) {
    this.entry = entry;
  }

  find(text: string, pulse: () => void): Match | undefined {
    let [current, next] = this.lists;
    this.best = undefined;
    current.count = 0;
    this.step++;
    for (let index = 0, work = 0; ;) {
      if (!this.best) this.reach(this.entry, index, index, text.length, current);
      if (index >= text.length || (this.best && current.count === 0)) return this.best;
      const code = text.codePointAt(index)!;
      index += code > 0xffff ? 2 : 1;
      this.advance(current, next, code, index, text.length);
      [current, next] = [next, current];
      for (work += current.count + 1; work > WORK_PER_PULSE; work -= WORK_PER_PULSE) pulse();
    }
  }

  private advance(from: Threads, to: Threads, code: number, index: number, length: number): void {
    this.step++;
    to.count = 0;
    for (let thread = 0; thread < from.count; thread++) {
      const { accepts, next } = from.states[thread];
      if (accepts!(code) && this.reach(next[0], from.origins[thread], index, length, to)) return;
    }
  }

  /** Adds every state that `first` leads to without reading a character. A match ends it: true. */
  private reach(first: State, origin: number, index: number, length: number, threads: Threads): boolean {
    for (let state: State | undefined = first; state; state = this.pending.pop()) {
      if (state.seenAt === this.step) continue;
      state.seenAt = this.step;
      if (state.kind === 'character') {
        threads.states[threads.count] = state;
        threads.origins[threads.count++] = origin;
      } else if (state.kind === 'done') {
        this.best = { start: origin, end: index };
        this.pending.length = 0;
        return true;
      } else if (state.kind === 'fork' || index === (state.kind === 'start' ? 0 : length)) {
        for (let way = state.next.length - 1; way >= 0; way--) this.pending.push(state.next[way]);
      }
    }
    return false;
  }
}

export function findSubstring(text: string, substring: string): Match | undefined {
  const start = text.indexOf(substring);
  return start < 0 ? undefined : { start, end: start + substring.length };
}

function compile(source: string): Pattern {
  if (!/[$()*+.?[\\^|]/.test(source)) return (text) => findSubstring(text, source);
  if (source.length > MAX_PATTERN_SIZE) {
    throw new TickerlensError('invalid', `The pattern is longer than the limit of ${MAX_PATTERN_SIZE} characters`);
  }
  const matcher = new Matcher(build(parsePattern(source), state('done', [])));
  return (text, pulse) => matcher.find(text, pulse);
}

const compiled = new Map<string, Pattern>();

/** Compiles an extended regular expression. A malformed one throws a TickerlensError. */
export function patternOf(source: string): Pattern {
  let pattern = compiled.get(source);
  if (!pattern) {
    if (compiled.size >= CACHE_SIZE) compiled.clear();
    compiled.set(source, (pattern = compile(source)));
  }
  return pattern;
}
