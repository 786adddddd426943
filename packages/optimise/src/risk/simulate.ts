// How often one copy of a form still holds once its new items land anywhere in their cells.
import { combinationsOf, contribution, divisorOf, measureRule, satisfies, slackOf, weightOf } from "@ibd/check";
import { remembered, seededRandom, sumOf } from "@ibd/common";
import { type ResponseModel, responseAttributes } from "@ibd/irt";
import type { Attribute, Filter, Form, Measure, Requirement } from "@ibd/language";
import { attributesOf, describePosition, type Problem, type Selection } from "@ibd/problem";
import type { CellDescription } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { VALUES_BETWEEN_PAUSES } from "../effort.ts";
import { type DrawnCopy, drawCopy, drawnCopyOf, type Piece } from "./draw.ts";

interface Trials {
  trials: number;
  /** A whole number from 0 to 2³² − 1. */
  seed: number;
  /** Draws only these attributes, of items or of stimuli, and leaves the others at their midpoints. */
  only?: Attribute[];
}

interface SimulatedValue {
  levels: CellDescription;
  set?: number;
  successes: number;
  /** Over the trials in which it had a value; null if there were none. A `sem` line has those of its information. */
  mean: number | null;
  deviation: number | null;
}

interface SimulatedLine {
  requirement: Requirement;
  /** The trials in which all its values held. */
  successes: number;
  /** In the order of the checker's `values`. Sets that only a drawn stimulus brings under the line come after those. */
  values: SimulatedValue[];
}

export interface SimulatedCopy {
  trials: number;
  /** The trials in which every line held. */
  successes: number;
  /** In the order of the form's requirements. */
  requirements: SimulatedLine[];
}

/** Keeps count of how a copy fares over many draws. */
export interface Judge {
  /** Whether the copy holds as last drawn. */
  judge: () => boolean;
  summary: () => SimulatedCopy;
  /** About how many values of items one trial works out. */
  work: number;
}

/** A running mean and sum of squared deviations, by Welford's method. */
interface Tally {
  gauge: Gauge;
  failures: number;
  count: number;
  mean: number;
  squares: number;
}

/** Every interval attribute of each new item and stimulus is drawn evenly in its cell, and nothing is reassembled. */
export function* simulateCopy(
  problem: Problem,
  form: Form,
  selection: Selection,
  { trials, seed, only }: Trials,
): Task<SimulatedCopy> {
  const copy = drawnCopyOf(problem, form, selection, only);
  const { judge, summary, work } = judgeOf(problem, form, selection, copy);
  const random = seededRandom(seed);
  const batch = Math.ceil(VALUES_BETWEEN_PAUSES / work);
  for (let trial = 1; trial <= trials; trial++) {
    drawCopy(copy, random);
    judge();
    if (trial % batch === 0) yield;
  }
  return summary();
}

function record(tally: Tally, value: number): void {
  if (Number.isNaN(value)) return;
  const step = value - tally.mean;
  tally.mean += step / ++tally.count;
  tally.squares += step * (value - tally.mean);
}

/** Call it before the copy's first draw. */
export function judgeOf(problem: Problem, form: Form, selection: Selection, copy: DrawnCopy): Judge {
  const lines = form.requirements.map((requirement) => {
    // No draw touches the stock, so a rule on it has one outcome.
    const ruled = requirement.rule && measureRule(problem, requirement, requirement.rule, selection)[0];
    const gauges: Gauge[] = ruled
      ? [{ levels: {}, isExtra: false, varies: false, read: () => ruled.value ?? Number.NaN }]
      : gaugesOf(problem, form, requirement, copy);
    const tallies = gauges.map((gauge): Tally => ({ gauge, failures: 0, count: 0, mean: 0, squares: 0 }));
    const broken = new Set<Tally>();
    for (const tally of tallies.filter(({ gauge }) => !gauge.varies)) {
      const value = tally.gauge.read(problem.response);
      record(tally, value);
      if (!(ruled ? ruled.met : holdsAt(value, requirement))) broken.add(tally);
    }
    return { requirement, tallies, broken, varying: tallies.filter(({ gauge }) => gauge.varies), successes: 0 };
  });
  let trials = 0;
  let successes = 0;
  const judge = (): boolean => {
    // `p` is cached by response model. One for each trial works each item's out once, and lets the cache be freed.
    const response = { ...problem.response };
    let copyHolds = true;
    for (const line of lines) {
      let lineHolds = line.broken.size === 0;
      for (const tally of line.varying) {
        const value = tally.gauge.read(response);
        record(tally, value);
        if (holdsAt(value, line.requirement)) continue;
        tally.failures++;
        lineHolds = false;
      }
      if (lineHolds) line.successes++;
      else copyHolds = false;
    }
    trials++;
    if (copyHolds) successes++;
    return copyHolds;
  };
  const summaryOf = (tally: Tally, isBroken: boolean): SimulatedValue => ({
    levels: tally.gauge.levels,
    ...(tally.gauge.set !== undefined && { set: tally.gauge.set }),
    successes: isBroken ? 0 : trials - tally.failures,
    mean: tally.count > 0 ? tally.mean : null,
    deviation: tally.count > 0 ? Math.sqrt(tally.squares / Math.max(1, tally.count - 1)) : null,
  });
  const summary = (): SimulatedCopy => ({
    trials,
    successes,
    requirements: lines.map((line) => ({
      requirement: line.requirement,
      successes: line.successes,
      values: line.tallies
        .filter(({ gauge, count }) => !gauge.isExtra || count > 0)
        .map((tally) => summaryOf(tally, line.broken.has(tally))),
    })),
  });
  const varyingLines = lines.filter(({ varying }) => varying.length > 0).length;
  return { judge, summary, work: (1 + copy.items.length) * (1 + varyingLines) };
}

