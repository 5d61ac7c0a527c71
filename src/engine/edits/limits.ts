/** Edits of one security that Undo can take back. */
export const MAX_UNDO_STEPS = 100;
/** Securities whose edits Undo remembers: those edited last. */
export const MAX_UNDO_SECURITIES = 10;
/** Enough for the longest history with every field. */
export const MAX_PASTE_CHARACTERS = 16 * 2 ** 20;
export const MAX_PASTE_LINES = 100_000;
