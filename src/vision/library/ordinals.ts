import { isEqual } from '../runtime/identity';
import { wholeMessages } from '../runtime/tables';
import { NA, type Value } from '../runtime/values';
import type { Session } from '../session';
import { and } from './booleans';
import { itemsOf } from './collections/elements';

function isBetween(session: Session, self: Value, low: Value, high: Value): Value {
  const isAbove = session.send(self, '>=', low);
  return and(typeof isAbove === 'boolean' ? isAbove : NA, session.send(self, '<=', high));
}

function pick(test: Value, self: Value, other: Value): Value {
  return test === true ? self : test === false ? other : NA;
}

export const ordinals = wholeMessages('Ordinal', {
  'max:': ['The greater of the two.', (session, self, other) => pick(session.send(self, '>', other), self, other)],
  'min:': ['The lesser of the two.', (session, self, other) => pick(session.send(self, '<', other), self, other)],
  'between:and:': ['Whether it lies between the two, both included.', isBetween],
  'notBetween:and:': [
    'Whether it lies outside the two.',
    (session, self, low, high) => pick(isBetween(session, self, low, high), false, true),
  ],
  'inRange:': [
    'Whether it lies between the two elements of a list, both included.',
    (session, self, range) => {
      const [low, high] = itemsOf(range);
      return isBetween(session, self, low, high);
    },
  ],
  'inSet:': [
    'Whether it equals an element of the list.',
    (_, self, set) => itemsOf(set).some((item) => isEqual(self, item)),
  ],
});
