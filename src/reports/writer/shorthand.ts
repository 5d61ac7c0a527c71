import { VisionSyntaxError } from '../../vision/syntax/diagnostic';
import { Lexer, type Token } from '../../vision/syntax/lexer';

/** A report expression as standard Vision. */
export interface Expansion {
  readonly source: string;
  /** Where a position in `source` lies in the text as typed. */
  typedPosition(position: number): number;
}

const STATEMENT_STARTS = new Set(['(', '[', ';', '<-']);

/**
 * A report's expressions may leave out two things that Vision requires inside a list's block: `^self` before a keyword
 * message, as in `sma: 200`, and `^global` before the names for which `isGlobal` holds.
 */
export function expandShorthand(typed: string, isGlobal: (name: string) => boolean): Expansion {
  const insertions: [position: number, text: string][] = [];
  let previous: Token | undefined;
  let isInHeader = false;
  for (const token of tokensOf(typed)) {
    const sign = previous?.type === 'mark' || previous?.type === 'operator' ? previous.text : '';
    const startsStatement = !previous || STATEMENT_STARTS.has(sign) || sign === '|';
    const startsOperand = startsStatement || previous?.type === 'operator' || previous?.type === 'keyword';
    if (token.type === 'mark' && token.text === '|') isInHeader = !isInHeader;
    else if (!isInHeader && token.type === 'keyword' && startsStatement) insertions.push([token.start, '^self ']);
    else if (!isInHeader && token.type === 'name' && startsOperand && isGlobal(token.text)) {
      insertions.push([token.start, '^global ']);
    }
    previous = token;
  }
  return {
    source: insertions.reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), typed),
    typedPosition: (position) =>
      insertions.reduce((left, [at, added]) => (left > at ? Math.max(at, left - added.length) : left), position),
  };
}

/** The tokens up to the first that cannot be read, which the parser will report. */
export function tokensOf(text: string): Token[] {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  try {
    for (let token = lexer.next(); token.type !== 'end'; token = lexer.next()) tokens.push(token);
  } catch (error) {
    if (!(error instanceof VisionSyntaxError)) throw error;
  }
  return tokens;
}

/** The tokens outside all brackets. */
export function outerTokensOf(text: string): Token[] {
  let depth = 0;
  return tokensOf(text).filter(({ type, text: sign }) => {
    if (type !== 'mark' || !'()[]'.includes(sign)) return depth === 0;
    depth += '(['.includes(sign) ? 1 : -1;
    return false;
  });
}

const isWord = ({ type, text }: Token): boolean => type !== 'mark' || text === '^' || text === ':';
const mayHaveComment = (text: string): boolean => text.includes('#');

export const asBlock = (text: string): string => `[ ${text.trim()}${mayHaveComment(text) ? '\n' : ' '}]`;

/** The expression in whatever brackets it needs to be an operand of any but the `tighter` operators. */
export function asOperand(text: string, tighter: readonly string[] = []): string {
  const tokens = outerTokensOf(text);
  const hasStatements = tokens.some(({ type, text: sign }) => type === 'mark' && (sign === ';' || sign === '!'));
  if (hasStatements || mayHaveComment(text)) return `${asBlock(text)} value`;
  const bindsTightly = (token: Token): boolean =>
    token.type === 'operator' ? tighter.includes(token.text) : token.type !== 'keyword' && isWord(token);
  return tokens.every(bindsTightly) ? text.trim() : `(${text.trim()})`;
}

/** A String literal. A line break could end a request, so none is kept. */
export const quoted = (text: string): string => `"${text.replace(/\p{Cc}/gu, ' ').replace(/["\\]/g, '\\$&')}"`;
