import {
  type BlockNode,
  type Body,
  type Expression,
  type NumberNode,
  OPERATORS,
  Precedence,
  precedenceOf,
  type SendNode,
  unchain,
} from './tree';

/** A block in normal form, which parses back to the same block. */
export function printBlock(block: BlockNode): string {
  return `[${printUndelimited(block)}]`;
}

export function printUndelimited(block: BlockNode): string {
  return printHeader(block) + printBody(block);
}

function printHeader({ selector, parameters }: BlockNode): string {
  const names = parameters.map(printName);
  if (selector === undefined) return names.length === 0 ? '' : `| :${names.join(' :')}| `;
  return `|${names.length === 0 ? printName(selector) : interleave(selector, names, ' ')}| `;
}

function printBody({ statements, hasValue }: Body): string {
  return statements.map(print).join('; ') + (hasValue || statements.length === 0 ? '' : '; ');
}

function print(node: Expression): string {
  const { head, sends } = unchain(node);
  let text = printPrimary(head);
  let receiver = head;
  for (const send of sends) {
    text = closeReceiver(text, receiver, send) + printMessage(send);
    receiver = send;
  }
  return text;
}

function closeReceiver(text: string, receiver: Expression, send: SendNode): string {
  const inner = precedenceOf(receiver);
  const outer = precedenceOf(send);
  if (inner !== Precedence.keyword || outer < inner) return inner < outer ? `(${text}) ` : `${text} `;
  const last = text.slice(-2);
  return /^[^\\]["\])]$/.test(last) ? `${text}.` : `${text} .`;
}

function printMessage(send: SendNode): string {
  const colon = send.isIntension ? ':' : '';
  if (send.args.length === 0) return colon + printName(send.selector);
  const args = send.args.map((arg) => (precedenceOf(arg) > precedenceOf(send) ? print(arg) : `(${print(arg)})`));
  return colon + interleave(send.selector, args, ' ');
}

function interleave(selector: string, args: readonly string[], gap: string): string {
  if (OPERATORS.has(selector)) return `${selector} ${args[0]}`;
  const keywords = selector.split(':');
  // An escaped colon inside a keyword leaves more parts than arguments; any split names the same selector.
  keywords.unshift(keywords.splice(0, keywords.length - args.length).join(':'));
  const parts = args.map((arg, index) => `${printName(keywords[index])}: ${arg}`);
  return parts.reduce((text, part) => text + (text.endsWith(']') && !text.endsWith('\\]') ? '' : gap) + part);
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
