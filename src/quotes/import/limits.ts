/** Rows of one import. Each takes about 60 bytes until it is saved. */
export const MAX_IMPORT_ROWS = 20_000_000;

/** Different symbols in one import: as many as a folder has file numbers. */
export const MAX_IMPORT_SYMBOLS = 65_535;

/** Rejected rows that are listed with their reasons. The rest are counted. */
export const MAX_LISTED_REJECTS = 1000;

/** Spellings of dates in one file, beyond which the column cannot be a date's. A century has 36,525 days. */
export const MAX_DISTINCT_DATES = 200_000;
