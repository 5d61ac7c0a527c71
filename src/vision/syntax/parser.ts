import { MAX_NESTING, MAX_TOKENS } from '../limits';
import { type Diagnostic, VisionSyntaxError } from './diagnostic';
import { Lexer, type Token, type TokenType } from './lexer';
import {
  type BlockNode,
  type Body,
  type Expression,
  MAGIC_WORDS,
  type NumberNode,
  OPERATORS,
  Precedence,
  type SendNode,
  type Span,
} from './tree';

const DOT_HINT = 'A dot that touches a digit is part of the number: write "4 ." to end a keyword message.';

/** Parses a request, or throws a `VisionSyntaxError`. */
export function parse(source: string): Body {
  return new Parser(source).request();
}

/** The first syntax error of a request, if it has one. */
export function findSyntaxError(source: string): Diagnostic | undefined {
  try {
    parse(source);
    return undefined;
  } catch (error) {
    if (error instanceof VisionSyntaxError) return error.diagnostic;
    throw error;
  }
}

class Parser {
  private readonly source: string;
  private readonly lexer: Lexer;
  private previous: Token;
  private token: Token;
  private following: Token | undefined;
  private nesting = 0;
  private tokenCount = 0;
  private scope = { locals: new Set<string>(), seesOwnLayer: false };

  constructor(source: string) {
    this.source = source;
    this.lexer = new Lexer(source);
    this.token = this.previous = this.lexer.next();
  }

  request(): Body {
    const body = this.body();
    if (this.token.type !== 'end') this.failAfterExpression();
    return body;
  }

  private body(): Body {
    const outer = this.scope;
    this.scope = { locals: new Set(), seesOwnLayer: false };
    const statements: Expression[] = [];
    let hasValue: boolean;
    do {
      hasValue = !(this.token.type === 'end' || this.isMark(';') || this.isMark(']'));
      if (hasValue) statements.push(this.expression(Precedence.assignLeft));
    } while (this.accept(';'));
    const { locals, seesOwnLayer } = this.scope;
    this.scope = outer;
    return { statements, hasValue, locals: [...locals], seesOwnLayer };
  }

  /** Precedence climbing. A dot turns the keyword message before it into a primary, and the loop goes on. */
  private expression(loosest: number): Expression {
    let left = this.unaryMessages(this.primary());
    for (;;) {
      const isIntension = this.isMark(':');
      const { type, text } = isIntension ? this.peek() : this.token;
      const precedence = type === 'keyword' ? Precedence.keyword : type === 'operator' && OPERATORS.get(text);
      if (!precedence || precedence < loosest) return left;
      if (isIntension) this.advance();
      if (type === 'operator') {
        const operator = this.advance();
        const right = text === '<-' ? this.nested(() => this.expression(precedence)) : this.expression(precedence + 1);
        left = send(left, text, operator, [right], isIntension);
      } else {
        left = this.keywordMessage(left, isIntension);
        if (this.accept('.')) left = this.unaryMessages({ ...left, endsInDot: true });
      }
    }
  }

  private keywordMessage(receiver: Expression, isIntension: boolean): SendNode {
    const span = { start: this.token.start, end: this.token.end };
    const args: Expression[] = [];
    let selector = '';
    while (this.token.type === 'keyword') {
      span.end = this.token.end;
      selector += this.advance().text;
      args.push(this.expression(Precedence.keyword + 1));
    }
    return send(receiver, selector, span, args, isIntension);
  }

  private unaryMessages(receiver: Expression): Expression {
    let node = receiver;
    while (this.isAtUnaryMessage()) node = this.unaryMessage(node);
    return node;
  }

  private isAtUnaryMessage(): boolean {
    return (this.isMark(':') ? this.peek() : this.token).type === 'name';
  }

  private unaryMessage(receiver: Expression | undefined): SendNode {
    const isIntension = this.accept(':');
    const name = this.advance();
    if (!receiver && name.text === 'super') this.scope.seesOwnLayer = true;
    return send(receiver, name.text, name, [], isIntension);
  }

  private primary(): Expression {
    const { type, text, start, end } = this.token;
    if (this.isAtUnaryMessage()) return this.unaryMessage(undefined);
    if (type === 'number' || (type === 'operator' && this.isAtSignedNumber())) return this.number();
    if (type === 'string' || type === 'selector') return { type, text: this.advance().text, start, end };
    if (this.isMark('(')) return this.enclosed(')', () => parenthesized(this.expression(Precedence.assignLeft)));
    if (this.isMark('[')) return this.enclosed(']', () => this.block(start));
    if (this.accept('!')) return this.declaration(start);
    if (this.accept('^')) return this.magicWord(start);
    if (type === 'keyword')
      this.fail(`${text} needs a receiver.`, `Write ^self ${text} to send it to the current object.`);
    return this.fail(`Expected a value but found ${describe(this.token)}.`);
  }

