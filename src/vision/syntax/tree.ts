/** A stretch of source text, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const MAGIC_WORDS = [
  'self',
  'current',
  'my',
  'global',
  'tmp',
  'local',
  'date',
  'today',
  'here',
  'super',
] as const;
export type MagicWord = (typeof MAGIC_WORDS)[number];

export const Precedence = {
  assignLeft: 1,
  assignRight: 2,
  keyword: 3,
  comma: 4,
  or: 5,
  and: 6,
  comparison: 7,
  sum: 8,
  product: 9,
  unary: 10,
} as const;

export const OPERATORS: ReadonlyMap<string, number> = new Map([
  ['<-', Precedence.assignLeft],
  ['->', Precedence.assignRight],
  [',', Precedence.comma],
  ['||', Precedence.or],
  ['&&', Precedence.and],
  ...['=', '==', '!=', '!==', '<', '<=', '>', '>='].map((name) => [name, Precedence.comparison] as const),
  ['+', Precedence.sum],
  ['-', Precedence.sum],
  ['*', Precedence.product],
  ['/', Precedence.product],
]);

interface Node extends Span {
  /** A printed block keeps its parentheses. */
  readonly isParenthesized?: boolean;
}

export interface NumberNode extends Node {
  readonly type: 'number';
  readonly value: number;
  readonly isInteger: boolean;
}

/** `"text"`, `'selector'` or `!variable`. */
export interface TextNode extends Node {
  readonly type: 'string' | 'selector' | 'declaration';
  readonly text: string;
}

interface MagicNode extends Node {
  readonly type: 'magic';
  readonly word: MagicWord;
}

/** A message. Its span is that of its selector, from the first keyword to the last. */
export interface SendNode extends Node {
  readonly type: 'send';
  /** Absent for a bare name, which goes to `^current`. */
  readonly receiver: Expression | undefined;
  readonly selector: string;
  readonly args: readonly Expression[];
  /** Written with a leading colon: asks for the thing itself and not for its value. */
  readonly isIntension: boolean;
  readonly endsInDot?: boolean;
}

/** The statements of a request or a block. */
export interface Body {
  readonly statements: readonly Expression[];
  /** False when it is empty or ends in a semicolon. */
  readonly hasValue: boolean;
  /** The names that it declares with `!`, apart from those of inner blocks. */
  readonly locals: readonly string[];
  /** Whether it can tell its own layer from the one beneath. */
  readonly seesOwnLayer: boolean;
}

export interface BlockNode extends Node, Body {
  readonly type: 'block';
  /** The message that the header names, if the block is written as a method. */
  readonly selector: string | undefined;
  readonly parameters: readonly string[];
}

export type Expression = NumberNode | TextNode | MagicNode | SendNode | BlockNode;

/**
 * Splits `a b: c . d + e` into `a` and the messages sent in turn. Chains can be any length (a list of
 * 100,000 literals is one), so whatever walks the tree loops over them and recurses only into arguments.
 */
export function unchain(node: Expression): { head: Expression; sends: SendNode[] } {
  const sends: SendNode[] = [];
  let head = node;
  while (head.type === 'send' && head.receiver) {
    sends.push(head);
    head = head.receiver;
  }
  return { head, sends: sends.reverse() };
}
