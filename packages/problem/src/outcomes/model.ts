// The model of outcomes. The logarithm of a, and b, are each a sum of effects and a residual: one effect for each chosen
// attribute, one for an item's batch and one for its set. A new item is a past one with its effects exchanged.
import { remembered, seededRandom } from "@ibd/common";
import { itemModelOf, type Profile, type ResponseModel } from "@ibd/irt";
import type { Attribute, Dimension, Spec } from "@ibd/language";
import { isAbsent } from "@ibd/sheets";
import { sizeOf } from "../cells/positions.ts";
import type { Factor, History, Outcomes, Parameter } from "../outcome-model.ts";
import { drawEffects } from "./effects.ts";
import { isAmong } from "./history.ts";
import { linkTraits } from "./traits.ts";

/** The places of the last three factors, counted from the end of the chosen ones. */
export const FURTHER = { isInSet: 0, batch: 1, set: 2 };

/** Two batches say next to nothing of how far the next may differ. */
export const LEAST_BATCHES = 3;
/** The drift of a smaller batch cannot be told from the luck of its items. */
export const LEAST_IN_BATCH = 3;

const SEED = 1;

export function learnOutcomes(spec: Spec, response: ResponseModel, history: History, chosen: Dimension[]): Outcomes {
  const { items, stimuli } = history;
  const batchCount = tellingBatches(history) >= LEAST_BATCHES ? (history.batches?.length ?? 0) : 0;
  const factorOf = (size: number, levelOf: (item: History["items"][number]) => number): Factor => ({
    size,
    levels: Int32Array.from(items, levelOf),
  });
  const factors = [
    ...chosen.map((attribute) =>
      factorOf(
        sizeOf(attribute),
        ({ profile, stimulus = -1 }) =>
          (attribute.ofStimulus ? stimuli[stimulus]?.profile : profile)?.positions[attribute.index] ?? -1,
      ),
    ),
    factorOf(2, ({ stimulus }) => (stimuli.length > 0 ? Number(stimulus !== undefined) : -1)),
    factorOf(batchCount, ({ batch }) => (batchCount > 0 ? batch : -1)),
    factorOf(stimuli.length, ({ stimulus = -1 }) => stimulus),
  ];
  const models = items.map(({ profile }) => modelKeyOf(response, profile));
  const random = seededRandom(SEED);
  const moving = (["a", "b"] as const).filter((name) => isLeftToChance(response[name], chosen));
  const parameters = moving.map((name) => {
    const values = valuesOf(name, history, response, models);
    return { name, values, effects: drawEffects(values, factors, random) };
  });
  const moved = moving.flatMap((name) => response[name] ?? []);
  const isTrait = (attribute: Attribute): boolean =>
    attribute.kind !== "fixed" && !isAmong(chosen, attribute) && !isAmong(moved, attribute);
  const traitsOf = (attributes: Attribute[], past: History["items"]): string[][] =>
    attributes.filter(isTrait).map(({ index }) => past.map(({ profile }) => `${profile.positions[index]}`));
  const ofStimuli = chosen.map((attribute) => ({
    size: sizeOf(attribute),
    levels: Int32Array.from(stimuli, ({ profile }) => (attribute.ofStimulus ? profile.positions[attribute.index] : -1)),
  }));
  const batches = Array.from({ length: batchCount }, () => ({ items: [] as number[], stimuli: [] as number[] }));
  for (const list of ["items", "stimuli"] as const)
    for (const [place, { batch }] of history[list].entries()) batches[batch]?.[list].push(place);
  return {
    history,
    chosen,
    factors,
    parameters,
    itemTraits: linkTraits(
      [models, ...traitsOf(spec.items.attributes, items)],
      factors.slice(0, chosen.length + 1),
      items.length,
    ),
    stimulusTraits: linkTraits(traitsOf(spec.stimuli?.table.attributes ?? [], stimuli), ofStimuli, stimuli.length),
    batches,
  };
}

/** How many batches can show drift. The items with a blank are no batch. */
export function tellingBatches({ batches = [], items }: History): number {
  const sizes = new Int32Array(batches.length);
  for (const { batch } of items) sizes[batch]++;
  return batches.filter((name, batch) => !isAbsent(name) && sizes[batch] >= LEAST_IN_BATCH).length;
}

/** A parameter with levels can only be taken as it was, like any other attribute. */
function isLeftToChance(attribute: Attribute | undefined, chosen: Dimension[]): boolean {
  return !attribute || (attribute.kind !== "levels" && !isAmong(chosen, attribute));
}

function modelKeyOf(response: ResponseModel, profile: Profile): string {
  const { model, steps } = itemModelOf(response, profile);
  return `${model} ${steps.length}`;
}

/** NaN for an item whose parameter stays as it is: it has none, or all the items of its model have the same. */
function valuesOf(name: Parameter, { items }: History, response: ResponseModel, models: string[]): Float64Array {
  const attribute = response[name];
  const own = items.map(
    ({ profile }) => profile.own?.[name] ?? (attribute ? profile.values[attribute.index] : Number.NaN),
  );
  const seen = new Map<string, Set<number>>();
  for (const [item, value] of own.entries()) remembered(seen, models[item], () => new Set<number>()).add(value);
  return Float64Array.from(own, (value, item) => {
    if (seen.get(models[item])?.size === 1) return Number.NaN;
    return name === "b" ? value : value > 0 ? Math.log(value) : Number.NaN;
  });
}
