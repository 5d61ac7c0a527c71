/** How many versions of each space are kept. Saving a script or report makes a version too, at almost no cost. */
export const MAX_VERSIONS = 100;

/** How many different states of the data are kept among those versions. Each is a whole file. */
export const MAX_SNAPSHOTS = 10;

/** One script or report definition, in characters. */
export const MAX_DOCUMENT_LENGTH = 1_000_000;
export const MAX_DOCUMENT_NAME_LENGTH = 200;

/** All the scripts and reports of one version, as they are stored. */
export const MAX_DOCUMENTS_BYTES = 64 << 20;

/** The file of one version has room for its note besides, so that data can be saved however many scripts there are. */
export const MAX_VERSION_FILE_BYTES = MAX_DOCUMENTS_BYTES + (1 << 20);
