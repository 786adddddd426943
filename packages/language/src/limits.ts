// Sizes beyond which a spec is surely a slip, and would exhaust the stack or the memory.

/** Brackets and `not`s inside one another in a filter. */
export const MOST_FILTER_DEPTH = 100;

/** Intervals of one attribute. */
export const MOST_INTERVALS = 10_000;

/** Copies of one form. */
export const MOST_COPIES = 100_000;

/** Choices that a hint lists before it counts the rest. */
export const MOST_CHOICES_LISTED = 12;

/** Characters of the author's text that a message repeats. */
export const MOST_QUOTED_CHARACTERS = 80;
