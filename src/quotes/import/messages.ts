const LONGEST_QUOTE = 40;

/** A cell as a message shows it: short, and without characters that a terminal would obey. */
export function quoteCell(cell: string): string {
  if (cell === '') return 'an empty cell';
  const shown = cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}
