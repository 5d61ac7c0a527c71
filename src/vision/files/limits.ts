/** Of one read by a program, which becomes one String. Channels read a larger file in parts. */
export const MAX_READ_BYTES = 256 * 1024 * 1024;
/** Of what a `filterOutputOf:` command prints. */
export const MAX_FILTER_OUTPUT_BYTES = 256 * 1024 * 1024;
