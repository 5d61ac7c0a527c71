import type { Evaluate } from '../../runtime/blocks';
import type { Compiler } from '../../runtime/compiler';
import { numberFor } from '../../runtime/values';
import type { Expression, SendNode } from '../../syntax/tree';
import { CellFormat } from './cells';

/** `cell print: 9.2`. */
export function compilePrint(compiler: Compiler, node: SendNode, receiver: Expression): Evaluate | undefined {
  const argument = node.args.at(0);
  if (argument?.type !== 'number') return undefined;
  const args = [numberFor(argument)];
  const format = CellFormat.of(node.selector, args[0]);
  if (!format) return undefined;
  const { output } = compiler.session;
  const guard = compiler.session.guard(node.selector);
  const cellOf = compiler.expression(receiver);
  const nameSite = compiler.nameSite(receiver);
  const site = compiler.site(node);
  return (frame) => {
    const cell = nameSite === undefined ? cellOf(frame) : nameSite.read(frame);
    return guard.isIntact && format.print(output, cell) ? cell : site.send(cell, args);
  };
}
