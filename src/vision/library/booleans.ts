import { force } from '../runtime/blocks';
import { core } from '../runtime/objects';
import { messages, type Table } from '../runtime/tables';
import { NA, type Value } from '../runtime/values';

/** Three-valued logic. `right` may be a block, which runs only if it is needed. */
export function and(left: boolean | undefined, right: Value): Value {
  if (left === false) return false;
  const other = core(force(right));
  if (other === false) return false;
  return other === true ? left : NA;
}

export function or(left: boolean | undefined, right: Value): Value {
  if (left === true) return true;
  const other = core(force(right));
  if (other === true) return true;
  return other === false ? left : NA;
}

const AND = 'TRUE if both are, FALSE if either is, else NA. A block on the right runs only if it is needed.';
const OR = 'TRUE if either is, FALSE if both are, else NA. A block on the right runs only if it is needed.';

const booleans = messages<boolean>('Boolean', {
  '&&': [AND, (_, self, other) => and(self, other)],
  '||': [OR, (_, self, other) => or(self, other)],
  not: ['The opposite.', (_, self) => !self],
  'ifTrue:': [
    'The value of the block if the receiver is TRUE, else NA.',
    (_, self, block) => (self ? force(block) : NA),
  ],
  'ifFalse:': [
    'The value of the block if the receiver is FALSE, else NA.',
    (_, self, block) => (self ? NA : force(block)),
  ],
  'ifTrue:ifFalse:': [
    'The value of the first block for TRUE, or of the second for FALSE.',
    (_, self, whenTrue, whenFalse) => force(self ? whenTrue : whenFalse),
  ],
  'ifFalse:ifTrue:': [
    'The value of the first block for FALSE, or of the second for TRUE.',
    (_, self, whenFalse, whenTrue) => force(self ? whenTrue : whenFalse),
  ],
});

const PASSED_ALONG =
  `+ - * / < <= > >= not absoluteValue negated sign sqrt log log: exp toThe: asAPowerOf: round round: mod:
  asInteger asDouble asFloat asNumber max: min: between:and: notBetween:and: pctChangeTo: within:percentOf:
  numberOfDigits dividedInto: subtractedFrom:`.split(/\s+/);

const passAlong: Table<Value>[string] = ['NA, so that a calculation passes a missing value along.', () => NA];

const missing = messages<Value>('Undefined', {
  ...Object.fromEntries(PASSED_ALONG.map((selector) => [selector, passAlong])),
  '&&': [AND, (_session, _self, other) => and(NA, other)],
  '||': [OR, (_session, _self, other) => or(NA, other)],
  'else:': ['The argument, or its value if it is a block.', (_, self, other) => (self === NA ? force(other) : self)],
  'elseIf:then:': [
    'The value of the second block if the test is TRUE, else NA.',
    (_, self, test, result) => (self === NA && core(force(test)) === true ? force(result) : self),
  ],
});

export const booleansAndNA = [booleans, missing];
