import type { Evaluate } from '../../runtime/blocks';
import type { Compiler } from '../../runtime/compiler';
import { numberFor, type Value, VDate, VInteger, VString } from '../../runtime/values';
import type { Expression, SendNode } from '../../syntax/tree';
import { fieldWidth, printDateField, printNumberField, printTextField } from './fields';
import { decimalsOf } from './formats';

/** `instanceof` would walk the whole chain of prototypes to say no. */
function isJust<Kind extends Value>(type: { prototype: Kind }, value: Value): value is Kind {
  return (value?.constructor as unknown) === type;
}

/** `cell print: 9.2`, whose format is taken apart once. */
export function compilePrint(compiler: Compiler, node: SendNode, receiver: Expression): Evaluate | undefined {
  const hasCommas = node.selector === 'printWithCommas:';
  const [argument] = node.args;
  if ((!hasCommas && node.selector !== 'print:') || argument.type !== 'number') return undefined;
  const args = [numberFor(argument)];
  const width = fieldWidth(args[0]);
  const decimals = decimalsOf(args[0]);
  const { output } = compiler.session;
  const guard = compiler.session.guard(node.selector);
  const cellOf = compiler.expression(receiver);
  const nameSite = compiler.nameSite(receiver);
  const site = compiler.site(node);
  return (frame) => {
    const cell = nameSite === undefined ? cellOf(frame) : nameSite.read(frame);
    if (!guard.isIntact) return site.send(cell, args);
    let isPrinted = false;
    if (typeof cell === 'number') isPrinted = printNumberField(output, cell, width, decimals, hasCommas);
    else if (isJust(VInteger, cell)) isPrinted = printNumberField(output, cell.value, width, 0, hasCommas);
    else if (isJust(VString, cell) && !hasCommas) isPrinted = printTextField(output, cell.text, width);
    else if (isJust(VDate, cell) && !hasCommas) isPrinted = printDateField(output, cell.date, width);
    return isPrinted ? cell : site.send(cell, args);
  };
}
