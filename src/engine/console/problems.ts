import { type Diagnostic, findSyntaxError } from '../../vision';
import { adviceFor } from '../../vision/syntax/describe';
import type { Problem, RunProblem } from './types';

const EXCERPT_LENGTH = 60;

/** A diagnostic of a run of `source`. */
export function problemOf(diagnostic: Diagnostic, source: string): RunProblem {
  const { kind, place, selector, suggestion } = diagnostic;
  const message = kind === 'syntax' ? `Syntax error: ${diagnostic.message}` : diagnostic.message;
  const severity = kind === 'warning' ? 'warning' : 'error';
  const problem = { message, severity, advice: adviceFor(diagnostic) } as const;
  if (!place) return problem;
  if (place.source !== source) {
    const lineStart = Math.max(place.start - place.column + 1, place.start - EXCERPT_LENGTH);
    return {
      ...problem,
      where: `in ${place.source
        .slice(lineStart, place.end + EXCERPT_LENGTH)
        .split('\n')[0]
        .trim()}`,
    };
  }
  // The keywords of a longer message have arguments between them, and cannot be replaced in one piece.
  const isOnePiece = source.slice(place.start, place.end) === selector && !/:./.test(suggestion ?? '');
  return { ...problem, from: place.start, to: place.end, replacement: isOnePiece ? suggestion : undefined };
}

/** What is wrong with a program, as far as shows without running it. */
export function syntaxProblemsOf(source: string): Problem[] {
  const diagnostic = findSyntaxError(source);
  if (!diagnostic?.place) return [];
  const { message, hint, place } = diagnostic;
  return [{ from: place.start, to: place.end, message: [message, hint].filter(Boolean).join('. ') }];
}
