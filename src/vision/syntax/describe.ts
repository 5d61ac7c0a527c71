import type { Diagnostic, Place } from './diagnostic';

const CONTEXT_LENGTH = 60;

/** The line of a place with a mark beneath it. Of a long line, only the surroundings. */
function excerptOf({ source, start, end, column }: Place): string[] {
  const before = source.slice(start - Math.min(column - 1, CONTEXT_LENGTH), start);
  const after = source.slice(start, start + CONTEXT_LENGTH).split(/\r?\n/)[0];
  const mark = '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
  return [before + after, before.replace(/[^\t]/g, ' ') + mark];
}

/** The likely remedy, if one is known. */
export function adviceFor({ hint, suggestion }: Diagnostic): string | undefined {
  return hint ?? (suggestion && `Did you mean ${suggestion}?`);
}

/** A diagnostic as a terminal shows it. The first line is in the form that scripts for batchvision look for. */
export function describeDiagnostic(diagnostic: Diagnostic): string {
  const { kind, message, place } = diagnostic;
  const heading = kind === 'syntax' ? `Syntax Error: ${message}` : message;
  const where = place ? [`at line ${place.line}, column ${place.column}:`, ...excerptOf(place)] : [];
  const details = [...where, adviceFor(diagnostic)].filter(Boolean).map((line) => `    ${line}\n`);
  return `>>> ${heading} <<<\n${details.join('')}`;
}
