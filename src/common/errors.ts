/** What went wrong, for programs. People read the message. */
export type ErrorCode =
  | 'usage'
  | 'not-found'
  | 'invalid'
  | 'ambiguous'
  | 'limit'
  | 'conflict'
  | 'read-only'
  | 'storage'
  | 'version'
  | 'network'
  | 'cancelled';

/** A failure that the user can act on. Its message names the file, the place and the remedy. */
export class TickerlensError extends Error {
  override readonly name: string = 'TickerlensError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function hasCode(error: unknown, code: ErrorCode): error is TickerlensError {
  return error instanceof TickerlensError && error.code === code;
}
