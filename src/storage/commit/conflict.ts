import { TickerlensError } from '../../common/errors';
import type { Directory } from '../directory';

const NAMES_SHOWN = 5;

/** Another program has changed files since we read them. Nothing has been written. */
export class ConflictError extends TickerlensError {
  readonly files: readonly string[];

  constructor(
    directory: Directory,
    files: readonly string[],
    remedy = 'Reload the folder, or overwrite those changes.',
  ) {
    const sorted = files.toSorted();
    const more = sorted.length > NAMES_SHOWN ? ` and ${sorted.length - NAMES_SHOWN} more files` : '';
    super(
      'conflict',
      `Another program has changed ${sorted.slice(0, NAMES_SHOWN).join(', ')}${more} in ${directory.path}. ${remedy}`,
    );
    this.files = sorted;
  }
}
