/** Characters of one request read from standard input or a connection. */
export const MAX_REQUEST_LENGTH = 50_000_000;

/** Files read with `??` from one another. */
export const MAX_INCLUDE_DEPTH = 32;
