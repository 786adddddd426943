// How often a blueprint of cells gives its forms, if they may be assembled afresh from all that was written.
import { countOf, sumOf } from "@ibd/common";
import { rateOf, type Solved, type TrialSettings, writtenDrawsOf } from "@ibd/optimise";
import type { CellCount, Problem } from "@ibd/problem";
import type { Reassembly } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { withDelivered } from "./delivery.ts";
import { ORDER_EFFORT } from "./effort.ts";
import { runTrials } from "./run-trials.ts";
import { assembleStock } from "./trial.ts";

export const DEFAULT_REASSEMBLIES = 200;
/** Unless told how many to run, the trials get about this many pauses, even if every search uses all its effort. */
const PAUSES_BY_DEFAULT = 20_000;
/** The copies × pieces that one pause of setting up and relaxing a trial gets through. */
const SIZE_FOR_PAUSE = 150;
/** With fewer, the interval says next to nothing, so none are run. */
const LEAST_REASSEMBLIES = 10;

/** 0 for a blueprint that is too large. */
export function defaultReassemblies({ stock }: Problem, { forms }: Solved, spare: CellCount[]): number {
  const { assembling, extraCopies } = ORDER_EFFORT;
  const layouts = forms.flatMap((form) => form.layouts);
  const copies = sumOf(layouts, (layout) => layout.copies);
  const written = sumOf(layouts, (layout) => layout.copies * countOf(layout.selection.items));
  const pieces = written + countOf(spare) + (stock?.items.length ?? 0);
  const pauses = assembling * (copies + extraCopies) + (copies * pieces) / SIZE_FOR_PAUSE;
  const trials = Math.min(DEFAULT_REASSEMBLIES, Math.floor(PAUSES_BY_DEFAULT / pauses));
  return trials < LEAST_REASSEMBLIES ? 0 : trials;
}

/** Its trials are the first ones of `simulateBlueprint` with that seed. Null if it is cancelled before one is done. */
export function* simulateReassembly(
  problem: Problem,
  solved: Solved,
  spare: CellCount[],
  settings: TrialSettings,
): Generator<number, Reassembly | null> {
  const draw = writtenDrawsOf(problem, solved, spare, settings.seed);
  // The forms have the copies that were built, and need only meet their lines.
  const forms = solved.forms.map(({ form }) => ({ ...form, goals: [], wantsMost: undefined }));
  const settled = { ...problem, spec: { ...problem.spec, forms } };
  let [trials, successes, asPlanned] = [0, 0, 0];
  function* tryOnce(): Task<void> {
    const { holds, items, stimuli } = yield* draw();
    if (holds) asPlanned++;
    if (holds || (yield* assembleStock(withDelivered(settled, items, stimuli, 0))).plan) successes++;
    trials++;
  }
  yield* runTrials(tryOnce, settings, 0);
  if (trials === 0) return null;
  return { trials, successes, ...rateOf(successes / trials, trials), asPlanned, spare: countOf(spare) };
}