/** One value of a line: a combination of its `per`, in one set if it stands under `each set`. */
interface Gauge {
  levels: CellDescription;
  set?: number;
  /** Whether the line passes over this set at the midpoints, so that only a drawn stimulus brings it in. */
  isExtra: boolean;
  /** Whether a draw can change it. */
  varies: boolean;
  /** Over the pieces as last drawn. NaN for a mean or share of nothing, and for a set that the line passes over. */
  read: (response: ResponseModel) => number;
}

/** With the checker's slack, so that a line which no draw changes holds here just when it holds there. */
function holdsAt(value: number, { bound: { lower, upper } }: Requirement): boolean {
  return !(value < lower - slackOf(lower) || value > upper + slackOf(upper));
}

function measureVaries(measure: Measure, response: ResponseModel, { isDrawn }: DrawnCopy): boolean {
  if ("theta" in measure) return responseAttributes(response).some(isDrawn);
  if (!("quantity" in measure)) return false;
  const { quantity } = measure;
  return quantity.kind === "built-in" ? responseAttributes(response, quantity).some(isDrawn) : isDrawn(quantity);
}

/** In the order of the checker's values, and then the extra ones. Call it before the first draw. */
function gaugesOf(problem: Problem, { shift }: Form, line: Requirement, copy: DrawnCopy): Gauge[] {
  const { part, measure, per, filter } = line;
  const filterVaries = (test: Filter | undefined): test is Filter =>
    test !== undefined && attributesOf(test, problem.response).some(copy.isDrawn);
  const drawnFilter = filterVaries(filter) ? filter : undefined;
  const amountsVary = measureVaries(measure, problem.response, copy);
  const canVary = drawnFilter !== undefined || amountsVary;
  const hasRanges = ({ ranges }: Piece): boolean => ranges.length > 0;

  const gaugesOver = (pieces: Piece[]): Gauge[] => {
    const passing = pieces.filter(
      ({ profile }) => !filter || drawnFilter || satisfies(filter, profile, problem.response),
    );
    const groups = new Map<string, Piece[]>();
    for (const piece of passing) {
      remembered(groups, per.map(({ index }) => piece.profile.positions[index]).join(), (): Piece[] => []).push(piece);
    }
    // An item that the line does not count still moves the total that a share is a part of.
    const wholeVaries = measure.kind === "share of" && amountsVary && pieces.some(hasRanges);
    const weigh = (response: ResponseModel): number =>
      sumOf(pieces, ({ profile }) => weightOf(measure, profile, response));
    const whole = weigh(problem.response);
    return combinationsOf(problem, line).map((positions) => {
      const members = groups.get(positions.join()) ?? [];
      const read = (response: ResponseModel): number => {
        let count = 0;
        let sum = 0;
        for (const { profile } of members) {
          if (drawnFilter && !satisfies(drawnFilter, profile, response)) continue;
          count++;
          sum += contribution(measure, shift, profile, response);
        }
        return sum / divisorOf(measure, count, wholeVaries ? weigh(response) : whole);
      };
      const varies = (canVary && members.some(hasRanges)) || (wholeVaries && members.length > 0);
      const levels = per.map((attribute, at) => [attribute.name, describePosition(attribute, positions[at])]);
      return { levels: Object.fromEntries(levels), isExtra: false, varies, read };
    });
  };

  if (part?.kind === "discrete") return gaugesOver(copy.discrete);
  if (part?.kind === "common") return gaugesOver(copy.common);
  if (part?.kind === "stimuli") return gaugesOver(copy.sets.map(({ stimulus }) => stimulus));
  if (part?.kind !== "set") return gaugesOver(copy.items);
  const gauges = copy.sets.flatMap(({ set, stimulus, items }): Gauge[] => {
    const applies = (): boolean => !part.filter || satisfies(part.filter, stimulus.profile, problem.response);
    if (!filterVaries(part.filter) || stimulus.ranges.length === 0) {
      return applies() ? gaugesOver(items).map((gauge) => ({ ...gauge, set })) : [];
    }
    return gaugesOver(items).map(({ levels, read }) => ({
      levels,
      set,
      isExtra: !applies(),
      varies: true,
      read: (response) => (applies() ? read(response) : Number.NaN),
    }));
  });
  return gauges.sort((left, right) => Number(left.isExtra) - Number(right.isExtra));
}
