import { VList } from '../../runtime/collections';
import { identityOf, isEqual } from '../../runtime/identity';
import { core } from '../../runtime/objects';
import type { Value } from '../../runtime/values';
import { asSelf } from '../objects/basics';
import { elementMessages, Elements, isCollection, itemsOf } from './elements';
import { asGroupList } from './grouping';
import { concatenate } from './iteration';
import { orderOf } from './order';
import { type Group, partition } from './partition';

/** Tells from the positions of a key's elements, among those of both collections, whether the key is kept. */
type Test = (positions: ArrayLike<number>, leftCount: number) => boolean;

const inEither: Test = () => true;
const inBoth: Test = (positions, leftCount) => positions[0] < leftCount && positions[positions.length - 1] >= leftCount;
const inLeftOnly: Test = (positions, leftCount) => positions[positions.length - 1] < leftCount;

/** Groups the elements of both collections by themselves, or by what `block` gives. */
function combine(left: Elements, other: Value, block: Value, test: Test): { all: Elements; groups: Group[] } {
  const all = new Elements(left.session, concatenate([left.items, itemsOf(other)]).items);
  const groups = partition(left.session, block === undefined ? all.items : all.evaluate(block));
  return { all, groups: groups.filter(({ positions }) => test(positions, left.count)) };
}

function firstOfEach(test: Test): (left: Elements, other?: Value, block?: Value) => VList {
  return (left, other, block) => {
    const { all, groups } = combine(left, other, block, test);
    return new VList(groups.map(({ positions }) => all.items[positions[0]]));
  };
}

function keysWithGroups(test: Test): (left: Elements, other: Value, block: Value) => VList {
  return (left, other, block) => {
    const { all, groups } = combine(left, other, block, test);
    return asGroupList(all, groups);
  };
}

function missingFrom(items: readonly Value[], others: readonly Value[]): VList {
  const present = new Set(others.map((item) => identityOf(asSelf(item))));
  return new VList(items.filter((item) => !present.has(identityOf(asSelf(item)))));
}

export function includes({ session, items }: Elements, wanted: Value): boolean {
  const equals = session.site('=');
  const args = [asSelf(wanted)];
  return items.some((item) => equals.send(asSelf(item), args) === true);
}

function isEquivalent({ session, items }: Elements, other: Value): boolean {
  if (!isCollection(core(other))) return false;
  const [left, right] = [items, itemsOf(other)].map((list) =>
    Array.from(orderOf(session, list, 1).positions, (position) => asSelf(list[position])),
  );
  return left.length === right.length && left.every((item, index) => isEqual(item, right[index]));
}

export const sets = elementMessages({
  unique: ['Its different elements.', firstOfEach(inEither)],
  'union:': ['The different elements that are in either collection.', firstOfEach(inEither)],
  'intersect:': ['The different elements that are in both collections.', firstOfEach(inBoth)],
  'exclude:': ['Its different elements that are not in the argument.', firstOfEach(inLeftOnly)],
  'union:using:': [
    'What a block such as [ asSelf ] gives in either collection, with groupList.',
    keysWithGroups(inEither),
  ],
  'intersect:using:': ['What the block gives in both collections, with groupList.', keysWithGroups(inBoth)],
  'exclude:using:': ['Like exclude:, comparing what the block gives for each element.', firstOfEach(inLeftOnly)],
  'difference:': [
    'Two lists: its elements that the argument lacks, and those of the argument that it lacks.',
    ({ items }, other) => new VList([missingFrom(items, itemsOf(other)), missingFrom(itemsOf(other), items)]),
  ],
  'includesElement:': ['Whether an element equals the argument, extensions aside.', includes],
  'excludesElement:': [
    'Whether no element equals the argument, extensions aside.',
    (elements, item) => !includes(elements, item),
  ],
  'isEquivalentTo:': ['Whether the argument has equal elements, in any order.', isEquivalent],
});
