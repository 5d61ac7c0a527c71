import type { CalendarDate } from '../../calendar/date';
import { datesBetween, shiftDate } from '../../calendar/offsets';
import { force, VBlock } from '../runtime/blocks';
import { coreOf, dateOf, numberOf } from '../runtime/conversions';
import { type BoundMethod, Cell } from '../runtime/intensions';
import { Method } from '../runtime/members';
import { core } from '../runtime/objects';
import { messages, type Table, wholeMessages } from '../runtime/tables';
import { StoredPoints, TimeSeries } from '../runtime/time-series';
import { DateOffset, DateRange, double, integer, NA, NO_VALUE, type Value, VSelector } from '../runtime/values';
import type { Session } from '../session';
import { printBlock } from '../syntax/printer';
import { blockOf, withRepeats } from './arguments';
import { type Collection, isCollection } from './collections/elements';
import { percentChange } from './numbers';

/** What has a value on each date. */
type TimeFunction = Collection | VBlock | BoundMethod | Cell;
type Entry = Table<TimeFunction>[string];

function valueAsOf(session: Session, source: TimeFunction, date: CalendarDate | undefined): Value {
  if (date === undefined) return NA;
  if (source instanceof TimeSeries) return source.asOf(date);
  if (source instanceof Cell) return source.holder.read(source.slot);
  if (isCollection(source)) return source;
  // Whatever ends a request early also restores the date, so this needs no `finally`.
  const outer = session.date;
  session.date = date;
  const value =
    source instanceof VBlock ? source.value() : source.member.invoke(session, source.self, source.holder, source.args);
  session.date = outer;
  return value;
}

export function dateFor(session: Session, argument: Value): CalendarDate | undefined {
  const offset = coreOf(argument, DateOffset);
  return offset ? shiftDate(session.date, offset.count, offset.unit) : dateOf(argument);
}

function valueShifted(session: Session, source: TimeFunction, argument: Value, direction: number): Value {
  const offset = core(argument);
  if (!(offset instanceof DateOffset)) return session.warn('lag: and lead: Need a DateOffset, Such as 1 monthEnds');
  return valueAsOf(session, source, shiftDate(session.date, offset.count * direction, offset.unit));
}

/** Compares the value at `^date` with that an offset away, the later one first. */
function change(direction: number, compare: (later: number, earlier: number) => Value): Entry[1] {
  return (session, self, offset) => {
    const now = numberOf(valueAsOf(session, self, session.date));
    const other = numberOf(valueShifted(session, self, offset, direction));
    if (now === undefined || other === undefined) return NA;
    return direction < 0 ? compare(now, other) : compare(other, now);
  };
}

const difference = (later: number, earlier: number): Value => double(later - earlier);

/** A series with a point for each date of the range. */
export function extract(session: Session, argument: Value, valueOn: (date: CalendarDate) => Value): Value {
  const range = coreOf(argument, DateRange);
  if (!range) return session.warn('Expected a DateRange, Such as 2401 to: 2412 by: 1 monthEnds');
  const dates = datesBetween(range.from, range.to, range.step.count, range.step.unit);
  if (range.from > range.to) dates.reverse();
  session.tick(dates.length);
  return new TimeSeries(new StoredPoints(dates, dates.map(valueOn)));
}

function extractFrom(session: Session, source: TimeFunction, range: Value): Value {
  return extract(session, range, (date) => valueAsOf(session, source, date));
}

function extractFor(session: Session, receiver: Value, block: Value, range: Value): Value {
  const compiled = blockOf(session, block);
  return extract(session, range, (date) => session.asOf(date, () => compiled.sendTo(receiver)));
}

function overRange(what: string, selector: string): Entry {
  return [
    `The ${what} of its values on the dates of a range.`,
    (session, self, range) => {
      const series = extractFrom(session, self, range);
      return series && session.send(series, selector);
    },
  ];
}

