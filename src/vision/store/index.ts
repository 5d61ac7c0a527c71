// Saving and restoring a session's objects, for the layers above.
export { Baseline } from './baseline';
export { Kinds } from './kinds';
export { kind, type Kind } from './parts';
export { restoreSnapshot } from './restore';
export { saveSnapshot, type SnapshotPieces } from './save';
export { expectA, expectNumber, isColumn, type Stored } from './stored';
