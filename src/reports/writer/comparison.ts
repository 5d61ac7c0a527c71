import { parseIsoDate } from '../../calendar/date';
import { plainDecimal } from '../../common/float32';
import { asOperand, outerTokensOf, quoted, tokensOf } from './shorthand';

export const OPERATORS = ['>', '>=', '<', '<=', '=', '!='] as const;
const ARITHMETIC = ['+', '-', '*', '/'] as const;

export type Operator = (typeof OPERATORS)[number];

/** A criterion that menus can show: two expressions, without outer brackets, and how they compare. */
export interface Comparison {
  readonly left: string;
  readonly operator: Operator;
  readonly right: string;
}

const MULTIPLES: Record<string, number> = { k: 3, m: 6, b: 9 };

/** Undefined for a criterion that is more than one comparison. */
export function parseComparison(criterion: string): Comparison | undefined {
  const tokens = outerTokensOf(criterion);
  const signs = tokens.filter(({ type, text }) => type === 'operator' && !ARITHMETIC.some((sign) => sign === text));
  const operator = OPERATORS.find((known) => signs.length === 1 && known === signs[0].text);
  if (!operator) return undefined;
  const sides = [criterion.slice(0, signs[0].start), criterion.slice(signs[0].end)].map((side) => side.trim());
  if (sides.some((side) => side === '' || asOperand(side, ARITHMETIC) !== side)) return undefined;
  const [left, right] = sides.map(unbracketed);
  return { left, operator, right };
}

function unbracketed(text: string): string {
  return text.startsWith('(') && outerTokensOf(text).length === 0 ? text.slice(1, -1).trim() : text;
}

export function comparisonText({ left, operator, right }: Comparison): string {
  return `${asOperand(left, ARITHMETIC)} ${operator} ${asOperand(right, ARITHMETIC)}`;
}

/** What a value box shows for a number or string; undefined for any other expression. */
export function literalText(expression: string): string | undefined {
  if (/^-?[\d.]+$/.test(expression)) return expression;
  const tokens = tokensOf(expression);
  return tokens.length === 1 && tokens[0].type === 'string' ? tokens[0].text : undefined;
}

/** The Vision for what was typed in a value box, such as 1,500, 2.5M, 10% or a date. Undefined if it is no number. */
export function literalOf(typed: string, isText: boolean): string | undefined {
  if (isText) return quoted(typed);
  const date = typed.includes('-') ? parseIsoDate(typed) : undefined;
  if (date) return String(date);
  const parts = /^([-+]?(?:\d{1,3}(?:,\d{3})+|\d+)?(?:\.\d+)?) ?([kmb%]?)$/.exec(typed.trim().toLowerCase());
  const number = parts ? Number(`${parts[1].replaceAll(',', '')}e${MULTIPLES[parts[2]] ?? 0}`) : NaN;
  return Number.isFinite(number) ? plainDecimal(number) : undefined;
}

export function combined(left: string, sign: (typeof ARITHMETIC)[number], right: string): string {
  return `${asOperand(left, sign === '+' || sign === '-' ? ARITHMETIC : ['*', '/'])} ${sign} ${asOperand(right)}`;
}

/** The expression as it was an `offset` such as `1 yearEnds` before. */
export function lagged(expression: string, offset: string): string {
  const text = expression.trim();
  return `${/^[a-z_]\w*$/i.test(text) ? `:${text}` : `[${text}]`} lag: ${offset}`;
}
