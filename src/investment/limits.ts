/** How far down a file its header is looked for, below titles. */
export const MAX_TITLE_LINES = 20;

/** A feed's `masterList` holds the rows of its last load afterwards only up to this many. Hooks always see them all. */
export const MAX_KEPT_ROWS = 100_000;

/** How many rejected rows or new ids the printed report of a load lists. The reject file has every row. */
export const MAX_REPORTED_ROWS = 200;