const anyFunction = messages<TimeFunction>('Function', {
  value: ['Its value at ^date.', (session, self) => valueAsOf(session, self, session.date)],
  latest: ['Its value today, whatever ^date is.', (session, self) => valueAsOf(session, self, session.today)],
  'asOf:': [
    'Its value on that date, or that offset from ^date.',
    (session, self, date) => valueAsOf(session, self, dateFor(session, date)),
  ],
  'lag:': ['Its value that long before ^date.', (session, self, offset) => valueShifted(session, self, offset, -1)],
  'lead:': ['Its value that long after ^date.', (session, self, offset) => valueShifted(session, self, offset, 1)],
  'changeLag:': ['Its value now less its value that long ago.', change(-1, difference)],
  'changeLead:': ['Its value that long from now less its value now.', change(1, difference)],
  'pctChangeLag:': ['Its percent change since that long ago.', change(-1, percentChange)],
  'pctChangeLead:': ['Its percent change until that long from now.', change(1, percentChange)],
  'extractForDateRange:': ['A time series of its values on the dates of a range.', extractFrom],
  'totalForDateRange:': overRange('total', 'total'),
  'aveForDateRange:': overRange('average', 'average'),
  'minForDateRange:': overRange('least', 'min'),
  'maxForDateRange:': overRange('greatest', 'max'),
  'medianForDateRange:': overRange('median', 'median'),
  'modeForDateRange:': overRange('mode', 'mode'),
  'stdDevForDateRange:': overRange('standard deviation', 'stdDev'),
  'productForDateRange:': overRange('product', 'product'),
  'gMeanForDateRange:': overRange('geometric mean', 'gMean'),
  'cGrowForDateRange:': overRange('compound growth rate', 'cGrow'),
  'lsGrowForDateRange:': overRange('least-squares growth rate', 'lsGrow'),
});

const valueWith: Table<VBlock>[string] = [
  'Runs the block with these arguments, and answers its value.',
  (_, self, ...args) => self.value(args),
];

const blocks = messages<VBlock>('Block', {
  value: ['Runs the block, and answers the value of its last expression.', (_, self) => self.value()],
  'value:': valueWith,
  ...withRepeats('valueWith:', 'and:', 5, valueWith),
  environment: [
    'Runs the block, and answers the layer that holds its variables.',
    (_, self) => self.code.runKeeping(self.scope, []),
  ],
  ...withRepeats<Table<VBlock>[string]>('environmentWith:', 'and:', 5, [
    'Runs the block with these arguments, and answers the layer that holds its variables.',
    (_, self, ...args) => self.code.runKeeping(self.scope, args),
  ]),
  'whileTrue:': [
    'Runs the argument for as long as the receiver gives TRUE.',
    (_, self, body) => {
      while (core(self.value()) === true) force(body);
      return false;
    },
  ],
  selector: [
    'The message that its header names, or NA.',
    (_, { code: { node } }) => (node.selector === undefined ? NA : new VSelector(node.selector)),
  ],
});

function addTo(session: Session, cell: Cell, step: number): Value {
  return session.send(cell, '<-', integer((numberOf(cell.holder.read(cell.slot)) ?? NaN) + step));
}

const programs = [
  messages<Value>('Object', {
    isValue: ['Whether it is a variable or fixed property itself.', (_, self) => self instanceof Cell],
  }),
  messages<BoundMethod>('Method', {
    isBlock: ['TRUE: it answers value, asOf: and lag: as a block does.', () => true],
    print: [
      'Prints the block of the method, or the name of a built-in message.',
      (session, self) => {
        const { member } = self;
        session.write(member instanceof Method ? printBlock(member.block.code.node) : member.name);
        return self;
      },
    ],
  }),
  wholeMessages('ComputedFunction', {
    displayAll: [
      'Says that it is no time series, and prints its definition.',
      (session, self) => {
        session.write('  ***  Message Is Not A Time Series  ***\nDefined As:\n===> ');
        session.send(self, 'printNL');
        return NO_VALUE;
      },
    ],
  }),
];

const cells = messages<Cell>('Value', {
  print: [
    'Prints its value between :[ and ].',
    (session, self) => {
      session.write(':[');
      session.send(self.holder.read(self.slot), 'print');
      session.write(']');
      return self;
    },
  ],
  increment: ['Adds 1 to it, giving an Integer.', (session, self) => addTo(session, self, 1)],
  decrement: ['Takes 1 from it, giving an Integer.', (session, self) => addTo(session, self, -1)],
  'incrementBy:': [
    'Adds the number to it, giving an Integer.',
    (session, self, step) => addTo(session, self, numberOf(step) ?? NaN),
  ],
  '<-': [
    'Stores the value, and answers it.',
    (session, { holder, slot }, value) => {
      session.willChange(holder);
      holder.write(slot, value);
      return value;
    },
  ],
});

const extraction = [
  wholeMessages('Object', {
    'extract:forDateRange:': [
      'A time series of what the block gives for the receiver on the dates of a range.',
      extractFor,
    ],
  }),
  messages<DateRange>('DateRange', {
    'extract:for:': [
      'A time series of what the block gives for an object on each of its dates.',
      (session, self, block, receiver) => extractFor(session, receiver, block, self),
    ],
  }),
];

export const functions = [anyFunction, blocks, ...programs, cells, ...extraction];
