/** One snapshot. A larger file could be written, but not read back in one piece. */
export const MAX_SNAPSHOT_BYTES = 2_000_000_000;

/** The objects of one snapshot, strings included. A `Map` holds no more. */
export const MAX_SNAPSHOT_OBJECTS = 16_000_000;

/** The characters of all the different texts of one snapshot, which are stored as one. */
export const MAX_SNAPSHOT_TEXT = 500_000_000;
