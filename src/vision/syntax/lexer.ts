import { VisionSyntaxError } from './diagnostic';
import type { Span } from './tree';

export type TokenType = 'name' | 'keyword' | 'number' | 'string' | 'selector' | 'operator' | 'mark' | 'end';

export interface Token extends Span {
  readonly type: TokenType;
  /** Without quotes and escapes. A keyword keeps its colon. */
  readonly text: string;
}

const BLANKS = /\s+|#[^\n]*/y;
const NAME_PART = /[\p{L}\d_]+|\\[^]/uy;
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const OPERATOR = /<-|->|!==|!=|==|<=|>=|&&|\|\||[-+*/=<>,]/y;
const MARKS = '()[]|;.:!^';

/** Reads tokens one at a time, so that the first error in the text is the one reported. */
export class Lexer {
  private readonly source: string;
  private position = 0;

  constructor(source: string) {
    this.source = source;
  }

  next(): Token {
    while (this.match(BLANKS));
    const start = this.position;
    const first = this.source[start];
    if (start === this.source.length) return this.token('end', start, '');
    if (first === '"') return this.quoted('string', first);
    if (first === "'") return this.quoted('selector', first);
    if (this.match(NUMBER)) return this.token('number', start);
    if (this.match(OPERATOR)) return this.token('operator', start);
    if (!MARKS.includes(first)) return this.name();
    this.position++;
    return this.token('mark', start);
  }

  private name(): Token {
    const start = this.position;
    while (this.match(NAME_PART));
    if (this.position === start) {
      const character = String.fromCodePoint(this.source.codePointAt(start) ?? 0);
      const hint = '“”‘’'.includes(character) ? 'Use straight quotes.' : undefined;
      const span = { start, end: start + character.length };
      throw new VisionSyntaxError(`The character ${character} has no meaning here.`, this.source, span, hint);
    }
    const isKeyword = this.source[this.position] === ':';
    if (isKeyword) this.position++;
    return this.token(isKeyword ? 'keyword' : 'name', start, unescape(this.source.slice(start, this.position)));
  }

  private quoted(type: TokenType, quote: string): Token {
    const { source, position: start } = this;
    let end = start + 1;
    while (end < source.length && source[end] !== quote) end += source[end] === '\\' ? 2 : 1;
    if (end >= source.length) {
      throw new VisionSyntaxError(`This ${quote} is never closed.`, source, { start, end: start + 1 });
    }
    this.position = end + 1;
    return this.token(type, start, unescape(source.slice(start + 1, end)));
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.source)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private token(type: TokenType, start: number, text = this.source.slice(start, this.position)): Token {
    return { type, text, start, end: this.position };
  }
}

function unescape(text: string): string {
  return text.includes('\\') ? text.replace(/\\([^])/g, '$1') : text;
}
