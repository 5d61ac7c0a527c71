/** Characters of one request read from standard input or a connection. */
export const MAX_REQUEST_LENGTH = 50_000_000;

/** Files read with `??` from one another. */
export const MAX_INCLUDE_DEPTH = 32;

/** Characters that may wait for a client of the listener, in either direction, before it is dropped. */
export const MAX_BACKLOG = 250_000_000;

/** Lines that the Console shows. Older ones leave as new ones come. */
export const MAX_CONSOLE_LINES = 500_000;
/** What one request may print to the Console. */
export const MAX_CONSOLE_CHARACTERS = 64_000_000;

/** Of a result that the Console shows as a grid or chart. */
export const MAX_RESULT_ROWS = 200_000;
export const MAX_RESULT_COLUMNS = 40;

/** Files, other than MetaStock's own, and levels of subfolders that a program in the page sees in one open folder. */
export const MAX_VISIBLE_FILES = 5000;
export const MAX_VISIBLE_DEPTH = 3;
