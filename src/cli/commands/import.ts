import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatIsoDate } from '../../calendar/date';
import { TickerlensError } from '../../common/errors';
import { Portfolio } from '../../metastock/portfolio';
import { counted } from '../../metastock/wording';
import { SEPARATORS } from '../../quotes/export/options';
import { describeCadence } from '../../quotes/import/cadence';
import { COLUMN_ROLES } from '../../quotes/import/columns';
import { planImport, type ImportPreview, type ImportSource } from '../../quotes/import/plan';
import { summarizeImport } from '../../quotes/import/summary';
import type { ColumnRole, FileProblem, FileReport, ReadOptions } from '../../quotes/import/types';
import { readSettings } from '../../quotes/settings';
import { openNodeFile } from '../../storage/adapters/node-file';
import { MemoryDirectory } from '../../storage/memory-directory';
import { alignedText, printable } from '../../tables/write/aligned-text';
import { dateOption, EXIT, parseArguments, usageError, warn, type Command } from '../command';
import { writeText } from '../output';
import { mapOption, READ_OPTIONS, spellingOptions } from '../read-options';

const HELP = `Usage: tickerlens import FOLDER FILE... [OPTIONS]

Adds the quotes in text files, workbooks and zips to a MetaStock folder, which is created if need be.
A FILE may also be a folder of such files, or - for standard input. Most files need no option.

  --dry-run             show what would change, and write nothing
  --strict              write nothing if any row or security is rejected
  --only-existing       pass over symbols that the folder does not have
  --map FROM=TO         rename a symbol on the way in, now and in future; or a file of such lines
  --series LIST         the NSE series to take, such as EQ,BE, or all (default EQ)

  --symbol SYMBOL       for a file that names none
  --date DATE           for a file without dates
  --period PERIOD       D, W, M, Q, Y, or minutes with 0 for ticks
  --columns LIST        the columns from the left, out of symbol, name, period, date, time,
                        open, high, low, close, volume, openint and skip
  --date-order ORDER    dmy, mdy or ymd
  --decimal MARK        point or comma
  --separator NAME      comma, semicolon, tab, bar or blank
  --encoding NAME       the code page of the folder's names, and of files that are not Unicode`;

const OPTIONS = {
  ...READ_OPTIONS,
  'dry-run': { type: 'boolean' },
  strict: { type: 'boolean' },
  'only-existing': { type: 'boolean' },
  series: { type: 'string' },
  symbol: { type: 'string' },
  date: { type: 'string' },
  period: { type: 'string' },
  columns: { type: 'string' },
  separator: { type: 'string' },
} as const;

const REMEDIES: Partial<Record<keyof ReadOptions, string>> = {
  decimalMark: '--decimal point or --decimal comma',
  symbol: '--symbol SYMBOL',
  date: '--date YYYY-MM-DD',
  columns: '--columns, as in --columns date,open,high,low,close,volume',
};
const REJECTS_SHOWN = 20;

function sourcesAt(path: string): ImportSource[] {
  if (path === '-') return [{ name: 'stdin', contents: readFileSync(0) }];
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) throw new TickerlensError('not-found', `There is no file ${path}.`);
  if (!status.isDirectory()) {
    const file = openNodeFile(path);
    return [file ? { name: path, file } : { name: path, contents: readFileSync(path) }];
  }
  const entries = readdirSync(path, { withFileTypes: true }).filter(
    (entry) => !entry.name.startsWith('.') && (entry.isFile() || entry.isDirectory()),
  );
  return entries
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => sourcesAt(join(path, name)));
}

function columnsOption(text: string): ColumnRole[] {
  const aliases: Record<string, ColumnRole> = {
    openint: 'openInterest',
    ticker: 'symbol',
    vol: 'volume',
    '': 'skip',
    '-': 'skip',
  };
  return text.split(',').map((given) => {
    const word = given.trim().toLowerCase();
    const role = Object.hasOwn(aliases, word)
      ? aliases[word]
      : COLUMN_ROLES.find((known) => known.toLowerCase() === word);
    if (!role) throw usageError(`--columns does not know "${given}".`);
    return role;
  });
}

function separatorOption(text: string): string {
  const separator =
    new Map<string, string>(Object.entries({ ...SEPARATORS, blank: ' ', space: ' ' })).get(text) ?? text;
  if (separator.length !== 1)
    throw usageError(`--separator takes comma, semicolon, tab, bar, blank or one character; not "${text}".`);
  return separator;
}

function explain({ name, problem }: FileReport): string {
  const { message, option, choices = [] }: FileProblem = problem!;
  const remedy = option && (REMEDIES[option] ?? choices.map(({ value }) => `--date-order ${value}`).join(' or '));
  return printable(`${name}: ${message}${remedy ? ` Use ${remedy}.` : ''}`);
}

