import { VList } from '../../runtime/collections';
import { identityOf, isEqual } from '../../runtime/identity';
import { core } from '../../runtime/objects';
import type { Value } from '../../runtime/values';
import { asSelf } from '../objects/basics';
import { elementMessages, Elements, type ElementsEntry, isCollection, itemsOf } from './elements';
import { concatenate } from './iteration';

type SetOperation = (left: readonly Value[], right: readonly Value[], keep: Keep) => VList;

/** The different elements among `items` that pass the test. */
type Keep = (items: readonly Value[], test?: (identity: unknown) => boolean) => VList;

const identities = (items: readonly Value[]): Set<unknown> => new Set(items.map(identityOf));

function keeper({ session }: Elements): Keep {
  return (items, test = () => true) => {
    const seen = new Set<unknown>();
    const isKept = (item: Value): boolean => {
      session.tick();
      const identity = identityOf(item);
      return !seen.has(identity) && seen.add(identity) && test(identity);
    };
    return new VList(items.filter(isKept));
  };
}

function operation(selector: string, what: string, run: SetOperation): Record<string, ElementsEntry> {
  return {
    [selector]: [
      `The different elements that are ${what}.`,
      (elements, other) => run(elements.items, itemsOf(other), keeper(elements)),
    ],
    [`${selector}using:`]: [
      `Like ${selector}, on what the block gives for each element, as with [ asSelf ].`,
      (elements, other, block) =>
        run(elements.evaluate(block), Elements.of(elements.session, other).evaluate(block), keeper(elements)),
    ],
  };
}

function missingFrom(items: readonly Value[], others: readonly Value[]): VList {
  const present = identities(others.map(asSelf));
  return new VList(items.filter((item) => !present.has(identityOf(asSelf(item)))));
}

function includes({ items }: Elements, wanted: Value): boolean {
  const bare = asSelf(wanted);
  return items.some((item) => isEqual(asSelf(item), bare));
}

export const sets = elementMessages({
  ...operation('union:', 'in either collection', (left, right, keep) => keep(concatenate([left, right]).items)),
  ...operation('intersect:', 'in both collections', (left, right, keep) => {
    const others = identities(right);
    return keep(left, (identity) => others.has(identity));
  }),
  ...operation('exclude:', 'not in the argument', (left, right, keep) => {
    const others = identities(right);
    return keep(left, (identity) => !others.has(identity));
  }),
  unique: ['Its different elements.', (elements) => keeper(elements)(elements.items)],
  'difference:': [
    'Two lists: its elements that the argument lacks, and those of the argument that it lacks.',
    ({ items }, other) => new VList([missingFrom(items, itemsOf(other)), missingFrom(itemsOf(other), items)]),
  ],
  'includesElement:': ['Whether an element equals the argument, extensions aside.', includes],
  'excludesElement:': [
    'Whether no element equals the argument, extensions aside.',
    (elements, item) => !includes(elements, item),
  ],
  'isEquivalentTo:': [
    'Whether the argument has the same elements, in any order.',
    ({ items }, other) => {
      const others = itemsOf(other);
      if (!isCollection(core(other)) || others.length !== items.length) return false;
      return missingFrom(items, others).items.length + missingFrom(others, items).items.length === 0;
    },
  ],
});
