/** Characters of a pattern, and states once its {counts} are written out. */
export const MAX_PATTERN_SIZE = 20_000;
export const MAX_PATTERN_REPEAT = 1000;
export const MAX_PATTERN_NESTING = 200;
