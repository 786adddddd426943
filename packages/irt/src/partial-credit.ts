// The generalised partial credit model: the odds of k points against k − 1 are exp(slope × (θ − the k-th threshold)).
import type { Curve, Family } from "./family.ts";
import { normalMean } from "./normal-mean.ts";

/** By score. The largest exponent is taken off first, so that none overflows. */
function chances({ slope, location, steps }: Curve, theta: number): number[] {
  const sums = [0];
  for (const step of steps) sums.push(sums[sums.length - 1] + (theta - location - step));
  const top = slope < 0 ? Math.min(...sums) : Math.max(...sums);
  const weights = sums.map((sum) => Math.exp(slope * (sum - top)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function meanOf(byScore: number[]): number {
  return byScore.reduce((sum, chance, score) => sum + chance * score, 0);
}

/** Where two scores are equally likely: the mean of the thresholds between them. */
function crossings({ location, steps }: Curve): number[] {
  return steps.flatMap((_, first) => {
    let sum = 0;
    return steps.slice(first).map((step, index) => {
      sum += step;
      return location + sum / (index + 1);
    });
  });
}

export const partialCredit: Family = {
  chances,
  expectedScore: (curve, theta) => meanOf(chances(curve, theta)),
  information(curve, theta) {
    const byScore = chances(curve, theta);
    const mean = meanOf(byScore);
    return curve.slope * (curve.slope * byScore.reduce((sum, chance, score) => sum + chance * (score - mean) ** 2, 0));
  },
  // With thresholds in reverse order, all the points come at once, on a curve that many times as steep.
  meanScore: (curve) =>
    normalMean((theta) => meanOf(chances(curve, theta)), Math.abs(curve.slope) * curve.steps.length, crossings(curve)),
};
