import type { ErrorCode } from '../../common/errors';
import type { ExtractRequest } from '../../reports/extracts/request';

/** What a client asks of a session, as plain data. */
export type Call = Task & {
  /** Spelled as `asDate` reads it. */
  readonly date?: string;
  readonly currency?: string;
  /** Milliseconds after which the call is stopped. */
  readonly timeout?: number;
};

export type Task =
  | { readonly kind: 'run' | 'check'; readonly source: string }
  | { readonly kind: 'include' | 'read'; readonly path: string }
  | { readonly kind: 'extract'; readonly request: ExtractRequest };

/** Hears what a call prints, and its warnings, while it runs. */
export type Listener = (stream: 'output' | 'warning', text: string) => void;

export interface Reply {
  readonly value?: unknown;
  /** What ended the call early, worded for a terminal. */
  readonly failure?: { readonly code: ErrorCode; readonly isSyntax?: boolean; readonly text: string };
}

export type Perform = (call: Call, listener: Listener, signal?: AbortSignal) => Promise<Reply>;
