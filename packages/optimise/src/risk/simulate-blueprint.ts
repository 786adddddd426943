// How often a whole blueprint holds: every copy of every form, trial by trial.
import { sumOf } from "@ibd/common";
import type { Form } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { FormRate, Rate, Simulation } from "@ibd/schema";
import { VALUES_BETWEEN_PAUSES } from "../effort.ts";
import type { Solved } from "../solved.ts";
import { drawnBlueprintOf } from "./draw-blueprint.ts";
import type { SimulatedCopy } from "./simulate.ts";
import { rateOf } from "./statistics.ts";

export const DEFAULT_TRIALS = 2000;
/** Unless told how many trials to run, a simulation goes through about this many items at most. */
const MOST_ITEMS_BY_DEFAULT = 20_000_000;

export interface TrialSettings {
  trials: number;
  seed: number;
  /** The answer then rests on the trials that were finished. */
  isCancelled?: () => boolean;
}

/** For a spec that has a blueprint. Pauses every millisecond or so, with the number of trials done. */
export function* simulateBlueprint(
  problem: Problem,
  solved: Solved,
  settings: TrialSettings,
): Generator<number, Simulation> {
  const drawn = drawnBlueprintOf(problem, solved, settings.seed);
  const forms = drawn.forms.map((entry) => ({ ...entry, together: 0 }));
  let trials = 0;
  let successes = 0;
  let workDone = 0;
  do {
    drawn.restart();
    let allHold = true;
    for (const entry of forms) {
      let formHolds = true;
      for (const { copies, draw, judge, work } of entry.layouts) {
        for (let copy = 0; copy < copies; copy++) {
          draw();
          if (!judge()) formHolds = false;
          workDone += work;
          if (workDone < VALUES_BETWEEN_PAUSES) continue;
          workDone = 0;
          yield trials;
        }
      }
      if (formHolds) entry.together++;
      else allHold = false;
    }
    if (allHold) successes++;
    trials++;
  } while (trials < settings.trials && !settings.isCancelled?.());
  return {
    seed: settings.seed,
    trials,
    successes,
    ...rateOf(successes / trials, trials),
    outcomes: null,
    reassembly: null,
    forms: forms.map(({ form, layouts, together }) => {
      const summaries = layouts.map(({ summary }) => summary());
      return formRateOf(form, summaries, together, trials, drawn.shares);
    }),
  };
}

export function defaultTrials({ forms }: Solved): number {
  const layouts = forms.flatMap((form) => form.layouts);
  const items = sumOf(layouts, ({ copies, check }) => copies * check.length);
  return Math.max(1, Math.min(DEFAULT_TRIALS, Math.floor(MOST_ITEMS_BY_DEFAULT / items)));
}

function formRateOf(form: Form, layouts: SimulatedCopy[], together: number, trials: number, shares: boolean): FormRate {
  const judged = trials * form.copies;
  // Copies that share items fail together, so their average is only known to be as good as one copy's.
  const averaged = (successesOf: (layout: SimulatedCopy) => number): Rate =>
    rateOf(sumOf(layouts, (layout) => successesOf(layout)) / judged, shares ? trials : judged);
  return {
    name: form.name,
    line: form.span.line,
    copies: form.copies,
    ...averaged(({ successes }) => successes),
    allCopies: { successes: together, ...rateOf(together / trials, trials) },
    lines: form.requirements.map(({ span, label, boundText, part }, index) => ({
      line: span.line,
      label,
      boundText,
      ...(part && "label" in part && { block: part.label }),
      ...averaged(({ requirements }) => requirements[index].successes),
    })),
  };
}
