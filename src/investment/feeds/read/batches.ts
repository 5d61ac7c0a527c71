import type { FeedTable } from './table';

/** The rows from `from` up to but not including `to`. */
export interface RowRange {
  readonly from: number;
  readonly to: number;
}

/** After the header, each batch takes `size` characters and the rest of the line that it has reached. */
export function batchesOf({ source: { text }, outline, lines, length }: FeedTable, size: number): RowRange[] {
  const batches: RowRange[] = [];
  const lineEnds = /\r\n?|\n|$/g;
  let batchEnd = outline.lastLineAbove === 0 ? size : Infinity;
  let from = 0;
  let to = 0;
  for (let line = 1; from < length; line++) {
    lineEnds.exec(text);
    const nextLine = lineEnds.lastIndex;
    // The first batch starts with the end of the header's line.
    if (line === outline.lastLineAbove) batchEnd = nextLine + size - 1;
    if (nextLine <= batchEnd && nextLine < text.length) continue;
    while (to < length && (lines[to] <= line || nextLine >= text.length)) to++;
    batches.push({ from, to });
    [from, batchEnd] = [to, nextLine + size];
  }
  return batches;
}
