import { hasCode, messageOf } from '../../common/errors';
import { modelOf } from '../../investment/model/model';
import { entityFrom } from '../../investment/model/values';
import {
  classes,
  commands,
  coreOf,
  createInstance,
  DateRange,
  defineConstant,
  Dictionary,
  type Instance,
  integer,
  isNA,
  type LibraryPart,
  messages,
  NA,
  newDictionary,
  numberOf,
  type Session,
  textOf,
  type Value,
} from '../../vision';
import { printedText } from '../../vision/library/printing/print';
import type { Run } from '../../vision/runtime/tables';
import { dateFromValue } from './dates';
import { BLANK, columnCountOf, evaluateExtract, type Extract, type ExtractValue } from './extract';
import { extractOf, type Setting, settingOf, SETTINGS, setSetting, SharedSettings } from './settings';

const USUAL_NUMBER_FORMAT = { format: 18.2, hasCommas: false };
const CLEARED_BY_TYPE: readonly Setting[] = ['entity', 'entityList', 'item', 'itemList'];
const CLEARED_BY_RESET: readonly Setting[] = ['delimiter', 'rowLabels', 'columnLabels', 'scalarLabel'];

const sets =
  (name: Setting): Run<Instance> =>
  (session, self, value) =>
    setSetting(session, self, name, value);
const turns =
  (name: Setting, isOn: boolean): Run<Instance> =>
  (session, self) =>
    setSetting(session, self, name, isOn);

function cellText(session: Session, value: ExtractValue): string {
  if (value === BLANK) return '';
  if (numberOf(value) === undefined) return printedText(session, value);
  const { format, hasCommas } = session.part(SharedSettings).numberFormat ?? USUAL_NUMBER_FORMAT;
  return printedText(session, value, hasCommas ? 'printWithCommas:' : 'print:', format);
}

function run(session: Session, self: Instance): Value {
  let extract: Extract;
  let rows: ExtractValue[][];
  try {
    extract = extractOf(session, self);
    rows = evaluateExtract(session, extract);
  } catch (error) {
    if (hasCode(error, 'invalid') || hasCode(error, 'not-found')) return session.warn(messageOf(error));
    throw error;
  }
  const delimiter = textOf(settingOf(session, self, 'delimiter')) ?? ' ';
  const writeLine = (cells: string[]): void => session.write(`${cells.map((cell) => cell + delimiter).join('')}\n`);
  writeLine([rows.length, columnCountOf(extract)].map((count) => printedText(session, integer(count))));
  for (const row of rows) writeLine(row.map((value) => cellText(session, value)));
  session.write('\n');
  return self;
}

function setDate(session: Session, self: Instance, value: Value): Value {
  const date = dateFromValue(session, value, session.date);
  if (!date && !isNA(value)) session.warn('setDateTo: Needs a Date');
  session.part(SharedSettings).date = date;
  return self;
}

function setCurrency(session: Session, self: Instance, value: Value): Value {
  const currency = entityFrom(modelOf(session).Currency.cls, value);
  if (!currency && !isNA(value)) session.warn(`There Is No Currency ${printedText(session, value).trim()}`);
  session.part(SharedSettings).currency = currency;
  return self;
}

function setNumberFormat(session: Session, self: Instance, value: Value): Value {
  const text = textOf(value);
  const format = text === undefined ? numberOf(value) : Number.parseFloat(text.replaceAll(',', ''));
  const hasCommas = text?.includes(',') ?? false;
  session.part(SharedSettings).numberFormat = {
    format: format || USUAL_NUMBER_FORMAT.format,
    hasCommas,
  };
  return self;
}

function clear(session: Session, self: Instance, names: readonly Setting[]): Instance {
  for (const name of names) setSetting(session, self, name, NA);
  return self;
}

function createWorkspace(session: Session, self: Instance, name: Value): Value {
  const workspace = createInstance(session, self.cls, name);
  const named = session.send(session.send(session.builtInClass('Interface').defaultInstance, 'Named'), 'ExtractWS');
  const text = textOf(name);
  if (text !== undefined) coreOf(named, Dictionary)?.set(text, workspace);
  return workspace;
}

