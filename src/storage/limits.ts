const MEGABYTE = 2 ** 20;

/** Files in one zip. */
export const MAX_ZIP_ENTRIES = 200_000;
/** One file of a zip, unpacked. */
export const MAX_ZIP_ENTRY_BYTES = 1024 * MEGABYTE;
/** All the files of a zip, unpacked. */
export const MAX_ZIP_BYTES = 8192 * MEGABYTE;
