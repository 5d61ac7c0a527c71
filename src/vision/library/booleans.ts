import { core } from '../runtime/objects';
import { messages, type Table } from '../runtime/tables';
import { NA, type Value } from '../runtime/values';
import { valueOf } from './arguments';

const AND = 'TRUE if both are, FALSE if either is, else NA. A block on the right runs only if it is needed.';
const OR = 'TRUE if either is, FALSE if both are, else NA. A block on the right runs only if it is needed.';

const booleans = messages<boolean>('Boolean', {
  '&&': [AND, (session, self, other) => self && valueOf(session, other)],
  '||': [OR, (session, self, other) => self || valueOf(session, other)],
  not: ['The opposite.', (_, self) => !self],
  'ifTrue:': [
    'The value of the block if the receiver is TRUE, else NA.',
    (session, self, block) => (self ? valueOf(session, block) : NA),
  ],
  'ifFalse:': [
    'The value of the block if the receiver is FALSE, else NA.',
    (session, self, block) => (self ? NA : valueOf(session, block)),
  ],
  'ifTrue:ifFalse:': [
    'The value of the first block for TRUE, or of the second for FALSE.',
    (session, self, whenTrue, whenFalse) => valueOf(session, self ? whenTrue : whenFalse),
  ],
});

const anyReceiver = messages<Value>('Object', {
  'ifTrue:else:': [
    'The value of the first block if the receiver is TRUE, else of the second.',
    (session, self, whenTrue, otherwise) => valueOf(session, self === true ? whenTrue : otherwise),
  ],
  'ifFalse:else:': [
    'The value of the first block if the receiver is FALSE, else of the second.',
    (session, self, whenFalse, otherwise) => valueOf(session, self === false ? whenFalse : otherwise),
  ],
  'ifTrue:ifFalse:else:': [
    'The value of the block for TRUE, for FALSE, or for anything else.',
    (session, self, whenTrue, whenFalse, otherwise) =>
      valueOf(session, self === true ? whenTrue : self === false ? whenFalse : otherwise),
  ],
  ...answeringNA('< <= > >=', 'NA, for objects that have no order.'),
});

function answeringNA(selectors: string, description: string): Table<Value> {
  return Object.fromEntries(selectors.split(/\s+/).map((selector) => [selector, [description, () => NA]]));
}

const PASSED_ALONG = `+ - * / not absoluteValue negated sign sqrt log log: exp toThe: asAPowerOf: round round: mod:
  asInteger asDouble asFloat asNumber max: min: between:and: notBetween:and: pctChangeTo: within:percentOf:
  numberOfDigits dividedInto: subtractedFrom:`;

const missing = messages<Value>('Undefined', {
  ...answeringNA(PASSED_ALONG, 'NA, so that a calculation passes a missing value along.'),
  '&&': [AND, (session, _, other) => (core(valueOf(session, other)) === false ? false : NA)],
  '||': [OR, (session, _, other) => (core(valueOf(session, other)) === true ? true : NA)],
  'else:': [
    'The argument, or its value if it is a block.',
    (session, self, other) => (self === NA ? valueOf(session, other) : self),
  ],
  'elseIf:then:': [
    'The value of the second block if the test is TRUE, else NA.',
    (session, self, test, result) =>
      self === NA && core(valueOf(session, test)) === true ? valueOf(session, result) : self,
  ],
});

export const booleansAndNA = [booleans, anyReceiver, missing];