const nameAtInterface: LibraryPart = (session) => {
  const [toolkit, cls] = [session.builtInClass('Interface'), session.builtInClass('ExtractWS')];
  const named = newDictionary(session);
  named.set('ExtractWS', newDictionary(session));
  defineConstant(session, toolkit, 'ExtractWS', cls.defaultInstance, cls.description);
  defineConstant(
    session,
    toolkit,
    'Named',
    named,
    'The workspaces made by createInstance:, as in Interface Named ExtractWS at: "mine".',
  );
};

/** `Interface ExtractWS`. It goes after the investment library. */
export const extractLibrary: readonly LibraryPart[] = [
  classes({
    name: 'ExtractWS',
    parent: 'Object',
    description: 'Describes and prints a table of entities, items and dates.',
    fixed: SETTINGS,
    isHidden: true,
  }),
  nameAtInterface,
  messages<Instance>('ExtractWS', {
    run: ['Prints the numbers of rows and columns, the rows, and an empty line.', run],
  }),
  commands<Instance>('ExtractWS', {
    'createInstance:': ['A workspace of its own, found again in Interface Named ExtractWS.', createWorkspace],
    reset: [
      'Turns the labels off, and clears the delimiter, date, currency and number format.',
      (session, self) => {
        Object.assign(session.part(SharedSettings), { date: NA, currency: NA, numberFormat: NA });
        return clear(session, self, CLEARED_BY_RESET);
      },
    ],
    'setOrientationTo:': [
      'Sets the rows, then the columns: two of E (entities), I (items) and T (time).',
      sets('orientation'),
    ],
    'setEntityTypeTo:': [
      'Sets the class of the entities, and clears the entities and items.',
      (session, self, type) => setSetting(session, clear(session, self, CLEARED_BY_TYPE), 'entityType', type),
    ],
    'setEntityTo:': ['Sets the entity of "IT" and "TI", which also receives a list expression.', sets('entity')],
    'setEntityListTo:': [
      'Sets the entities: a list of ids, a comma-separated string of them, or a block.',
      sets('entityList'),
    ],
    'setItemTo:': ['Sets the item of "ET" and "TE", as expression@date@currency@path.', sets('item')],
    'setItemListTo:': ['Sets the items, each as expression@date@currency@path.', sets('itemList')],
    'setDateTo:': ['Sets the date for all workspaces.', setDate],
    'setDateListTo:': [
      "Sets the dates: a list of dates or of offsets from the extract's date, or a DateRange.",
      (session, self, dates) =>
        setSetting(session, self, 'dateList', coreOf(dates, DateRange) ? session.send(dates, 'asDateList') : dates),
    ],
    'setTimeTo:': ['The same as setDateTo:.', setDate],
    'setTimeListTo:': [
      'The same as setDateListTo:.',
      (session, self, dates) => session.send(self, 'setDateListTo:', dates),
    ],
    'setCurrencyTo:': ["Sets the currency for all workspaces. NA gives each entity's own.", setCurrency],
    'setDelimiterTo:': ['Sets the string that follows every cell.', sets('delimiter')],
    'setNumberFormatTo:': [
      'Sets width.decimals for all workspaces. A string such as "12.1," adds commas.',
      setNumberFormat,
    ],
    setRowLabelsOn: ['Starts each row with its label.', turns('rowLabels', true)],
    setRowLabelsOff: ['Leaves the row labels out.', turns('rowLabels', false)],
    setColumnLabelsOn: ['Puts a row of column labels first.', turns('columnLabels', true)],
    setColumnLabelsOff: ['Leaves the column labels out.', turns('columnLabels', false)],
    setScalarLabelOn: ['Shows the label of the third dimension in the corner.', turns('scalarLabel', true)],
    setScalarLabelOff: ['Leaves the label of the third dimension out.', turns('scalarLabel', false)],
  }),
];
