import { formatIsoDate } from '../../calendar/date';
import { TickerlensError } from '../../common/errors';
import { FIELDS, type Field } from '../../metastock/bars';
import { mergeHistories } from '../../metastock/merge-histories';
import { editEach } from '../../metastock/operations';
import { parseSplitRatio } from '../../metastock/split-ratio';
import { Portfolio } from '../../metastock/portfolio';
import { copySecurities, moveSecurities } from '../../metastock/transfer';
import { counted, describeMerge, describeSecurities } from '../../metastock/wording';
import { fieldHeading } from '../../quotes/export/writers';
import { dateOption, usageError, warn } from '../command';
import {
  chosenSecurities,
  numberOption,
  required,
  requiredDate,
  securityNamed,
  timeOption,
  timingOf,
  type EditRequest,
  type OptionValues,
} from './request';

export interface Action {
  readonly usage: string;
  readonly summary: string;
  /** The fewest and the most. */
  readonly operands: readonly [number, number];
  readonly options: readonly (keyof OptionValues)[];
  readonly createsFolder?: boolean;
  /** Makes the edits and says what it did. The command saves them. */
  run(request: EditRequest): Promise<string>;
}

const NONE = [0, 0] as const;
const ONE = [1, 1] as const;
const SEVERAL = [1, Infinity] as const;

export const ACTIONS = new Map<string, Action>([
  [
    'create',
    {
      usage: '',
      summary: 'Make an empty MetaStock folder',
      operands: NONE,
      options: [],
      createsFolder: true,
      run: create,
    },
  ],
  [
    'add',
    {
      usage: 'SYMBOL [--name NAME] [--fields open,high,...] [--from DATE]',
      summary: 'Add a security, and the folder if need be. Updates collect its quotes from --from',
      operands: ONE,
      options: ['name', 'fields', 'from'],
      createsFolder: true,
      run: add,
    },
  ],
  [
    'rename',
    {
      usage: 'SYMBOL [NEW_SYMBOL] [--name NAME]',
      summary: 'Change a symbol, a name or both',
      operands: [1, 2],
      options: ['name'],
      run: rename,
    },
  ],
  [
    'delete',
    {
      usage: 'SYMBOL...',
      summary: 'Delete securities with their files',
      operands: SEVERAL,
      options: ['all'],
      run: remove,
    },
  ],
  [
    'copy',
    {
      usage: 'SYMBOL... --into FOLDER [--merge]',
      summary: 'Copy securities to another folder. With --merge, into those that it already has',
      operands: SEVERAL,
      options: ['all', 'into', 'merge'],
      run: (request) => transfer(request, 'Copied', copySecurities),
    },
  ],
  [
    'move',
    {
      usage: 'SYMBOL... --into FOLDER [--merge]',
      summary: 'Copy them, then delete the originals',
      operands: SEVERAL,
      options: ['all', 'into', 'merge'],
      run: (request) => transfer(request, 'Moved', moveSecurities),
    },
  ],
  [
    'merge',
    {
      usage: 'TARGET SOURCE [--keep-existing] [--delete-source]',
      summary: "Add SOURCE's bars to TARGET. On a date that both have, SOURCE wins unless --keep-existing",
      operands: [2, 2],
      options: ['keep-existing', 'delete-source'],
      run: merge,
    },
  ],
  [
    'split',
    {
      usage: 'SYMBOL... --date DATE --ratio NEW:OLD',
      summary: 'Adjust prices and volumes before DATE for a split, such as 2:1',
      operands: SEVERAL,
      options: ['all', 'date', 'ratio'],
      run: split,
    },
  ],
  [
    'trim',
    {
      usage: 'SYMBOL... [--from DATE] [--to DATE]',
      summary: 'Keep only the bars in that range',
      operands: SEVERAL,
      options: ['all', 'from', 'to'],
      run: trim,
    },
  ],
  [
    'sort',
    {
      usage: 'SYMBOL... [--drop-duplicates]',
      summary: 'Put bars in order. Of duplicates, the last is kept',
      operands: SEVERAL,
      options: ['all', 'drop-duplicates'],
      run: sort,
    },
  ],
  [
    'set-quote',
    {
      usage: 'SYMBOL --date DATE [--time TIME] [--open N] [--high N] [--low N] [--close N] [--volume N] [--openint N]',
      summary: 'Add a bar, or change the given values of one',
      operands: ONE,
      options: ['date', 'time', 'open', 'high', 'low', 'close', 'volume', 'openint'],
      run: setQuote,
    },
  ],
  [
    'delete-quote',
    {
      usage: 'SYMBOL --date DATE [--time TIME]',
      summary: 'Delete a bar. Without --time, all of that day',
      operands: ONE,
      options: ['date', 'time'],
      run: deleteQuote,
    },
  ],
  [
    'save-as',
    {
      usage: 'NEW_FOLDER',
      summary: 'Write the whole folder, or a zip, to a new folder',
      operands: ONE,
      options: [],
      run: saveAs,
    },
  ],
]);

async function create({ portfolio }: EditRequest): Promise<string> {
  await Portfolio.create(portfolio.directory);
  return `Created ${portfolio.name}`;
}

