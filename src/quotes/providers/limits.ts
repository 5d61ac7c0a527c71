/** A request is given up after this long without a byte. */
export const DEFAULT_TIMEOUT_SECONDS = 15;
/** However steadily it trickles, a reply may take no more than this many time-outs. */
export const TIMEOUTS_PER_REPLY = 20;

export const DEFAULT_RETRIES = 3;
/** The wait before the first retry. It doubles for each further one. */
export const FIRST_BACKOFF_MILLISECONDS = 500;

/** When a service or its allowance asks for a longer wait, the update ends instead. */
export const MAX_WAIT_MILLISECONDS = 120_000;

export const MAX_REPLY_BYTES = 64 * 2 ** 20;

/** Requests for one history. */
export const MAX_PAGES = 20;

/** More weekdays in a row without a bhavcopy are a fault, not holidays. */
export const MAX_HOLIDAY_RUN = 5;
