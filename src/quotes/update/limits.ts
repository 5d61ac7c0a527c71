export const DEFAULT_CONCURRENCY = 4;
export const MAX_CONCURRENCY = 32;

/** The latest stored bars are always fetched again, since services correct them. */
export const REFRESHED_BARS = 2;
/** When those disagree, this many earlier ones decide between a correction and a changed scale. */
export const ANCHOR_BARS = 8;

/** After this many symbols in a row have failed despite retries, the service is taken to be down. */
export const MAX_FAILURES_IN_A_ROW = 10;

/** A service with one file a day is searched this far back, unless a security is chosen by name or given a start date. */
export const MAX_DAILY_FILE_DAYS = 366;

/** Whole histories that wait for the save. Beyond this many bars, an update saves on the way. */
export const MAX_UNSAVED_BARS = 8_000_000;
