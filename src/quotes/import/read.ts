import { hasCode, TickerlensError } from '../../common/errors';
import { throwIfStopped, type Job } from '../../common/job';
import { fileOfBytes } from '../../storage/files';
import { AmbiguityError } from '../../tables/read/ambiguity';
import { looksLikeDate } from '../../tables/read/dates';
import { detached, eachPiece } from '../../tables/read/pieces';
import { expandArchive, readTableTexts, type NamedFile, type TableText } from '../../tables/read/sources';
import type { Table } from '../../tables/read/table';
import { symbolMapper } from '../symbol-map';
import { findColumns, findLayout, openQuoteTable } from './layout';
import { Owners, type Owner } from './owners';
import { RowStore } from './row-store';
import { collectSeries } from './series';
import { TableRows } from './table-rows';
import type { FileProblem, FileReport, ImportOptions, ReadOptions, RejectedRow, Series } from './types';

/** What some files hold, whatever folder it is meant for. */
export interface QuoteFiles {
  readonly files: readonly FileReport[];
  readonly series: readonly Series[];
  /** The first MAX_LISTED_REJECTS of them. */
  readonly rejected: readonly RejectedRow[];
  readonly rejectedCount: number;
}

export const CUT_OFF = 'the file ends in the middle of this row';

const SAMPLE_ROWS = 5;
const ROWS_BETWEEN_PAUSES = 100_000;

/** Reads text files, workbooks and zips. A file that cannot be read is reported, and does not stop the others. */
export async function readQuoteFiles(
  sources: readonly NamedFile[],
  options: ImportOptions,
  job: Job,
): Promise<QuoteFiles> {
  const reading = new Reading(options, job);
  const files: { source: NamedFile; isInArchive: boolean }[] = [];
  for (const given of sources) {
    const inner = await reading.attempt(given.name, false, () => expandArchive(given));
    for (const source of inner ?? []) files.push({ source, isInArchive: source !== given });
  }
  for (const [index, { source, isInArchive }] of files.entries()) {
    const onProgress = (share: number): void =>
      job.onProgress?.({ done: index + share, total: files.length, detail: source.name });
    onProgress(0);
    await reading.readFile(source, isInArchive, onProgress);
  }
  return reading.finish();
}

class Reading {
  readonly #store = new RowStore();
  readonly #owners = new Owners();
  readonly #reports: FileReport[] = [];
  readonly #options: ImportOptions;
  readonly #job: Job;
  readonly #rename: (symbol: string) => string | undefined;

  constructor(options: ImportOptions, job: Job) {
    this.#options = options;
    this.#job = job;
    this.#rename = symbolMapper(options.symbolMap ?? {});
  }