async function add({ portfolio, operands: [symbol], values }: EditRequest): Promise<string> {
  const fields = values.fields?.split(/[ ,]+/).map(fieldNamed);
  const startDate = dateOption('from', values.from);
  const security = await portfolio.addSecurity({ symbol, name: values.name, fields, startDate, ...timingOf(values) });
  return `Added ${security.symbol} as ${security.fileName}`;
}

function fieldNamed(name: string): Field {
  const field = FIELDS.find((known) => fieldHeading(known) === name.toLowerCase());
  if (!field) throw usageError(`--fields takes ${FIELDS.map(fieldHeading).join(', ')}; not "${name}".`);
  return field;
}

async function rename(request: EditRequest): Promise<string> {
  const [[old, symbol], { name }] = [request.operands, request.values];
  if (symbol === undefined && name === undefined) throw usageError('Give a new symbol, or --name.');
  const security = securityNamed(request, old);
  const { label } = security;
  security.rename({ symbol, name });
  return `Renamed ${label} to ${security.label} (${security.name})`;
}

async function remove(request: EditRequest): Promise<string> {
  const securities = chosenSecurities(request);
  request.portfolio.deleteSecurity(...securities);
  return `Deleted ${describeSecurities(securities)}`;
}

async function transfer(request: EditRequest, verb: string, carry: typeof copySecurities): Promise<string> {
  const { portfolio, values } = request;
  const securities = chosenSecurities(request);
  const path = required('into', values.into);
  const target = await Portfolio.open(path, { encoding: values.encoding, create: true });
  const isSameFolder =
    portfolio.directory.writable && target.directory.realPath?.() === portfolio.directory.realPath?.();
  const { merged, warning } = await carry(securities, isSameFolder ? portfolio : target, { merge: values.merge });
  if (warning) warn(warning);
  return `${verb} ${describeSecurities(securities)} to ${path}${merged > 0 ? `, merging ${merged}` : ''}`;
}

async function merge(request: EditRequest): Promise<string> {
  const [target, source] = request.operands.map((symbol) => securityNamed(request, symbol));
  const { 'keep-existing': keepExisting, 'delete-source': deleteSource } = request.values;
  const counts = await mergeHistories(target, source, { keepExisting, deleteSource });
  return `Merged ${source.label} into ${target.label}: ${describeMerge(counts)}`;
}

async function split(request: EditRequest): Promise<string> {
  const date = requiredDate(request.values);
  const text = required('ratio', request.values.ratio);
  const ratio = parseSplitRatio(text);
  if (ratio === undefined) throw usageError(`--ratio takes new shares to old, such as 2:1 or 1:10; not "${text}".`);
  const securities = chosenSecurities(request);
  const bars = await editEach(securities, (security) => security.adjustForSplit(date, ratio));
  return `Adjusted ${counted(bars, 'bar')} of ${describeSecurities(securities)} for a ${text} split on ${formatIsoDate(date)}`;
}

async function trim(request: EditRequest): Promise<string> {
  const range = { from: dateOption('from', request.values.from), to: dateOption('to', request.values.to) };
  if (!range.from && !range.to) throw usageError('Give --from, --to or both.');
  const securities = chosenSecurities(request);
  const bars = await editEach(securities, (security) => security.trim(range));
  return `Trimmed ${counted(bars, 'bar')} from ${describeSecurities(securities)}`;
}

async function sort(request: EditRequest): Promise<string> {
  const dropDuplicates = request.values['drop-duplicates'];
  const securities = chosenSecurities(request);
  const bars = await editEach(securities, (security) => security.sort({ dropDuplicates }));
  return `Sorted ${describeSecurities(securities)}${dropDuplicates ? `, dropping ${counted(bars, 'duplicate')}` : ''}`;
}

async function setQuote(request: EditRequest): Promise<string> {
  const { values } = request;
  const security = securityNamed(request, request.operands[0]);
  const [date, time] = [requiredDate(values), timeOption(values.time)];
  const existing = await security.quoteOn(date, time);
  const [open, high, low, close, volume, openInterest] = (
    ['open', 'high', 'low', 'close', 'volume', 'openint'] as const
  ).map((name) => numberOption(name, values[name]));
  await security.setQuote({
    date,
    time,
    open,
    high,
    low,
    close: required('close', close ?? existing?.close),
    volume,
    openInterest,
  });
  return `${existing ? 'Changed' : 'Added'} the bar of ${security.label} on ${formatIsoDate(date)}`;
}

async function deleteQuote(request: EditRequest): Promise<string> {
  const security = securityNamed(request, request.operands[0]);
  const date = requiredDate(request.values);
  const bars = await security.deleteQuote(date, timeOption(request.values.time));
  if (bars === 0)
    throw new TickerlensError('not-found', `${security.label} has no such bar on ${formatIsoDate(date)}.`);
  return `Deleted ${counted(bars, 'bar')} of ${security.label} on ${formatIsoDate(date)}`;
}

async function saveAs({ portfolio, operands: [path] }: EditRequest): Promise<string> {
  const copy = await portfolio.saveTo(path, { label: `Copy of ${portfolio.name}` });
  return `Saved ${describeSecurities(copy.securities)} to ${path}`;
}
