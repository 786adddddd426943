// How near counts as equal.

/** A capacity comes from the simplex method, whose answers are only this exact. */
export const ROUNDED_MULTIPLE = 1e-7;

/** A share of a number of trials, or a total over the lots, may be off by this much for rounding alone. */
export const ROUNDED_TOTAL = 1e-9;
