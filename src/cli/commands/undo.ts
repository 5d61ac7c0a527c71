import { openDirectory } from '#open-directory';
import { TickerlensError } from '../../common/errors';
import { lastCommit, undoLastCommit } from '../../storage/commit';
import { printable } from '../../tables/write/aligned-text';
import { EXIT, onlyFolder, parseArguments, type Command } from '../command';
import { openFolder } from '../folder';
import { writeText } from '../output';

const HELP = `Usage: tickerlens undo FOLDER [--dry-run]

Puts a folder's files back as they were before its last save: an edit, an import, an update or a repair.
Run it again to bring that save back. It refuses if another program has changed those files since.

  --dry-run             only say what would be taken back`;

export const command: Command = {
  help: HELP,
  async run(args) {
    const { values, positionals } = parseArguments(args, { 'dry-run': { type: 'boolean' } });
    const path = onlyFolder(positionals);
    // Undoing a folder's first save leaves it without indexes, and that too can be undone.
    const named = await openDirectory(path);
    const directory = (await lastCommit(named)) ? named : (await openFolder(path)).directory;
    const last = await lastCommit(directory);
    if (!last) throw new TickerlensError('not-found', `${directory.path} has no save to undo.`);
    if (!values['dry-run']) await undoLastCommit(directory);
    const [planned, done] = last.isUndo ? ['Would bring back', 'Brought back'] : ['Would take back', 'Took back'];
    await writeText(undefined, `${values['dry-run'] ? planned : done} "${printable(last.label)}".\n`);
    return EXIT.done;
  },
};
