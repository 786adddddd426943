/** The most cells that a table may have. Each cell takes several numbers, so a larger table risks running out of memory. */
export const MAX_CELLS = 4_000_000;
