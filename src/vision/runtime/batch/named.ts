// A block that only names a stored value needs no plan. It is the commonest kind, and is often run once for each group.
import type { VBlock } from '../blocks';
import type { Binding } from '../call-site';
import { Property, Variable } from '../members';
import { Instance } from '../objects';
import { gatherRows } from './columns';
import { DeferredItems, type Items, settled } from './deferred';
import { Packed } from './packed';
import { borrowNumbers } from './spares';

function bindingOf({ code: { node, shape, session } }: VBlock, items: DeferredItems): Binding | undefined {
  if (node.statements.length !== 1 || !node.hasValue || !shape.isEmpty) return undefined;
  const name = node.statements[0];
  if (name.type !== 'send' || name.receiver || name.isIntension || name.args.length > 0) return undefined;
  return session.site(name.selector).resolve(items.model);
}

/** The values of the variable that the block names, if they are still packed. They must not be changed. */
export function namedVariable(block: VBlock, source: Items): Packed | undefined {
  const items = settled(source);
  if (!(items instanceof DeferredItems)) return undefined;
  const binding = bindingOf(block, items);
  const values =
    binding?.holder === items.model && binding?.member instanceof Variable && items.variables?.[binding.member.slot];
  return values instanceof Packed ? values : undefined;
}

/** The numbers of the fixed property that the block names, if it holds nothing else. */
export function namedNumbers(block: VBlock, source: Items): Float64Array | undefined {
  const items = settled(source);
  if (!(items instanceof DeferredItems) || !items.layout.hasAllRows) return undefined;
  const { member, holder } = bindingOf(block, items) ?? {};
  if (!(member instanceof Property && holder instanceof Instance) || member.isTimeVarying) return undefined;
  const stored = holder.cls.columns[member.slot];
  if (!stored || stored.isMixed) return undefined;
  block.code.session.tick(items.length);
  return gatherRows(stored.numbers, items.layout.rows, 0, items.length, borrowNumbers(items.length));
}
