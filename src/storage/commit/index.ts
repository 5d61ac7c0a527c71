export { commit, type CommitResult, type FileChange } from './commit';
export { committedView, type DirectoryView } from './committed-view';
export { ConflictError } from './conflict';
export { lastCommit, undoLastCommit, type LastSave } from './undo';
