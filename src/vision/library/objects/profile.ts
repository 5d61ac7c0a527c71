import { textOf } from '../../runtime/conversions';
import { Instance } from '../../runtime/objects';
import { wholeMessages } from '../../runtime/tables';
import { NO_VALUE, type Value } from '../../runtime/values';
import type { Session } from '../../session';

export const PROFILE_LABEL_WIDTH = 30;

function printAnswer(session: Session, self: Value, label: string, selector: string): void {
  session.write(label);
  session.send(session.send(self, selector), 'printNL');
}

export const objectProfile = wholeMessages('Object', {
  displayInfo: [
    'Prints its class and code on one line.',
    (session, self) => {
      printAnswer(session, self, ` ${textOf(session.send(self, 'whatAmI'))} `, 'code');
      return NO_VALUE;
    },
  ],
  profile: [
    'Prints its class, its code and whether it is the default instance.',
    (session, self) => {
      const lines = { 'Class:': 'whatAmI', 'Code:': 'code', 'Is Default:': 'isDefault' };
      for (const [label, selector] of Object.entries(lines))
        printAnswer(session, self, label.padEnd(PROFILE_LABEL_WIDTH), selector);
      return NO_VALUE;
    },
  ],
  displayLabel: [
    'A short text for the object: the name of an entity, or else what it prints.',
    (session, self) => session.send(self, self instanceof Instance && self.cls.named ? 'name' : 'asString'),
  ],
});
