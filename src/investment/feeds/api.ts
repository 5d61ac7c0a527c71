import { type Job, throwIfStopped } from '../../common/job';
import { codeOf, type Session } from '../../vision';
import { requireFeed } from './catalogue';
import { processorOf } from './processors';
import type { HandedBytes } from './read/handed-bytes';
import { collectRejects, formatRejectFile, type RejectedRow } from './read/reject-file';
import { rowsOf } from './read/table';
import { ignoredColumnsOf } from './report';
import { readFeed, runFeed } from './run';

interface FeedInput {
  readonly feed: string;
  /** A file's bytes; or text in exactly the documented form, as `updateFromString:` takes it. Encode pasted cells. */
  readonly contents: Uint8Array | HandedBytes | string;
  /** The text of a configuration file. */
  readonly configuration?: string;
}

export interface FeedPreview {
  readonly header: readonly string[];
  /** The column of the feed that each heading fills; undefined where it is ignored. */
  readonly fills: readonly (string | undefined)[];
  /** The first rows, as they are written. */
  readonly rows: readonly (readonly string[])[];
  readonly rowCount: number;
  readonly notes: readonly string[];
}

export interface FeedSummary {
  readonly feed: string;
  /** Rejected ones too. */
  readonly rowCount: number;
  /** The codes of the entities that it created. */
  readonly created: readonly string[];
  readonly ignoredColumns: readonly string[];
  readonly notes: readonly string[];
  /** The headings of the cells of `rejected`. */
  readonly header: readonly string[];
  readonly rejected: readonly RejectedRow[];
  /** The rejected rows as a file that loads again; undefined if there are none. */
  readonly rejectFile: string | undefined;
  /** Where the configuration wants that file. */
  readonly rejectFileName: string | undefined;
  /** What the steps of the load printed. */
  readonly report: string;
}

/** Reads a feed without loading it. It throws what the load would throw. */
export function previewFeed(
  session: Session,
  { feed, ...request }: FeedInput,
  rowLimit: number,
  job: Job = {},
): FeedPreview {
  const notes: string[] = [];
  const table = session.perform({ job }, () => readFeed(requireFeed(session, feed), request, notes));
  const rows: string[][] = [];
  for (const cursor = rowsOf(table); rows.length < Math.min(rowLimit, table.length) && cursor.next();)
    rows.push(cursor.cells());
  const { header } = table.outline;
  return { header, fills: header.map((_, column) => table.fields[column]?.name), rows, rowCount: table.length, notes };
}

/** Loads a feed with all its steps. If it cannot be read, or is stopped while it is read, this throws and nothing has changed. */
export function loadFeed(session: Session, { feed: name, ...request }: FeedInput, job: Job = {}): FeedSummary {
  throwIfStopped(job);
  const feed = requireFeed(session, name);
  let report = '';
  const write = (text: string): void => void (report += text);
  const warnings: string[] = [];
  const { table, outcome } = session.perform({ job, write, warn: ({ message }) => warnings.push(message) }, () =>
    runFeed(feed, { ...request, onProgress: job.onProgress }),
  );
  const rejects = collectRejects(table, outcome.rejects, processorOf(feed).layout(feed).fields);
  return {
    feed: feed.name,
    rowCount: outcome.rowCount,
    created: outcome.created.map((entity) => codeOf(entity) ?? ''),
    ignoredColumns: ignoredColumnsOf(table),
    notes: [...outcome.notes, ...warnings],
    header: rejects.header,
    rejected: rejects.rows,
    rejectFile: rejects.rows.length > 0 ? formatRejectFile(feed.name, rejects) : undefined,
    rejectFileName: table.options.rejectFileName,
    report,
  };
}
