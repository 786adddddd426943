/** The most cells that a table may have. Each cell takes several numbers, so a larger table risks running out of memory. */
export const MAX_CELLS = 4_000_000;

/** The most rows that the `per` lines of one form may make, and those of all forms together. */
export const MAX_FORM_ROWS = 20_000;
export const MAX_SPEC_ROWS = 200_000;

/** The most rows that one `share of` line may make with `per`. Every item counts in each of them. */
export const MAX_SHARE_ROWS = 500;

/** The most cells in the table of stimuli. Each is looked at one by one. */
export const MAX_STIMULUS_CELLS = 100_000;

/** The most item costs to keep: the item cells, times the classes of stimuli under which their costs differ. */
export const MAX_ITEM_COSTS = 20_000_000;

/** The most rows that the `per` lines under `blueprint` may make. `per cell` makes one for each cell. */
export const MAX_BLUEPRINT_ROWS = 100_000;

/** The most cells with `reuse` above 1, where each has a row and columns of its own. */
export const MAX_REUSE_CELLS = 100_000;

/** The most stock items and stimuli, times the copies of all forms. Each pair is a choice. */
export const MAX_STOCK_CHOICES = 5_000_000;

/** The most kinds of item and stimulus that an order chooses among. Every trial draws some of each. */
export const MAX_LOTS = 1000;

/** A sum this small beside what was added is zero but for rounding, as in 0.1 × 3 − 0.3. */
export const CANCELLATION = 1e-12;

/** The fewest items, or stimuli, that `smooth` works from. Fewer hardly show even how widely they spread. */
export const LEAST_TO_SMOOTH = 10;
