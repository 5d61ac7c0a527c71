import { force } from '../../runtime/blocks';
import { classes, type LibraryPart, wholeMessages } from '../../runtime/tables';
import type { Value } from '../../runtime/values';
import type { Session } from '../../session';
import { blockOf } from '../arguments';

function runIn(session: Session, context: Value, block: Value): Value {
  // Whatever ends a request early also restores the context, so this needs no `finally`.
  const outer = session.local;
  session.local = context;
  const value = force(block);
  session.local = outer;
  return value;
}

export const localContext: LibraryPart[] = [
  classes({
    name: 'LocalContext',
    parent: 'CoreWorkspace',
    description: 'What ^local is until a program extends it.',
    isHidden: true,
  }),
  (session) => {
    session.local = session.builtInClass('LocalContext').defaultInstance;
  },
  wholeMessages('Object', {
    'asLocalContextFor:': ['Runs the block with the receiver as ^local, and answers its value.', runIn],
    'extendedBy:asLocalContextFor:': [
      'Runs the second block with the receiver, extended by the first, as ^local.',
      (session, self, extension, block) => runIn(session, blockOf(session, extension).extend(self), block),
    ],
  }),
];
