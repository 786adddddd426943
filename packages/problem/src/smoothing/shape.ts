// Where the items of one kind fall along the smoothed attributes. As in a simulated delivery, an item is a past one with
// its effects exchanged, but here the chances are worked out and not drawn, so that no cell is lucky.
import { sum, sumOf } from "@ibd/common";
import { NO_LEVEL } from "../cells/positions.ts";
import { type PoolKey, poolCountOf } from "../cost/pools.ts";
import type { Factor, Past, Traits } from "../outcome-model.ts";
import { weightsFor } from "../outcomes/traits.ts";
import { type Axis, addChances } from "./axes.ts";
import { bumpsOf } from "./mixture.ts";

export interface Learnt {
  past: Past[];
  /** By past item: that of its bank. */
  weights: number[];
  /** Those whose effects are exchanged. The effects of batches and sets stay in the residuals, since new ones vary as much. */
  factors: Factor[];
  axes: Axis[];
  traits?: Traits;
}

/**
 * By factor, level and draw, each about the mean of the items that have a value, since a draw cannot tell that mean from a
 * shift of every level. A last entry is for the level −1.
 */
function centredEffects({ effects, values }: Axis, factors: Factor[]): Float64Array[][] {
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  return factors.map(({ size, levels }, factor) => {
    const shares = new Float64Array(size);
    for (const row of rows) if (levels[row] >= 0) shares[levels[row]] += 1 / rows.length;
    const centres = effects.map((draw) => sumOf(shares, (share, level) => share * draw.levels[factor][level]));
    return Array.from({ length: size + 1 }, (_, level) =>
      Float64Array.from(effects, (draw, place) => (draw.levels[factor][level] ?? 0) - centres[place]),
    );
  });
}

/** What some levels add together, and how unsure that is. */
function shiftOf(effects: Float64Array[][], levels: number[]): { mean: number; variance: number } {
  const own = effects.map((byLevel, factor) => byLevel[levels[factor]]);
  if (own.length === 0) return { mean: 0, variance: 0 };
  const draws = new Float64Array(own[0].length);
  for (const one of own) for (let draw = 0; draw < draws.length; draw++) draws[draw] += one[draw];
  const mean = draws.reduce((total, draw) => total + draw) / draws.length;
  return { mean, variance: draws.reduce((total, draw) => total + (draw - mean) ** 2, 0) / draws.length };
}

/**
 * Makes the function that gives, for a level of each factor, the chance of each combination of the pools of the axes.
 * `keys` has those pools by axis, and the first axis runs fastest.
 */
export function shapeOf(learnt: Learnt, keys: PoolKey[]): (levels: number[]) => Float64Array {
  const { past, weights, factors, axes, traits } = learnt;
  const effects = axes.map((axis) => centredEffects(axis, factors));
  const means = effects.map((own) => own.map((byLevel) => byLevel.map((draws) => sum(draws) / draws.length)));
  const bumps = bumpsOf(
    past.map(({ profile }, item) => {
      const values = axes.map(
        (axis, place) =>
          axis.values[item] - sumOf(factors, ({ levels }, factor) => means[place][factor].at(levels[item]) ?? 0),
      );
      const held = axes.map(({ attribute }, place) =>
        Number.isNaN(values[place]) ? profile.positions[attribute.index] : undefined,
      );
      const kind = traits?.kinds[item] ?? 0;
      return { family: `${kind} ${held}`, values, weight: weights[item], kind, held };
    }),
  );
  const chances = keys.map((key) => new Float64Array(poolCountOf(key)));
  const poolCount = chances.reduce((count, { length }) => count * length, 1);

  return (levels) => {
    const shifts = effects.map((own) => shiftOf(own, levels));
    const suits = traits ? weightsFor(traits, levels) : [1];
    const total = sumOf(bumps, ({ share, example }) => share * suits[example.kind]);
    const shape = new Float64Array(poolCount);
    for (const bump of total > 0 ? bumps : []) {
      const { held, kind } = bump.example;
      for (let place = 0; place < axes.length; place++) {
        const position = held[place];
        const { pools } = keys[place];
        const { mean, variance } = shifts[place];
        chances[place].fill(0);
        if (position === undefined)
          addChances(axes[place], bump.means[place] + mean, bump.variances[place] + variance, pools, chances[place]);
        else if (position !== NO_LEVEL) chances[place][pools?.[position] ?? position] = 1;
      }
      addProducts(chances, axes.length - 1, (bump.share * suits[kind]) / total, shape, 0);
    }
    return shape;
  };
}

/** Adds `scale` times each product of one chance from every axis up to `last`. `row` numbers the pools of the later axes. */
function addProducts(chances: Float64Array[], last: number, scale: number, shape: Float64Array, row: number): void {
  const own = chances[last];
  const start = row * own.length;
  if (last === 0) for (let pool = 0; pool < own.length; pool++) shape[start + pool] += scale * own[pool];
  else
    for (let pool = 0; pool < own.length; pool++)
      if (own[pool] > 0) addProducts(chances, last - 1, scale * own[pool], shape, start + pool);
}
