/** Characters of a pattern. */
export const MAX_PATTERN_SIZE = 20_000;

/** Parentheses and repeats inside one another. */
export const MAX_PATTERN_NESTING = 200;
