import { type BlockNode, type Body, type Expression, type NumberNode, OPERATORS, type SendNode, unchain } from './tree';

/** A block in normal form, which parses back to the same block. */
export function printBlock(block: BlockNode): string {
  return `[${printUndelimited(block)}]`;
}

export function printUndelimited(block: BlockNode): string {
  const body = printBody(block);
  const hasGap = block.parameters.length > 0 && body !== '';
  return printHeader(block) + (hasGap ? ' ' : '') + body;
}

function printHeader({ selector, parameters }: BlockNode): string {
  const names = parameters.map(printName);
  if (selector === undefined) return names.length === 0 ? '' : `| :${names.join(' :')}|`;
  return names.length === 0 ? `|${printName(selector)}|` : `| ${interleave(selector, names)}|`;
}

function printBody({ statements, hasValue }: Body): string {
  return statements.map(print).join('; ') + (hasValue || statements.length === 0 ? '' : ';');
}

function print(node: Expression): string {
  const { head, sends } = unchain(node);
  let text = enclose(printPrimary(head), head);
  let receiver = head;
  for (const send of sends) {
    const touchesDot = receiver.type === 'send' && receiver.endsInDot && !receiver.isParenthesized;
    text = enclose(text + (touchesDot ? '' : ' ') + printMessage(send), send);
    receiver = send;
  }
  return text;
}

function enclose(text: string, { isParenthesized }: Expression): string {
  return isParenthesized ? `(${text})` : text;
}

function printMessage({ selector, args, isIntension, endsInDot }: SendNode): string {
  const colon = isIntension ? ':' : '';
  if (args.length === 0) return colon + printName(selector);
  const text = colon + interleave(selector, args.map(print));
  return endsInDot ? `${spaced(text)}.` : text;
}

/** Adds a blank, except after a block. */
function spaced(text: string): string {
  return text.endsWith(']') && !text.endsWith('\\]') ? text : `${text} `;
}

function interleave(selector: string, args: readonly string[]): string {
  if (OPERATORS.has(selector)) return `${selector} ${args[0]}`;
  const keywords = selector.split(':');
  // An escaped colon inside a keyword leaves more parts than arguments; any split names the same selector.
  keywords.unshift(keywords.splice(0, keywords.length - args.length).join(':'));
  const parts = args.map((arg, index) => `${printName(keywords[index])}: ${arg}`);
  return parts.reduce((text, part) => spaced(text) + part);
}

function printPrimary(node: Expression): string {
  switch (node.type) {
    case 'number':
      return printNumber(node);
    case 'string':
      return `"${node.text.replace(/["\\]/g, '\\$&')}"`;
    case 'selector':
      return `'${node.text.replace(/['\\]/g, '\\$&')}'`;
    case 'declaration':
      return `!${printName(node.text)}`;
    case 'magic':
      return `^${node.word}`;
    case 'block':
      return printBlock(node);
    case 'send':
      return printMessage(node);
  }
}

/** Six decimals, or more where six would change the number. */
function printNumber({ value, isInteger }: NumberNode): string {
  if (isInteger) return String(value);
  const fixed = Object.is(value, -0) ? '-0.000000' : value.toFixed(6);
  return Number(fixed) === value ? fixed : String(value);
}

/** A name as a program must spell it. */
export function printName(name: string): string {
  return name.replace(/^\d|[^\p{L}\d_]/gu, '\\$&');
}