/** A stray file in a zip, or an empty one, is only warned of. */
function refuseUnreadFiles({ files, securities }: ImportPreview): void {
  const unread = files.filter(({ problem }) => problem);
  const isHarmless = ({ problem, isInArchive }: FileReport): boolean =>
    securities.length > 0 && (problem!.kind === 'empty' || (isInArchive && problem!.kind === 'unreadable'));
  const fatal = unread.find((file) => !isHarmless(file));
  for (const file of unread.filter((other) => other !== fatal).slice(0, REJECTS_SHOWN)) warn(explain(file));
  if (fatal) throw new TickerlensError('invalid', `${explain(fatal)} Nothing was imported.`);
}

function warnOfOmissions({ rejected, rejectedCount, securities, warnings }: ImportPreview): void {
  for (const { file, line, reason } of rejected.slice(0, REJECTS_SHOWN))
    warn(printable(`${file}, line ${line} is left out: ${reason}.`));
  if (rejectedCount > REJECTS_SHOWN)
    warn(`${counted(rejectedCount - REJECTS_SHOWN, 'more row is', 'more rows are')} left out.`);
  for (const { symbol, reason } of securities) if (reason) warn(printable(`${symbol} is refused. ${reason}`));
  for (const warning of warnings) warn(printable(warning));
}

function refuseIncomplete(preview: ImportPreview, isStrict: boolean): void {
  const refused = preview.securities.filter(({ action }) => action === 'refused').length;
  const isFruitless = refused === preview.securities.length;
  if (!isFruitless && !(isStrict && refused + preview.rejectedCount > 0)) return;
  const hint =
    isFruitless && preview.files.some(({ otherSeriesRows }) => otherSeriesRows > 0)
      ? ' Choose the series with --series.'
      : '';
  throw new TickerlensError(
    'invalid',
    `Nothing was imported.${/ Left out.*/.exec(summarizeImport(preview))?.[0] ?? ''}${hint}`,
  );
}

function previewText({ files, securities }: ImportPreview): string {
  const understood = files
    .filter(({ problem }) => !problem)
    .map(({ name, columns }) => printable(`${name}: ${columns.join(',')}`));
  const columns = [
    ...['symbol', 'period', 'action', 'from', 'to'].map((heading) => ({ heading, type: 'text' as const })),
    ...['new', 'replaced', 'unchanged'].map((heading) => ({ heading, type: 'number' as const })),
  ];
  const rows = securities.map((change) => {
    const { symbol, action, firstDate, lastDate, added, replaced, unchanged } = change;
    return [
      symbol,
      describeCadence(change),
      action,
      formatIsoDate(firstDate),
      formatIsoDate(lastDate),
      added,
      replaced,
      unchanged,
    ];
  });
  return `${understood.join('\n')}\n\n${alignedText(columns, rows)}\nNothing was written. The import would give `;
}

export const command: Command = {
  help: HELP,
  async run(args) {
    const { values, positionals } = parseArguments(args, OPTIONS);
    const [folder, ...paths] = positionals;
    if (paths.length === 0) throw usageError('Name the folder, and then at least one file.');
    if (statSync(folder, { throwIfNoEntry: false })?.isFile())
      throw usageError(`Name the folder first: ${folder} is a file.`);
    const { encoding, symbol, period } = values;
    const open = (source: string | MemoryDirectory): Promise<Portfolio> =>
      Portfolio.open(source, { encoding, create: true });
    // A new folder is made only once there is something to put in it.
    const isNew = !existsSync(folder);
    const portfolio = await open(isNew ? new MemoryDirectory(folder) : folder);

    const plan = await planImport(portfolio, paths.flatMap(sourcesAt), {
      ...spellingOptions(values),
      encoding: encoding && portfolio.encoding,
      symbol,
      period,
      date: dateOption('date', values.date),
      series: values.series?.split(',').map((series) => series.trim()),
      columns: values.columns === undefined ? undefined : columnsOption(values.columns),
      separator: values.separator === undefined ? undefined : separatorOption(values.separator),
      onlyExisting: values['only-existing'],
      symbolMap: values.map && mapOption(values.map, (await readSettings(portfolio)).importSymbols),
    });
    refuseUnreadFiles(plan.preview);
    warnOfOmissions(plan.preview);
    refuseIncomplete(plan.preview, values.strict ?? false);
    if (!values['dry-run']) await (isNew ? await plan.retarget(await open(folder)) : plan).apply();
    await writeText(
      undefined,
      `${values['dry-run'] ? previewText(plan.preview) : ''}${summarizeImport(plan.preview)}\n`,
    );
    return EXIT.done;
  },
};
