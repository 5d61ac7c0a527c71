import type { Expression, SendNode } from '../syntax/tree';
import type { Evaluate } from './blocks';
import type { Compiler } from './compiler';

/** A closure that does a common message on the spot, or undefined if the message has no fast path. */
export function compileFastPath(_compiler: Compiler, _node: SendNode, _receiver: Expression): Evaluate | undefined {
  return undefined;
}
