import { TickerlensError } from '../../common/errors';
import type { Bytes } from '../../storage/directory';
import { MAX_READ_BYTES } from './limits';

/**
 * The files that a program may reach. Evaluation cannot wait, so every call is synchronous.
 * A path outside what was granted, or a failure of the disk, throws a TickerlensError that says why.
 */
export interface FileAccess {
  /** Undefined when there is no such file. A range past the end gives the bytes that there are. The caller owns their buffer. */
  read(path: string, start?: number, end?: number): Bytes | undefined;
  /** In bytes; undefined when there is no such file. */
  size(path: string): number | undefined;
  /** Creates or replaces a file. */
  write(path: string, bytes: Bytes): void;
  /** Creates or extends a file. */
  append(path: string, bytes: Bytes): void;
  /** Runs a shell command on `input` and gives what it printed. Present only where the user allowed commands. */
  filter?(command: string, input: string): string;
}

function refuse(path: string): never {
  throw new TickerlensError('read-only', `Cannot reach "${path}": this session has no file access.`);
}

export const NO_FILES: FileAccess = { read: refuse, size: refuse, write: refuse, append: refuse };

export function checkReadSize(path: string, byteCount: number): void {
  if (byteCount <= MAX_READ_BYTES) return;
  throw new TickerlensError('limit', `Cannot read "${path}" at once: the limit is ${MAX_READ_BYTES / 2 ** 20} MB.`);
}

/** Grants `files` for as long as `work` runs, so that other users of the session get none. */
export function withFiles<Result>(session: { files: FileAccess }, files: FileAccess, work: () => Result): Result {
  const outer = session.files;
  session.files = files;
  try {
    return work();
  } finally {
    session.files = outer;
  }
}
