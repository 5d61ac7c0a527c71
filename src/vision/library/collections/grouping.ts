import { pickItems } from '../../runtime/batch/deferred';
import { VList } from '../../runtime/collections';
import { numberOf, textOf } from '../../runtime/conversions';
import { checkSize } from '../../runtime/errors';
import { identityOf } from '../../runtime/identity';
import { extend } from '../../runtime/objects';
import { inStorageOrder } from '../../runtime/storage-order';
import { integer, NA, type Value, VString } from '../../runtime/values';
import { blockOf } from '../arguments';
import { asSelf } from '../objects/basics';
import { elementMessages, type Elements, itemsOf } from './elements';
import { orderOf } from './order';
import { type Group, groupsOf, partition } from './partition';

/** One group for each combination of what the blocks give. */
export function positionsByCriteria(
  elements: Elements,
  blocks: readonly Value[],
): { keys: Value[]; positions: number[] }[] {
  let groups = [{ keys: [] as Value[], positions: Array.from(elements.items.keys()) }];
  for (const block of blocks) {
    const values = elements.evaluate(block);
    groups = groups.flatMap(({ keys, positions }) =>
      partition(
        elements.session,
        positions.map((position) => values[position]),
      ).map((group) => ({
        keys: [...keys, group.key],
        positions: Array.from(group.positions, (index) => positions[index]),
      })),
    );
  }
  return groups;
}

const membersOf = ({ source }: Elements, positions: ArrayLike<number>): VList =>
  new VList(pickItems(source, positions));

/** Each key extended by `groupList`. */
export function asGroupList(elements: Elements, groups: readonly Group[]): VList {
  const shape = elements.session.shape('groupList');
  return new VList(groups.map(({ key, positions }) => extend(key, shape, [membersOf(elements, positions)])));
}

/** The groups of the elements, and an empty one for each listed key that has none. */
function withListedKeys(elements: Elements, block: Value, keys: Value): Map<unknown, Group> {
  const empty = itemsOf(keys).map((key): Group => ({ key, positions: [] }));
  const bare = [...empty, ...groupsOf(elements, block)].map(({ key, positions }) => ({ key: asSelf(key), positions }));
  return new Map(bare.map((group) => [identityOf(group.key), group]));
}

/** The groups of the listed keys in their order, with the position of each key in the list. */
function byListedKeys(elements: Elements, block: Value, keys: Value, keepsEmpty: boolean): VList {
  const groups = withListedKeys(elements, block, keys);
  const places = new Map(itemsOf(keys).map((key, index) => [identityOf(asSelf(key)), index + 1]));
  const shape = elements.session.shape('groupList', 'position');
  const listed = [...places]
    .sort((a, b) => a[1] - b[1])
    .flatMap(([identity, place]) => {
      const group = groups.get(identity);
      const isKept = group && (keepsEmpty || group.positions.length > 0);
      return isKept ? extend(group.key, shape, [membersOf(elements, group.positions), integer(place)]) : [];
    });
  return new VList(listed);
}

function byContent(elements: Elements, keys: readonly Value[]): VList {
  const identify = (key: Value): unknown => textOf(key) ?? identityOf(key);
  return asGroupList(elements, partition(elements.session, keys, identify));
}

function byCutoffs(elements: Elements, block: Value, argument: Value): VList {
  const { session } = elements;
  const given = itemsOf(argument).filter((cutoff) => numberOf(cutoff) !== undefined);
  const cutoffs = Array.from(orderOf(session, given, 1).positions, (index) => given[index]);
  const bounds = cutoffs.map((cutoff) => numberOf(cutoff) ?? NaN);
  const ranges = Array.from({ length: cutoffs.length + 2 }, (): number[] => []);
  [...elements.numbers(block)].forEach((value, position) => {
    let range = Number.isNaN(value) ? bounds.length + 1 : 0;
    while (value > bounds[range]) range++;
    ranges[range].push(position);
    session.tick(range);
  });
  const shape = session.shape('categoryNumber', 'lowerBoundary', 'upperBoundary', 'groupList');
  const groups = ranges.map((positions, range) => {
    const number = range > cutoffs.length ? NA : integer(range);
    return extend(number, shape, [number, cutoffs[range - 1], cutoffs[range], membersOf(elements, positions)]);
  });
  return new VList(groups);
}

function byEachOfSeveral(elements: Elements, block: Value): VList {
  const keyLists = elements.evaluate(block).map((keys) => (keys === NA ? [NA] : itemsOf(keys)));
  checkSize(keyLists.reduce((count, keys) => count + keys.length, 0));
  const owners = keyLists.flatMap((keys, position) => keys.map(() => position));
  const groups = partition(elements.session, keyLists.flat());
  const members = groups.map(({ key, positions }) => ({
    key,
    positions: Array.from(positions, (index) => owners[index]),
  }));
  return asGroupList(elements, members);
}

export const grouping = elementMessages({
  'groupedBy:': [
    'Each different result of the block, extended by groupList: the elements that gave it.',
    (elements, block) => asGroupList(elements, groupsOf(elements, block)),
  ],
  'groupedByString:': [
    'Like groupedBy:, with equal strings in one group.',
    (elements, block) => byContent(elements, elements.evaluate(block)),
  ],
  'groupedBy:and:': [
    'Groups by two blocks. Each key is their two results as text, joined by a dot.',
    (elements, ...blocks) => {
      const asText = (key: Value): string => elements.session.output.capture(() => elements.session.send(key, 'print'));
      const groups = positionsByCriteria(elements, blocks);
      return asGroupList(
        elements,
        groups.map(({ keys, positions }) => ({ key: new VString(keys.map(asText).join('.')), positions })),
      );
    },
  ],
  'groupedBy:usingCollector:': [
    'Like groupedBy:, with the variable that a block such as [ | :members | ^current ] names.',
    (elements, block, collector) => {
      const compiled = blockOf(elements.session, collector);
      return new VList(
        groupsOf(elements, block).map(({ key, positions }) => compiled.sendTo(key, [membersOf(elements, positions)])),
      );
    },
  ],
  'groupedBy:in:': [
    'One group for each key of the list, even if it is empty.',
    (elements, block, keys) => byListedKeys(elements, block, keys, true),
  ],
  'groupedBy:intersect:': [
    'The groups for those keys of the list that have elements.',
    (elements, block, keys) => byListedKeys(elements, block, keys, false),
  ],
  'groupedBy:union:': [
    'One group for each key of the list, and for each other result of the block.',
    (elements, block, keys) =>
      asGroupList(
        elements,
        inStorageOrder(withListedKeys(elements, block, keys).values(), ({ key }) => key),
      ),
  ],
  'groupedBy:usingCutoffs:': [
    'One group for each range and one for NA, with categoryNumber, lowerBoundary and upperBoundary.',
    byCutoffs,
  ],
  'groupedByCriteria:': [
    'One group for each combination of what a list of blocks gives, with keyList and groupList.',
    (elements, blocks) => {
      const shape = elements.session.shape('keyList', 'groupList');
      const groups = positionsByCriteria(elements, itemsOf(blocks));
      return new VList(
        groups.map(({ keys, positions }) =>
          extend(elements.session.builtInClass('Object').defaultInstance, shape, [
            new VList(keys),
            membersOf(elements, positions),
          ]),
        ),
      );
    },
  ],
  'mgroupedBy:': [
    'Like groupedBy: for a block that gives a list: an element joins the group of each key.',
    byEachOfSeveral,
  ],
});
