import type { CalendarDate } from '../../../calendar/date';
import { TickerlensError } from '../../../common/errors';
import { MAX_TITLE_LINES } from '../../limits';
import { readFeedDate, readFormattedDate } from './dates';
import { missingFields, type FeedLayout } from './fields';
import type { FeedOptions } from './options';
import { FeedCursor, type FeedSource } from './source';

/** What stands above the rows of a feed. */
export interface Outline {
  readonly header: readonly string[];
  /** How many lines come before the first row. */
  readonly linesAbove: number;
  /** The line of the file, counting every line, on which those end. */
  readonly lastLineAbove: number;
  readonly asofDate: CalendarDate | undefined;
}

export function readOutline(source: FeedSource, options: FeedOptions, layout: FeedLayout): Outline {
  const { headerLineNumber, asofDateLineNumber = 0, skipTop, fieldOrderList } = options;
  const cursor = new FeedCursor(source, options);
  const wanted = Math.max(MAX_TITLE_LINES, headerLineNumber ?? 0, asofDateLineNumber);
  const top: string[][] = [];
  const lines = [0];
  while (top.length < wanted && cursor.next()) {
    top.push(cursor.cells());
    lines.push(cursor.reader.line);
  }
  const headerLine = headerLineNumber ?? (source.isFile && !fieldOrderList ? findHeaderLine(top, layout) : 1);
  return {
    header: fieldOrderList ?? top[headerLine - 1] ?? [],
    linesAbove: skipTop ?? Math.max(headerLine, asofDateLineNumber),
    lastLineAbove: lines[headerLine] ?? 0,
    asofDate: asofDateLineNumber > 0 ? readDateLine(top[asofDateLineNumber - 1] ?? [], options) : options.asofDate,
  };
}

/** People put titles above a header. */
function findHeaderLine(top: readonly string[][], layout: FeedLayout): number {
  const isHeader =
    layout.matching === 'heading'
      ? (cells: string[]) => missingFields(cells, layout).length === 0
      : (cells: string[]) => cells.filter((cell) => cell !== '').length > 1;
  const found = top.findIndex(isHeader);
  const hasTitles = layout.matching === 'heading' || top[0]?.[0].includes(' ') || top[0]?.[0].startsWith('sep=');
  return found > 0 && hasTitles ? found + 1 : 1;
}

function readDateLine(
  cells: readonly string[],
  { dateFormat, dateOrder, asofDateLineNumber }: FeedOptions,
): CalendarDate {
  for (const cell of cells) {
    const date = (dateFormat && readFormattedDate(cell, dateFormat)) ?? readFeedDate(cell, dateOrder);
    if (date !== undefined) return date;
  }
  throw new TickerlensError(
    'invalid',
    `The option asofDateLineNumber names line ${asofDateLineNumber}, which has no date.`,
  );
}
