// Some points -> a smooth density, as a few normal bumps with the points' own mean and variance. It is a kernel estimate
// with corrected variance, since a wider one would make the tails, which blueprints favour, look cheap.
import { remembered, sumOf } from "@ibd/common";

export interface Point {
  /** Points of different families never share a bump. */
  family: string;
  /** By axis. NaN for all the points of a family, or for none. */
  values: number[];
  weight: number;
}

export interface Bump<Source> {
  /** One of its points. */
  example: Source;
  /** Of all the weight. */
  share: number;
  means: number[];
  variances: number[];
}

/** Neighbours are merged into about this many bumps, so that the work for a cell does not grow with the bank. */
const BUMPS = 64;
/** Times Scott's rule. On simulated banks 1 to 1.5 did best: less leaves luck in, and more blurs two humps into one. */
const WIDENING = 1.5;

interface Moments {
  mean: number;
  variance: number;
}

function weightOf(points: Point[]): number {
  return sumOf(points, ({ weight }) => weight);
}

function momentsOf(points: Point[], axis: number): Moments {
  const total = weightOf(points);
  const mean = sumOf(points, ({ values, weight }) => weight * values[axis]) / total;
  return { mean, variance: sumOf(points, ({ values, weight }) => weight * (values[axis] - mean) ** 2) / total };
}

/** Cuts the points at their mean, along the axis on which they spread most, until no part weighs more than `most`. */
function partsOf<Source extends Point>(points: Source[], overall: Moments[], most: number): Source[][] {
  if (weightOf(points) <= most) return [points];
  const moments = overall.map((_, axis) => momentsOf(points, axis));
  const spreads = moments.map(({ variance }, axis) => variance / overall[axis].variance || 0);
  const axis = spreads.indexOf(Math.max(...spreads));
  const halves = [true, false].map((side) => points.filter(({ values }) => values[axis] < moments[axis].mean === side));
  return halves.some(({ length }) => length === 0) ? [points] : halves.flatMap((half) => partsOf(half, overall, most));
}

export function bumpsOf<Source extends Point>(points: Source[]): Bump<Source>[] {
  const total = weightOf(points);
  const overall = points[0].values.map((_, axis) =>
    momentsOf(
      points.filter(({ values }) => !Number.isNaN(values[axis])),
      axis,
    ),
  );
  // Unequal weights make a sample count for less.
  const size = 1 / sumOf(points, ({ weight }) => (weight / total) ** 2);
  const width = WIDENING * size ** (-1 / (overall.length + 4));
  const kept = 1 / (1 + width ** 2);
  const families = new Map<string, Source[]>();
  for (const point of points) remembered(families, point.family, (): Source[] => []).push(point);
  return [...families.values()]
    .flatMap((family) => partsOf(family, overall, total / BUMPS))
    .map((part) => {
      const own = overall.map((_, axis) => momentsOf(part, axis));
      return {
        example: part[0],
        share: weightOf(part) / total,
        means: overall.map(({ mean }, axis) => mean + Math.sqrt(kept) * (own[axis].mean - mean)),
        variances: overall.map(({ variance }, axis) => kept * own[axis].variance + (1 - kept) * variance),
      };
    });
}

/** Beyond this many standard deviations, a tail is smaller than the error of the formula below. */
const END_OF_TAIL = 6;

/** The standard normal distribution function, to 7 decimals (Abramowitz and Stegun, 26.2.17). */
export function normalBelow(score: number): number {
  if (Math.abs(score) > END_OF_TAIL) return score > 0 ? 1 : 0;
  const t = 1 / (1 + 0.2316419 * Math.abs(score));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-score * score) / 2)) / Math.sqrt(2 * Math.PI);
  return score > 0 ? 1 - tail : tail;
}
