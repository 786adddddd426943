// The smoothed attributes as the model of outcomes sees them: a number for each past item, and draws of its effects.
import { remembered, seededRandom } from "@ibd/common";
import type { ResponseModel } from "@ibd/irt";
import type { Dimension } from "@ibd/language";
import { NO_LEVEL, valueAt } from "../cells/positions.ts";
import type { Effects, Factor, Outcomes, Past } from "../outcome-model.ts";
import { drawEffects } from "../outcomes/effects.ts";
import { normalBelow } from "./mixture.ts";

export type Intervals = Extract<Dimension, { kind: "intervals" }>;

export interface Axis {
  attribute: Intervals;
  /** On the scale of `values`. */
  edges: number[];
  /** By past item. NaN for one that stays in its interval, as the slope of a Rasch item does. */
  values: Float64Array;
  effects: Effects[];
  /** The ends of the table that nothing is taken to pass. What would spill over one is folded back. */
  walls: number[];
}

const SEED = 1;
/** Keeps a bump from having no width at all, where the effects explain everything. */
const LEAST_DEVIATION = 1e-9;

/** The axis of a or b. Nothing for another attribute. */
export function parameterAxis(attribute: Intervals, outcomes: Outcomes, response: ResponseModel): Axis | undefined {
  const parameter = outcomes.parameters.find(({ name }) => response[name]?.index === attribute.index);
  if (!parameter) return undefined;
  const { name, values, effects } = parameter;
  const edges = attribute.edges.map((edge) => (name === "a" ? Math.log(Math.max(0, edge)) : edge));
  return { attribute, edges, values, effects, walls: [] };
}

/**
 * Any other attribute gets effects in the same way. Its values count at their midpoints, since round numbers such as
 * 60 seconds heap up on the edges, and half of each heap would slip into the interval below.
 */
export function otherAxis(attribute: Intervals, past: Past[], factors: Factor[]): Axis {
  const { index, edges } = attribute;
  const seen = new Map<string | undefined, Set<number>>();
  const all = past.map(({ profile: { positions, values, own } }) => {
    const value = positions[index] === NO_LEVEL ? values[index] : valueAt(attribute, positions[index]);
    remembered(seen, own?.model, () => new Set<number>()).add(values[index]);
    return value;
  });
  const values = Float64Array.from(all, (value, item) =>
    seen.get(past[item].profile.own?.model)?.size === 1 ? Number.NaN : value,
  );
  const [low, high] = [edges[0], edges[edges.length - 1]];
  const walls = [
    ...(all.some((value) => value < low) ? [] : [low]),
    ...(all.some((value) => value > high) ? [] : [high]),
  ];
  return { attribute, edges, values, effects: drawEffects(values, factors, seededRandom(SEED)), walls };
}

/** Adds the chance of each interval under a normal bump to that of its pool. */
export function addChances(
  { edges, walls }: Axis,
  mean: number,
  variance: number,
  pools: number[] | undefined,
  chances: Float64Array,
): void {
  const deviation = Math.max(LEAST_DEVIATION, Math.sqrt(variance));
  for (let image = 0; image <= walls.length; image++) {
    const centre = image === 0 ? mean : 2 * walls[image - 1] - mean;
    let below = normalBelow((edges[0] - centre) / deviation);
    for (let position = 0; position < edges.length - 1; position++) {
      const next = normalBelow((edges[position + 1] - centre) / deviation);
      chances[pools?.[position] ?? position] += Math.max(0, next - below);
      below = next;
    }
  }
}
