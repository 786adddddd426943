// The banks of a `frequency` line -> one model of outcomes, in which the attributes that are counted apart are the chosen ones.
import { itemModelOf, type Profile, responseModelOf } from "@ibd/irt";
import type { Cost, Dimension, Spec } from "@ibd/language";
import { sizeOf } from "../cells/positions.ts";
import type { History, Past } from "../outcome-model.ts";
import { FURTHER, learnOutcomes } from "../outcomes/model.ts";
import { type Intervals, otherAxis, parameterAxis } from "./axes.ts";
import type { Learnt } from "./shape.ts";

export interface Question {
  cost: Cost;
  /** In the order of the factors. */
  chosen: Dimension[];
  smoothed: Intervals[];
}

/** Levels that `group` pools have one effect, so each stands at the number of its pool. */
function pooled({ positions }: Profile, { cost, smoothed }: Question): number[] {
  const own = positions.slice();
  for (const { attribute, pools } of cost.groups)
    if (!smoothed.some(({ index }) => index === attribute.index))
      own[attribute.index] = pools[own[attribute.index]] ?? own[attribute.index];
  return own;
}

/** Batches of one name are one batch. */
function merged(histories: History[]): History {
  const batches = [...new Set(histories.flatMap((history) => history.batches ?? [""]))].sort();
  const all: History = { ...histories[0], items: [], stimuli: [], batches };
  for (const history of histories) {
    const numbers = (history.batches ?? [""]).map((name) => batches.indexOf(name));
    const before = all.stimuli.length;
    for (const list of ["items", "stimuli"] as const)
      for (const { profile, batch, stimulus } of history[list])
        all[list].push({
          profile,
          batch: numbers[batch],
          stimulus: stimulus === undefined ? undefined : before + stimulus,
        });
  }
  return all;
}

/** With attributes of stimuli among the chosen ones, whether an item is in a set is the last factor. */
export function learnItems(spec: Spec, banks: { history: History; weight: number }[], question: Question): Learnt {
  const { chosen, smoothed } = question;
  const response = responseModelOf(spec);
  const history = merged(banks.map((bank) => bank.history));
  const past = history.items.map((item): Past => {
    // The cells go by the values in the table's own units, so an item keeps only its model.
    const { model, steps } = itemModelOf(response, item.profile);
    const profile = { positions: pooled(item.profile, question), values: item.profile.values, own: { model, steps } };
    return { ...item, profile };
  });
  // A smoothed attribute gets effects, so it must not also count as a trait.
  const items = past.map((item) => {
    const positions = item.profile.positions.slice();
    for (const { index } of smoothed) positions[index] = 0;
    return { ...item, profile: { ...item.profile, positions } };
  });
  const outcomes = learnOutcomes(spec, response, { ...history, items }, chosen);
  const isGiven = chosen.some(({ ofStimulus }) => ofStimulus);
  return {
    past,
    weights: banks.flatMap(({ history: own, weight }) => own.items.map(() => weight)),
    factors: outcomes.factors.slice(0, chosen.length + (isGiven ? FURTHER.isInSet + 1 : 0)),
    axes: smoothed.map((one) => parameterAxis(one, outcomes, response) ?? otherAxis(one, past, outcomes.factors)),
    traits: outcomes.itemTraits,
  };
}

export function learnStimuli(banks: { profiles: Profile[]; weight: number }[], question: Question): Learnt {
  const past = banks.flatMap(({ profiles }) =>
    profiles.map(
      (profile): Past => ({ profile: { positions: pooled(profile, question), values: profile.values }, batch: 0 }),
    ),
  );
  const factors = question.chosen.map((attribute) => ({
    size: sizeOf(attribute),
    levels: Int32Array.from(past, ({ profile }) => profile.positions[attribute.index]),
  }));
  return {
    past,
    weights: banks.flatMap(({ profiles, weight }) => profiles.map(() => weight)),
    factors,
    axes: question.smoothed.map((attribute) => otherAxis(attribute, past, factors)),
  };
}
