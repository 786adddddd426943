// How much each level of some factors moves a number, and how unsure that is. The effects of a factor are taken to be
// normal about 0 with a spread of their own, so those that rest on few items shrink most. They are drawn by Gibbs sampling
// (Gelman and Hill, Data Analysis Using Regression and Multilevel/Hierarchical Models, chapter 18).
import { normal, type Random, sumOf } from "@ibd/common";
import type { Effects, Factor } from "../outcome-model.ts";

/** The sweeps that are passed over at first, the draws that are kept, and the sweeps from one to the next. */
const SWEEPS = { first: 40, kept: 100, between: 2 };
/** A large bank leaves little unsure, so fewer draws are kept once they would go through more values than this. */
const MOST_VALUES_SWEPT = 20_000_000;
const LEAST_KEPT = 5;
/**
 * Before any data, a factor's spread is about as likely to have one size as another, unless that is well below this share
 * of the number's own. At 0 the sampler would stick.
 */
const GUESSED_SPREAD = 0.04;
/** That would leave the spread of two or three levels without bounds, so it gets at least so many degrees of freedom. */
const LEAST_DEGREES = 3;

/** Observations whose value is NaN take no part. */
export function drawEffects(values: Float64Array, factors: Factor[], random: Random): Effects[] {
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  const mean = sumOf(rows, (row) => values[row]) / rows.length;
  const residuals = Float64Array.from(rows, (row) => values[row] - mean);
  const variance = sumOf(residuals, (residual) => residual ** 2) / (rows.length - 1);
  const effects = factors.map(({ size }) => new Float64Array(size));
  // Numbers that differ only by rounding, as the slopes of Rasch items, have nothing to explain.
  if (!(variance > 1e-12)) return [{ levels: effects, spreads: factors.map(() => 0) }];

  const guess = GUESSED_SPREAD ** 2 * variance;
  const levels = factors.map((factor) => Int32Array.from(rows, (row) => factor.levels[row]));
  // Starting wide lets a strong effect show at once, and a weak one shrinks in a few sweeps.
  const spreads = factors.map(() => variance);
  let noise = variance;
  const sweep = (): void => {
    for (const [place, own] of effects.entries()) {
      redraw(own, levels[place], residuals, noise, spreads[place], random);
      spreads[place] =
        (guess + sumOf(own, (effect) => effect ** 2)) / chiSquared(Math.max(LEAST_DEGREES, own.length - 1), random);
    }
    // Plain loops, since an editor waits for smoothed costs.
    let [total, squares] = [0, 0];
    for (let row = 0; row < rows.length; row++) total += residuals[row];
    const shift = total / rows.length + Math.sqrt(noise / rows.length) * normal(random);
    for (let row = 0; row < rows.length; row++) {
      residuals[row] -= shift;
      squares += residuals[row] ** 2;
    }
    noise = (guess + squares) / chiSquared(1 + rows.length, random);
  };
  for (let left = SWEEPS.first; left > 0; left--) sweep();
  const affordable = MOST_VALUES_SWEPT / (SWEEPS.between * rows.length * (factors.length + 2));
  return Array.from({ length: Math.max(LEAST_KEPT, Math.min(SWEEPS.kept, Math.floor(affordable))) }, () => {
    for (let left = SWEEPS.between; left > 0; left--) sweep();
    return { levels: effects.map((own) => own.slice()), spreads: spreads.map(Math.sqrt) };
  });
}

/** Draws the effects of one factor given all else, and keeps the residuals current. Both spreads are variances. */
function redraw(
  effects: Float64Array,
  levels: Int32Array,
  residuals: Float64Array,
  noise: number,
  spread: number,
  random: Random,
): void {
  const [totals, counts] = [new Float64Array(effects.length), new Int32Array(effects.length)];
  for (let row = 0; row < levels.length; row++) {
    if (levels[row] < 0) continue;
    totals[levels[row]] += residuals[row];
    counts[levels[row]]++;
  }
  const changes = effects.map((effect, level) => {
    const precision = counts[level] / noise + 1 / spread;
    const centre = (totals[level] + counts[level] * effect) / noise / precision;
    return centre + normal(random) / Math.sqrt(precision) - effect;
  });
  for (const [level, change] of changes.entries()) effects[level] += change;
  for (let row = 0; row < levels.length; row++) if (levels[row] >= 0) residuals[row] -= changes[levels[row]];
}

/** From this many degrees of freedom, Wilson and Hilferty's cube is as good as adding up squares. */
const MANY_DEGREES = 30;

function chiSquared(degrees: number, random: Random): number {
  if (degrees < MANY_DEGREES) return sumOf(Array(degrees).keys(), () => normal(random) ** 2);
  const variance = 2 / (9 * degrees);
  return degrees * (1 - variance + Math.sqrt(variance) * normal(random)) ** 3;
}
