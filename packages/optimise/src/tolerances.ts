// How far apart numbers may be and still count as equal, in models, searches and explanations.

/** Relative. A search and the checker add the same costs in another order. */
export const COST_AGREEMENT = 1e-9;

/** A bound on a count that is this near a whole number, as 10% of 30 is, stands for that number. */
export const WHOLE_BOUND = 1e-9;

/** A relaxed count this little above a whole number is that number. It is the simplex method's own tolerance. */
export const WHOLE_COUNT = 1e-7;

/** Relative. A value less a bound that equals it must be exactly zero, or it would pass for an entry of a row. */
export const CANCELLED_DIFFERENCE = 1e-13;

/** The same for entries that cancel when they are added up, as those of a unit's items do. */
export const CANCELLED_TOTAL = 1e-11;

/** Reduced costs that differ by less than this share of the least cost are tied. */
export const TIED_COST = 1e-6;

/** Below this, the solver's absolute tolerances would be a real part of a bound. */
export const TINY_BOUND = 1e-3;

/** In notches. A value that division leaves this far below a notch is on it. */
export const ON_NOTCH = 1e-7;

/** Relative. This far above a power of ten, a value is clearly in the next decade, and still short of any notch. */
export const PAST_DECADE = 1e-6;

/** Relative. A value that moves less than this between draws does not vary, and a rate is not rounded down by it. */
export const ROUNDING = 1e-9;

/** In standard deviations. Finer margins would differ less than their estimates do. */
export const DEVIATION_PRECISION = 1e-4;

/** Relative. A plan may pass a budget by this much, which is rounding. The solver's own bounds are no finer. */
export const BUDGET_SLACK = 1e-8;

/** Relative. A goal is asked to improve by at least this, since the solver lets a row miss by a tenth of it. */
export const LEAST_GOAL_STEP = 1e-5;
/** Smaller values of a goal count as this large. */
export const LEAST_GOAL_SIZE = 1e-4;

/** A lower limit that is above an upper one by this share leaves no value that the checker takes as within both. */
export const CONTRADICTION = 1e-5;
