import { messageOf, TickerlensError, type ErrorCode } from '../../common/errors';

const CAUSES: Record<string, [ErrorCode, string]> = {
  ENOENT: ['not-found', 'there is no such file or folder'],
  ENOTDIR: ['not-found', 'it is not a folder'],
  EISDIR: ['invalid', 'it is a folder'],
  EEXIST: ['invalid', 'a file is in the way'],
  EACCES: ['storage', 'permission is denied'],
  EPERM: ['storage', 'permission is denied, or another program has it open'],
  EBUSY: ['storage', 'another program has it open'],
  EROFS: ['read-only', 'the disk is read-only'],
  ENOSPC: ['storage', 'the disk is full'],
  EDQUOT: ['storage', 'the disk quota is used up'],
};

export const systemCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Puts a file system failure in the user's words. */
export function fileError(action: string, path: string, error: unknown): TickerlensError {
  if (error instanceof TickerlensError) return error;
  const [code, cause] = CAUSES[systemCode(error)] ?? ['storage', messageOf(error)];
  return new TickerlensError(code, `Cannot ${action} ${path}: ${cause}.`, { cause: error });
}

export function attempt<Result>(action: string, path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw fileError(action, path, error);
  }
}