  /** Undefined when `work` fails through a fault of the file, which is then reported. */
  async attempt<Result>(name: string, isInArchive: boolean, work: () => Promise<Result>): Promise<Result | undefined> {
    throwIfStopped(this.#job);
    try {
      return await work();
    } catch (error) {
      this.#newReport(name, isInArchive).problem = problemOf(error);
      return undefined;
    }
  }

  async readFile({ name, file }: NamedFile, isInArchive: boolean, onProgress: (share: number) => void): Promise<void> {
    const texts = await this.attempt(name, isInArchive, async () =>
      // A file in a zip is unpacked anew for every read, so hold it.
      readTableTexts(isInArchive ? fileOfBytes(await file.read()) : file, this.#optionsFor(name).encoding),
    );
    const filled = texts?.filter(({ text }) => text !== '') ?? [];
    for (const source of filled.length > 0 ? filled : (texts?.slice(0, 1) ?? [])) {
      // Among several sheets each goes by its own name, which may be its symbol.
      const report =
        filled.length > 1 ? this.#newReport(`${name}/${source.sheet}`, true) : this.#newReport(name, isInArchive);
      this.#store.startFile(report.name);
      try {
        await this.#readTable(source, report, onProgress);
      } catch (error) {
        this.#store.abandonFile();
        report.problem = problemOf(error);
      }
    }
  }

  finish(): QuoteFiles {
    const series = collectSeries(this.#store, this.#owners.list);
    const order = new Map(this.#reports.map(({ name }, index) => [name, index]));
    const rejected = this.#store.rejected.sort((a, b) => order.get(a.file)! - order.get(b.file)! || a.line - b.line);
    return { files: this.#reports, series, rejected, rejectedCount: this.#store.rejectedCount };
  }

  #renamed(owner: Owner): Owner {
    const symbol = this.#rename(owner.symbol) ?? (owner.code && this.#rename(owner.code));
    return symbol ? { ...owner, symbol, code: undefined } : owner;
  }

  #optionsFor(name: string): ReadOptions {
    const { files = {} } = this.#options;
    return Object.hasOwn(files, name) ? { ...this.#options, ...files[name] } : this.#options;
  }

  #newReport(name: string, isInArchive: boolean): FileReport {
    const report = { name, isInArchive, columns: [], sample: [], rows: 0, emptyRows: 0, otherSeriesRows: 0 };
    this.#reports.push(report);
    return report;
  }

  async #readTable(source: TableText, report: FileReport, onProgress: (share: number) => void): Promise<void> {
    const options = this.#optionsFor(report.name);
    const table = openQuoteTable(source, options);
    report.header = table.header?.map(detached);
    report.sample = table.sample.slice(0, SAMPLE_ROWS).map((cells) => cells.map(detached));
    report.columns = findColumns(table, options);
    if (table.sample.length === 0 && (!table.header || report.columns.includes('close'))) {
      report.problem = {
        kind: 'empty',
        message: table.header ? 'There are no rows below the header.' : 'The file is empty.',
      };
      return;
    }
    if (report.isInArchive && !report.columns.includes('close') && !holdsDates(table)) {
      throw new TickerlensError('invalid', 'It holds no table of quotes.');
    }
    const layout = await findLayout(table, source, report.columns, report.name, options);
    const rows = new TableRows(this.#store, layout);
    const assumedEncoding = await this.#readRows(table, rows, source, onProgress);
    report.rows = rows.finish((owner) => this.#owners.numberOf(this.#renamed(owner)));
    const hasLabels = report.columns.includes('symbol') || report.columns.includes('name');
    const { emptyRows, otherSeriesRows } = rows;
    const guessedEncoding = hasLabels ? assumedEncoding : undefined;
    Object.assign(report, { symbol: layout.symbol, date: layout.date, emptyRows, otherSeriesRows, guessedEncoding });
    if (rows.madeUpSymbols.length > 0) report.madeUpSymbols = rows.madeUpSymbols;
  }

  /** Gives the code page that was assumed, if any was. */
  async #readRows(
    table: Table,
    rows: TableRows,
    source: TableText,
    onProgress: (share: number) => void,
  ): Promise<string | undefined> {
    const reader = table.rows();
    const header = table.header?.join();
    let guessedEncoding: string | undefined;
    let [count, previousWidth, fractionBefore] = [0, 0, 0];
    for await (const piece of eachPiece(source, reader)) {
      const mayBeCut = source.sheet === undefined && !/[\r\n]\s*$/.test(piece.text.slice(-10));
      while (reader.next()) {
        const isCut = mayBeCut && reader.width < previousWidth && reader.fractionRead === 1;
        const reason = isCut ? CUT_OFF : rows.add(reader);
        // Files that were joined end to end repeat their header.
        if (reason !== undefined && reader.cells().join() !== header) this.#store.rejectLine(reader.line, reason);
        previousWidth = reader.width;
        if (++count % ROWS_BETWEEN_PAUSES !== 0) continue;
        onProgress(fractionBefore + (piece.fractionRead - fractionBefore) * reader.fractionRead);
        await new Promise((resume) => setTimeout(resume));
        throwIfStopped(this.#job);
      }
      guessedEncoding ??= piece.guessedEncoding;
      fractionBefore = piece.fractionRead;
    }
    return guessedEncoding;
  }
}

/** Tells a table whose columns must be asked about from the notes that come with it in a zip or a workbook. */
function holdsDates({ sample }: Table): boolean {
  return sample.filter((cells) => cells.length > 1 && cells.some(looksLikeDate)).length > sample.length / 2;
}

function problemOf(error: unknown): FileProblem {
  if (!(error instanceof TickerlensError) || hasCode(error, 'cancelled') || hasCode(error, 'usage')) throw error;
  const failure: TickerlensError = error;
  if (!(failure instanceof AmbiguityError)) return { kind: 'unreadable', message: failure.message };
  const { message, option, choices } = failure;
  return { kind: 'ambiguous', message, option: option as keyof ReadOptions, choices };
}