  private isAtSignedNumber(): boolean {
    const { text } = this.token;
    return (text === '-' || text === '+') && this.peek().type === 'number';
  }

  private number(): NumberNode {
    const { start } = this.token;
    const isNegative = this.token.type === 'operator' && this.advance().text === '-';
    const magnitude = Number(this.token.text);
    if (magnitude === Infinity) this.fail('This number is too large.');
    const { text, end } = this.advance();
    const value = isNegative ? -magnitude : magnitude;
    const isInteger = /^(0x.*|\d+)$/i.test(text) && (value | 0) === value;
    return { type: 'number', value: isInteger ? value | 0 : value, isInteger, start, end };
  }

  private declaration(start: number): Expression {
    const { text, end } = this.expect('name', 'a variable name after !');
    this.scope.locals.add(text);
    return { type: 'declaration', text, start, end };
  }

  private magicWord(start: number): Expression {
    const word = MAGIC_WORDS.find((known) => this.token.type === 'name' && known === this.token.text);
    if (!word) return this.fail(`Expected one of ${MAGIC_WORDS.map((known) => `^${known}`).join(', ')}.`);
    if (word === 'current') this.scope.seesOwnLayer = true;
    return { type: 'magic', word, start, end: this.advance().end };
  }

  private enclosed(closer: string, content: () => Expression): Expression {
    const opener = this.advance();
    const node = this.nested(content);
    if (this.token.type === 'end')
      throw new VisionSyntaxError(`This ${opener.text} is never closed.`, this.source, opener);
    if (!this.accept(closer)) this.failAfterExpression();
    return node;
  }

  private nested(content: () => Expression): Expression {
    if (++this.nesting > MAX_NESTING) this.fail(`Expressions nest more than ${MAX_NESTING} deep.`);
    const node = content();
    this.nesting--;
    return node;
  }

  private block(start: number): BlockNode {
    const header = this.accept('|') ? this.header() : { selector: undefined, parameters: [] };
    const body = this.body();
    return { type: 'block', ...header, ...body, start, end: this.token.end };
  }

  private header(): Pick<BlockNode, 'selector' | 'parameters'> {
    const parameters: string[] = [];
    const readParameter = (): number => parameters.push(this.expect('name', 'a parameter name').text);
    let selector: string | undefined;
    if (this.isMark(':')) {
      while (this.accept(':')) readParameter();
    } else if (this.token.type === 'keyword') {
      for (selector = ''; this.token.type === 'keyword'; readParameter()) selector += this.advance().text;
    } else if (this.token.type === 'operator') {
      selector = this.advance().text;
      readParameter();
    } else {
      selector = this.expect('name', 'a message name or :parameter').text;
    }
    if (!this.accept('|')) this.fail(`Expected | to end the header but found ${describe(this.token)}.`);
    return { selector, parameters };
  }

  private failAfterExpression(): never {
    if (this.isMark('.')) this.fail('A dot can only end a keyword message.', 'Statements end with a semicolon.');
    if (this.isMark(')') || this.isMark(']')) this.fail(`This ${this.token.text} closes nothing.`);
    const swallowedDot = this.previous.type === 'number' && this.previous.text.endsWith('.');
    const hint = swallowedDot ? DOT_HINT : 'Is a semicolon or an operator missing before it?';
    return this.fail(`Expected a message but found ${describe(this.token)}.`, hint);
  }

  private fail(message: string, hint?: string): never {
    throw new VisionSyntaxError(message, this.source, this.token, hint);
  }

  private expect(type: TokenType, wanted: string): Token {
    if (this.token.type !== type) this.fail(`Expected ${wanted} but found ${describe(this.token)}.`);
    return this.advance();
  }

  private isMark(mark: string): boolean {
    return this.token.type === 'mark' && this.token.text === mark;
  }

  private accept(mark: string): boolean {
    const isThere = this.isMark(mark);
    if (isThere) this.advance();
    return isThere;
  }

  private peek(): Token {
    return (this.following ??= this.lexer.next());
  }

  private advance(): Token {
    if (++this.tokenCount > MAX_TOKENS) {
      this.fail(`A program may have ${MAX_TOKENS.toLocaleString('en-US')} tokens at most. Split it with ?g.`);
    }
    this.previous = this.token;
    this.token = this.peek();
    this.following = undefined;
    return this.previous;
  }
}

function send(
  receiver: Expression | undefined,
  selector: string,
  { start, end }: Span,
  args: Expression[],
  isIntension: boolean,
): SendNode {
  return { type: 'send', receiver, selector, args, isIntension, start, end };
}

function parenthesized(node: Expression): Expression {
  return { ...node, isParenthesized: true };
}

function describe({ type, text }: Token): string {
  if (type === 'end') return 'the end of the text';
  return type === 'string' || type === 'selector' ? `a ${type}` : `"${text}"`;
}
