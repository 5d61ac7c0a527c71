/** Indicators and expressions on one chart. More would leave their panes no height. */
export const MAX_STUDIES = 8;

/** Securities overlaid on one chart: as many as there are colours to tell them apart. */
export const MAX_COMPARISONS = 10;

/** More than the fullest MetaStock folder holds. It stops the walk of a whole drive dropped by mistake. */
export const MAX_DROPPED_FILES = 150_000;
