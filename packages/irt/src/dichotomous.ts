// The logistic model, with up to four parameters (Barton and Lord, 1981).
import type { Family } from "./family.ts";
import { logistic, logisticNormalMean } from "./normal-mean.ts";

export const dichotomous: Family = {
  chances(curve, theta) {
    const right = dichotomous.expectedScore(curve, theta);
    return [1 - right, right];
  },
  expectedScore: ({ slope, location, floor, ceiling }, theta) =>
    floor + (ceiling - floor) * logistic(slope * (theta - location)),
  information({ slope, location, floor, ceiling }, theta) {
    const logit = slope * (theta - location);
    // Each tail is worked out on its own, since 1 − P loses every digit far above b.
    const knows = logistic(logit);
    const misses = logistic(-logit);
    const range = ceiling - floor;
    // A curve that all but never rises would overflow the division below.
    if (knows === 0 || misses === 0 || Math.abs(range) < Number.EPSILON) return 0;
    // P′² ÷ (P × (1 − P)). The last factor is 1 unless there is a ceiling.
    const belowCeiling = (range * misses) / (1 - ceiling + range * misses);
    return slope * slope * range * misses * knows * (knows / (floor + range * knows)) * belowCeiling;
  },
  meanScore: ({ slope, location }) => logisticNormalMean(slope, location),
};
