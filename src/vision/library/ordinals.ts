import { isNA } from '../runtime/conversions';
import { wholeMessages } from '../runtime/tables';
import { NA, type Value } from '../runtime/values';
import type { Session } from '../session';
import { Elements, itemsOf } from './collections/elements';
import { includes } from './collections/sets';

function isWithin(session: Session, self: Value, low: Value, high: Value): Value {
  return session.send(session.send(self, '>=', low), '&&', session.send(self, '<=', high));
}

/** A bound that is NA leaves that side open. */
function isBetween(session: Session, self: Value, low: Value, high: Value): Value {
  if (isNA(low)) return session.send(self, '<=', high);
  return isNA(high) ? session.send(self, '>=', low) : isWithin(session, self, low, high);
}

function pick(test: Value, self: Value, other: Value): Value {
  return test === true ? self : test === false ? other : NA;
}

export const ordinals = wholeMessages('Ordinal', {
  'max:': ['The greater of the two.', (session, self, other) => pick(session.send(self, '>', other), self, other)],
  'min:': ['The lesser of the two.', (session, self, other) => pick(session.send(self, '<', other), self, other)],
  'between:and:': ['Whether it lies between the two, both included. NA leaves a side open.', isBetween],
  'notBetween:and:': [
    'Whether it lies outside the two.',
    (session, self, low, high) => pick(isBetween(session, self, low, high), false, true),
  ],
  'inRange:': [
    'Whether it lies between the two elements of a list, both included.',
    (session, self, range) => {
      const [low, high] = itemsOf(range);
      return isWithin(session, self, low, high);
    },
  ],
  'inSet:': [
    'Whether it equals an element of the list.',
    (session, self, set) => includes(Elements.of(session, set), self),
  ],
  displayInfo: ['The same as printNL.', (session, self) => session.send(self, 'printNL')],
});
