import { TickerlensError } from '../../common/errors';
import type { Job } from '../../common/job';
import type { Directory } from '../directory';
import { commitHoldingLock, whileSettled, type CommitResult, type FileChange } from './commit';
import { ConflictError } from './conflict';
import { isAsSaved, Journal, type JournalEntry } from './journal';
import { readState } from './state';

export interface LastSave {
  readonly label: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** The last save was itself an undo, so undoing it brings `label` back. */
  readonly isUndo: boolean;
}

/** What `undoLastCommit` would take back. */
export async function lastCommit(directory: Directory): Promise<LastSave | undefined> {
  const { last } = await readState(directory);
  return last && { label: last.label, time: last.time, isUndo: last.isUndo };
}

/** Takes back the last save, as a save of its own: all or nothing, and undoable in turn. */
export function undoLastCommit(directory: Directory, job: Job = {}): Promise<CommitResult> {
  return whileSettled(directory, async (state) => {
    if (!state.last) throw new TickerlensError('not-found', `${directory.path} has no save to undo.`);
    const journal = await Journal.open(directory, state.last);
    const reverse = (entry: JournalEntry): FileChange => ({
      name: entry.name,
      async contents(current) {
        if (await isAsSaved(entry, current)) return journal.contentsBefore(entry, current);
        throw new ConflictError(
          directory,
          [entry.name],
          'Undoing the last save would lose that change, so nothing was undone.',
        );
      },
    });
    const steps = journal.steps.toReversed().map((step) => step.map(reverse));
    return commitHoldingLock(directory, state, steps, { ...job, label: state.last.label, isUndo: !state.last.isUndo });
  });
}
