// How often a whole blueprint holds: every copy of every form, trial by trial.
import { type Random, remembered, seededRandom, sumOf } from "@ibd/common";
import type { Form } from "@ibd/language";
import { needsLabels, type Problem, reuseOf, usageOf } from "@ibd/problem";
import type { FormRate, Rate, Simulation } from "@ibd/schema";
import { VALUES_BETWEEN_PAUSES } from "../effort.ts";
import type { Solved } from "../solved.ts";
import { drawnCopyOf, drawPiece, type Piece } from "./draw.ts";
import { judgeOf, type SimulatedCopy } from "./simulate.ts";
import { rateOf } from "./statistics.ts";

export const DEFAULT_TRIALS = 2000;
/** Unless told how many trials to run, a simulation goes through about this many items at most. */
const MOST_ITEMS_BY_DEFAULT = 20_000_000;

export interface TrialSettings {
  trials: number;
  seed: number;
  /** Asked after each trial, so that the answer rests on whole trials, and on at least one. */
  isCancelled?: () => boolean;
}

/** For a spec that has a blueprint. Pauses every millisecond or so, with the number of trials done. */
export function* simulateBlueprint(
  problem: Problem,
  solved: Solved,
  settings: TrialSettings,
): Generator<number, Simulation> {
  const random = seededRandom(settings.seed);
  const circles = circlesOf(problem, solved, random);
  // A labelled piece has a circle of its own, so every copy that holds it gets the same numbers.
  const ofLabels = new Map<number, Circle>();
  const sourceOf = ({ label, ranges }: Piece): Random =>
    label === undefined ? random : remembered(ofLabels, label, () => circleOf(ranges.length, random)).next;
  const forms = solved.forms.map(({ form, layouts }) => ({
    form,
    together: 0,
    layouts: layouts.map(({ copies, selection }) => {
      const copy = drawnCopyOf(problem, form, selection);
      const draws = [
        ...copy.shareable.map(({ cell, piece }) => ({ piece, source: circles.get(cell)?.next ?? sourceOf(piece) })),
        ...copy.own.map((piece) => ({ piece, source: sourceOf(piece) })),
      ];
      return { copies, draws, ...judgeOf(problem, form, selection, copy) };
    }),
  }));
  let trials = 0;
  let successes = 0;
  let workDone = 0;
  do {
    for (const circle of [...circles.values(), ...ofLabels.values()]) circle.restart();
    let allHold = true;
    for (const entry of forms) {
      let formHolds = true;
      for (const { copies, draws, judge, work } of entry.layouts) {
        for (let copy = 0; copy < copies; copy++) {
          for (const { piece, source } of draws) drawPiece(piece, source);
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
    forms: forms.map(({ form, layouts, together }) => {
      const summaries = layouts.map(({ summary }) => summary());
      return formRateOf(form, summaries, together, trials, circles.size + ofLabels.size > 0);
    }),
  };
}

export function defaultTrials({ forms }: Solved): number {
  const layouts = forms.flatMap((form) => form.layouts);
  const items = sumOf(layouts, ({ copies, check }) => copies * check.length);
  return Math.max(1, Math.min(DEFAULT_TRIALS, Math.floor(MOST_ITEMS_BY_DEFAULT / items)));
}

/** The random numbers of one cell's items. They come round again once every item has been dealt. */
interface Circle {
  next: Random;
  restart: () => void;
}

function circleOf(size: number, random: Random): Circle {
  const numbers = new Float64Array(size);
  let dealt = 0;
  return {
    next: () => {
      if (dealt < size) numbers[dealt] = random();
      return numbers[dealt++ % size];
    },
    restart: () => {
      dealt = 0;
    },
  };
}

/** By cell. Empty when no item is shared, or labels say which are. */
function circlesOf(problem: Problem, { tied }: Solved, random: Random): Map<number, Circle> {
  if (!tied?.incumbent || reuseOf(problem) === 1 || needsLabels(problem.spec)) return new Map();
  const numbersOfItem = problem.spec.items.attributes.filter(({ kind }) => kind === "intervals").length;
  const { needs } = usageOf(problem, tied.incumbent.plan.copies.flat());
  return new Map(needs.map(({ cell, count }) => [cell, circleOf(count * numbersOfItem, random)]));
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
