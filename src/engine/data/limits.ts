/** One feed file in the Data tab. Its text must fit in one string. */
export const MAX_FEED_FILE_BYTES = 500 << 20;

/** Rows shown of a file before it is loaded. */
export const PREVIEW_ROWS = 100;

/** Rejected rows shown after a load. The reject file has them all. */
export const MAX_REJECTS_SHOWN = 1000;
