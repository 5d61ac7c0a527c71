import type { FileProblem } from './types';

const LONGEST_QUOTE = 40;

/** A cell as a message shows it: short, and without characters that a terminal would obey. */
export function quoteCell(cell: string): string {
  if (cell === '') return 'an empty cell';
  const shown = cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}

/** Why a file was not read, with its name once. */
export function describeProblem(name: string, { message }: FileProblem): string {
  return message.includes(name) ? message : `${name}: ${message}`;
}
