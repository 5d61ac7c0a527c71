import { FIELDS, fieldsOf, rowsByStamp, stampAt, type Bars, type Field } from '../../metastock/bars';
import type { Security } from '../../metastock/security';

export interface Differences {
  /** For each row, the `fieldBit` of every cell that is not as saved. A new row has them all. */
  readonly changedCells: Uint8Array;
  /** Saved bars whose date and time are gone. */
  readonly deletedCount: number;
  readonly isSame: boolean;
}

export const fieldBit = (field: Field): number => 1 << FIELDS.indexOf(field);

const known = new WeakMap<Security, { readonly revision: number; readonly differences: Differences }>();

/** How a security's bars differ from its file; undefined without edits. One edit asks several times, so the answer is kept. */
export async function unsavedDifferences(security: Security): Promise<Differences | undefined> {
  const { history, revision } = security;
  if (!history.isEdited) return undefined;
  if (known.get(security)?.revision !== revision) {
    known.set(security, { revision, differences: findDifferences(await history.readSaved(), await security.load()) });
  }
  return known.get(security)!.differences;
}

/** Pairs rows by date and time, and those that repeat one in their order. */
export function findDifferences(saved: Bars, bars: Bars): Differences {
  const fields = fieldsOf(bars);
  const changedCells = new Uint8Array(bars.length);
  const sources = pairWithSaved(saved, bars);
  for (const field of fields) {
    const [bit, before, after] = [fieldBit(field), saved[field]!, bars[field]!];
    for (let row = 0; row < bars.length; row++) if (after[row] !== before[sources[row]]) changedCells[row] |= bit;
  }
  const deletedCount = saved.length - sources.filter((source) => source >= 0).length;
  const isSame = deletedCount === 0 && sources.every((source, row) => source === row && changedCells[row] === 0);
  return { changedCells, deletedCount, isSame };
}

/** The saved row of each row, or -1. Most edits leave both ends alone, so only the middle needs a search. */
function pairWithSaved(saved: Bars, bars: Bars): Int32Array {
  const sources = new Int32Array(bars.length);
  const shorter = Math.min(saved.length, bars.length);
  let start = 0;
  for (; start < shorter && stampAt(saved, start) === stampAt(bars, start); start++) sources[start] = start;
  let [savedEnd, end] = [saved.length, bars.length];
  while (Math.min(savedEnd, end) > start && stampAt(saved, savedEnd - 1) === stampAt(bars, end - 1))
    sources[--end] = --savedEnd;
  const takeRow = rowsByStamp(saved, start, savedEnd);
  for (let row = start; row < end; row++) sources[row] = takeRow(stampAt(bars, row)) ?? -1;
  return sources;
}
