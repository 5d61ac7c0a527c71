// Closures that do the commonest messages on the spot. Each falls back on an ordinary send when its operands are
// not the usual ones, or when a program has redefined the message for some built-in class.
import { compilePrint } from '../library/printing/fast-path';
import type { Expression, SendNode } from '../syntax/tree';
import { type Evaluate, NO_ARGS } from './blocks';
import type { Compiler } from './compiler';
import { compileControlFlow } from './control-flow';
import { offsetPartsOf, SHIFT_DIRECTIONS, Shifter } from './shifts';
import { TimeSeries } from './time-series';
import { NA, type Value, VInteger } from './values';

interface Guard {
  readonly isIntact: boolean;
}

/** Sends the message in the ordinary way. */
type Fallback = (left: Value, right: Value) => Value;

type Operator = (left: Evaluate, right: Evaluate, guard: Guard, send: Fallback) => Evaluate;

/** NaN fails every test below, which sends whatever is not a plain number the ordinary way. */
function plain(value: Value): number {
  return typeof value === 'number' ? value : value instanceof VInteger ? value.value : NaN;
}

const isFinite = (value: number): boolean => value - value === 0;

// One function each, and not one with the operation as a parameter, so that the engine compiles each to machine arithmetic.
const OPERATORS = new Map<string, Operator>(
  Object.entries({
    '+': (left, right, guard, send) => (frame) => {
      const a = left(frame);
      const b = right(frame);
      const result = plain(a) + plain(b);
      return isFinite(result) && guard.isIntact ? result : send(a, b);
    },
    '-': (left, right, guard, send) => (frame) => {
      const a = left(frame);
      const b = right(frame);
      const result = plain(a) - plain(b);
      return isFinite(result) && guard.isIntact ? result : send(a, b);
    },
    '*': (left, right, guard, send) => (frame) => {
      const a = left(frame);
      const b = right(frame);
      const result = plain(a) * plain(b);
      return isFinite(result) && guard.isIntact ? result : send(a, b);
    },
    '/': (left, right, guard, send) => (frame) => {
      const a = left(frame);
      const b = right(frame);
      const result = plain(a) / plain(b);
      return isFinite(result) && guard.isIntact ? result : send(a, b);
    },
    '<': comparison(-1, -1),
    '<=': comparison(-1, 0),
    '=': comparison(0, 0),
    '>=': comparison(0, 1),
    '>': comparison(1, 1),
  } satisfies Record<string, Operator>),
);

/** True when the sign of the difference is one of the two given. */
function comparison(sign: number, otherSign: number): Operator {
  return (left, right, guard, send) => (frame) => {
    const a = left(frame);
    const b = right(frame);
    const found = Math.sign(plain(a) - plain(b));
    return isFinite(found) && guard.isIntact ? found === sign || found === otherSign : send(a, b);
  };
}

/** A closure for the message, or undefined if it has no fast path. */
export function compileFastPath(compiler: Compiler, node: SendNode, receiver: Expression): Evaluate | undefined {
  const { selector, args } = node;
  const operator = OPERATORS.get(selector);
  if (operator) {
    const site = compiler.site(node);
    const [left, right] = [compiler.expression(receiver), compiler.expression(args[0])];
    return operator(left, right, compiler.session.guard(selector), (a, b) => site.send(a, [b]));
  }
  if (selector === '&&' || selector === '||') return logic(compiler, node, receiver);
  if (SHIFT_DIRECTIONS.has(selector)) return shifted(compiler, node, receiver);
  return compilePrint(compiler, node, receiver) ?? compileControlFlow(compiler, node, receiver);
}

function logic(compiler: Compiler, node: SendNode, receiver: Expression): Evaluate {
  const left = compiler.expression(receiver);
  const right = compiler.expression(node.args[0]);
  const site = compiler.site(node);
  const guard = compiler.session.guard(node.selector);
  const isAnd = node.selector === '&&';
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    if (typeof a !== 'boolean' || typeof b !== 'boolean' || !guard.isIntact) return site.send(a, [b]);
    return isAnd ? a && b : a || b;
  };
}

/** `series lag: n monthEnds`, without making the offset. */
function shifted(compiler: Compiler, node: SendNode, receiver: Expression): Evaluate | undefined {
  const offset = offsetPartsOf(node.args[0]);
  if (!offset) return undefined;
  const { session } = compiler;
  const [source, count] = [compiler.expression(receiver), compiler.expression(offset.count)];
  const [site, unitSite] = [compiler.site(node), compiler.site(node.args[0] as SendNode)];
  const [guard, unitGuard] = [session.guard(node.selector), session.guard(offset.unit)];
  const direction = SHIFT_DIRECTIONS.get(node.selector) ?? 0;
  const shifter = new Shifter(offset.unit);
  return (frame) => {
    const series = source(frame);
    const steps = count(frame);
    if (!(series instanceof TimeSeries && steps instanceof VInteger && guard.isIntact && unitGuard.isIntact)) {
      return site.send(series, [unitSite.send(steps, NO_ARGS)]);
    }
    const date = shifter.shift(session.date, steps.value * direction);
    return date === undefined ? NA : series.asOf(date);
  };
}
