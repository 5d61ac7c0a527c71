import { forEachConcurrently } from '../../common/job';
import { sameStamp, stampOf, type Bytes, type Directory } from '../directory';
import { FILES_AT_ONCE, readWholeFile, TEMPORARY_PREFIX } from '../files';
import { checksum } from '../../common/checksum';
import { isAsSaved, Journal, readContents, type JournalEntry } from './journal';
import { readState, writeState, type SaveState } from './state';

export function writeOrRemove(directory: Directory, name: string, contents: Bytes | undefined): Promise<void> {
  return contents ? directory.write(name, contents) : directory.remove(name);
}

/** Puts back what an unfinished save had changed, last step first. It can itself be cut off and run again. */
export async function rollBackPendingSave(directory: Directory): Promise<SaveState> {
  const state = await readState(directory);
  if (!state.pending) return state;
  const journal = await Journal.open(directory, state.pending);
  const restored = new Map(state.restored.map((file) => [file.name, file]));

  async function restore(entry: JournalEntry): Promise<void> {
    const { name, before } = entry;
    const current = await readWholeFile(directory, name);
    if (await isAsSaved(entry, current))
      await writeOrRemove(directory, name, await journal.contentsBefore(entry, current));
    const now = await readContents(directory, name);
    if (!before || !now || sameStamp(now, before) || (await checksum(now.bytes)) !== before.checksum) return;
    const known = restored.get(name);
    const earlier = [stampOf(before), ...(known && sameStamp(known.stamp, before) ? known.earlier : [])];
    restored.set(name, { name, stamp: stampOf(now), earlier });
  }

  await removeHalfWrittenFiles(directory, journal);
  for (const step of journal.steps.toReversed()) await forEachConcurrently(step, FILES_AT_ONCE, restore);
  const next = { last: state.last, restored: [...restored.values()] };
  await writeState(directory, next);
  await directory.remove(state.pending.journal);
  return next;
}

async function removeHalfWrittenFiles(directory: Directory, journal: Journal): Promise<void> {
  const browserSwapFiles = new Set(journal.steps.flat().map(({ name }) => `${name}.crswap`));
  for (const { name } of await directory.list()) {
    if (name.startsWith(TEMPORARY_PREFIX) || browserSwapFiles.has(name)) await directory.remove(name);
  }
}
