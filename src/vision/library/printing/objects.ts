import type { VBlock } from '../../runtime/blocks';
import type { IndexedList, VList } from '../../runtime/collections';
import { type LibraryPart, messages, type Run, wholeMessages } from '../../runtime/tables';
import type { TimeSeries } from '../../runtime/time-series';
import { type Value, VString } from '../../runtime/values';
import { printBlock, printUndelimited } from '../../syntax/printer';
import { printing } from './print';

function printsSize<Self>(className: string, sizeOf: (self: Self) => number): LibraryPart {
  const print = printing((self: Self) => `${className} of ${sizeOf(self)}`);
  return wholeMessages(className, { print: ['Prints the class and the number of elements.', print] });
}

function printsCode(selector: string): Run<Value> {
  return (session, self, ...args) => {
    session.send(session.send(self, 'code'), selector, ...args);
    return self;
  };
}

export const objectPrintMessages: LibraryPart[] = [
  printsSize<VList>('List', ({ items }) => items.length),
  printsSize<IndexedList>('IndexedList', ({ size }) => size),
  printsSize<TimeSeries>('TimeSeries', ({ points }) => points.length),
  wholeMessages('Entity', {
    print: ['Prints the code.', printsCode('print')],
    'print:': ['Prints the code in a width.', printsCode('print:')],
  }),
  wholeMessages('Block', {
    print: ['Prints the block in its normal form.', printing(({ code }: VBlock) => printBlock(code.node))],
  }),
  messages<VBlock>('Block', {
    sprint: ['The block in its normal form, as a String.', (_, { code }) => new VString(printBlock(code.node))],
    asUndelimitedString: [
      'The block in its normal form without its brackets, as a String.',
      (_, { code }) => new VString(printUndelimited(code.node)),
    ],
  }),
];
