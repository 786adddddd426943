// Sizes beyond which a spec is surely a slip, and would exhaust the stack or the memory.

/** Brackets and `not`s inside one another in a filter. */
export const MOST_FILTER_DEPTH = 100;

/** Intervals of one attribute. */
export const MOST_INTERVALS = 10_000;

/** Characters of a spec's text, and bytes of its file. */
export const MOST_SPEC_SIZE = 1_000_000;

export const MOST_ATTRIBUTES = 100;

/** Levels of one attribute. */
export const MOST_LEVELS = 10_000;

/** A column of the stock with more different numbers than this holds measurements, and not codes that can be listed. */
export const MOST_NUMERIC_LEVELS = 20;

export const MOST_FORMS = 500;

/** Requirements of one form, with those that it inherits. */
export const MOST_FORM_LINES = 1000;

/** Of one panel: its copies, its stages, the modules of one stage, and its routes. Each copy is evaluated exactly. */
export const MOST_PANEL_COPIES = 200;
export const MOST_STAGES = 6;
export const MOST_STAGE_MODULES = 9;
export const MOST_ROUTES = 100;

/** Sets in one form. */
export const MOST_SETS = 100;

/** Copies of all forms together. A result lists each one. */
export const MOST_COPIES = 10_000;

/** Choices that a hint lists before it counts the rest. */
export const MOST_CHOICES_LISTED = 12;

/** Characters of the author's text that a message repeats. */
export const MOST_QUOTED_CHARACTERS = 80;

/** `spare`, as a multiple of what the forms need. */
export const MOST_SPARE = 10;

/** The most items in a set that no line limits. A model needs some limit, to keep items out of an unused set. */
export const MOST_SET_ITEMS = 1000;

/** The significant digits of a standard error that survive the way to information and back. */
export const ROUND_TRIP_DIGITS = 14;
