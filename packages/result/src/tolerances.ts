// How far apart numbers in a result may be and still count as equal.

/** The same costs, added in another order, differ by less than this share. */
export const COST_NOISE = 1e-9;

/** 10% of 30 is 3, whatever floating point makes of it. */
export const COUNT_NOISE = 1e-9;

/** Values of a goal that differ by less are the same. An aim that is met exactly leaves a distance of about 1e-15. */
export const GOAL_NOISE = 1e-12;

/** The same items in another order move a share of examinees by less than this. */
export const SHARE_NOISE = 1e-9;
