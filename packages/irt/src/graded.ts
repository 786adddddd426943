// The graded response model: the chance of k points or more is a logistic curve at the k-th threshold.
import type { Family } from "./family.ts";
import { logistic, logisticNormalMean } from "./normal-mean.ts";

export const graded: Family = {
  isOrdered: true,
  chances({ slope, location, steps }, theta) {
    const atLeast = [1, ...steps.map((step) => logistic(slope * (theta - location - step)))];
    return atLeast.map((chance, score) => chance - (atLeast[score + 1] ?? 0));
  },
  expectedScore: ({ slope, location, steps }, theta) =>
    steps.reduce((sum, step) => sum + logistic(slope * (theta - location - step)), 0),
  information({ slope, location, steps }, theta) {
    if (slope === 0) return 0;
    let sum = 0;
    for (let score = 0; score <= steps.length; score++) {
      const [low, high] = [steps[score - 1] ?? -Infinity, steps[score] ?? Infinity];
      const [reach, pass] = [slope * (theta - location - low), slope * (theta - location - high)];
      // The difference of two curves, as a product, keeps its digits where both are near 1.
      const chance = logistic(reach) * logistic(-pass) * -Math.expm1(slope * (low - high));
      sum += chance * (logistic(-reach) - logistic(pass)) ** 2;
    }
    return slope * (slope * sum);
  },
  meanScore: ({ slope, location, steps }) =>
    steps.reduce((sum, step) => sum + logisticNormalMean(slope, location + step), 0),
};
