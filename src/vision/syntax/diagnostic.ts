import { TickerlensError } from '../../common/errors';
import type { Span } from './tree';

/** A place in a program. Lines and columns count from 1. */
export interface Place extends Span {
  /** The whole text that the place lies in. For a method, that is the request that defined it. */
  readonly source: string;
  readonly line: number;
  readonly column: number;
}

/** Something wrong with a program. After `selector` and `warning` it goes on; the other kinds end it. */
export interface Diagnostic {
  readonly kind: 'syntax' | 'selector' | 'warning' | 'error' | 'stopped';
  readonly message: string;
  readonly place?: Place;
  /** The message that was not found. */
  readonly selector?: string;
  /** The class of the object that did not answer it, or `NA`. */
  readonly receiver?: string;
  /** The nearest message that the receiver does answer. */
  readonly suggestion?: string;
  /** Advice on a slip that often causes this. */
  readonly hint?: string;
}

export function placeOf(source: string, { start, end }: Span): Place {
  let line = 1;
  let lineStart = 0;
  for (let at = source.indexOf('\n'); at >= 0 && at < start; at = source.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { source, start, end, line, column: start - lineStart + 1 };
}

export class VisionSyntaxError extends TickerlensError {
  readonly diagnostic: Diagnostic & { readonly place: Place };

  constructor(message: string, source: string, span: Span, hint?: string) {
    const place = placeOf(source, span);
    super('invalid', `Syntax error at line ${place.line}, column ${place.column}: ${message}`);
    this.diagnostic = { kind: 'syntax', message, place, hint };
  }
}
