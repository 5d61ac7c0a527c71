import type { VClass } from '../../runtime/protocols';
import { type Run, wholeMessages } from '../../runtime/tables';
import { NO_VALUE, type Value } from '../../runtime/values';

const INDENT = '   ';

function treeBeneath(cls: VClass, indent: string): string[] {
  const subclasses = cls.subclasses.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  return subclasses.flatMap((subclass) => [`${indent}${subclass.name}\n`, ...treeBeneath(subclass, indent + INDENT)]);
}

const showInheritance: Run<Value> = (session, self) => {
  const cls = session.classOf(self);
  const lineage = cls
    .lineage()
    .reverse()
    .map(({ name }) => name);
  session.write(
    `***  Inheritance Map For Class: ${cls.name}  ***\n\n${lineage.join('\n  |\n')}   <===== YOU ARE HERE\n`,
  );
  session.write(`${treeBeneath(cls, INDENT).join('')}\n`);
  return NO_VALUE;
};

export const inheritanceMessages = wholeMessages('Object', {
  showInheritance: ['Prints the classes above and beneath its own.', showInheritance],
  displayInheritance: [
    'Prints its class and those above it.',
    (session, self) => {
      const lineage = session.classOf(self).lineage();
      lineage.forEach(({ name }, level) => session.write(`${'---'.repeat(level + 1)}> ${name}\n`));
      return NO_VALUE;
    },
  ],
});
