import { type Bound, MOST_SETS, type Requirement } from "@ibd/language";
import type { Task } from "@ibd/solver";
import type { Repair } from "./conflict.ts";
import { isCount, withBound, writeBound } from "./notches.ts";
import { reachesOf, reachOf } from "./reach.ts";
import type { Trial } from "./trial.ts";

interface Candidate {
  bound: Bound;
  nearest: boolean;
  /** Whether a checked blueprint is known to meet this very bound. */
  isSolved?: boolean;
}

/** A line with `per` may need room on both sides, for different levels. */
function* widenBothSides(trial: Trial, others: Requirement[], line: Requirement, effort: number): Task<Candidate[]> {
  if (line.per.length === 0 || !Number.isFinite(line.bound.upper - line.bound.lower)) return [];
  const lower = yield* reachOf(trial, others, withBound(line, { ...line.bound, upper: Infinity }), "lower", effort);
  if (!lower) return [];
  const upper = yield* reachOf(
    trial,
    others,
    withBound(line, { ...line.bound, lower: lower.possible }),
    "upper",
    effort,
  );
  if (!upper) return [];
  // The first reach rests on no proof of its own, so it may have ended inside the old bound.
  const bound = {
    lower: Math.min(lower.possible, line.bound.lower),
    upper: Math.max(upper.possible, line.bound.upper),
  };
  return [{ bound, nearest: false, isSolved: true }];
}

function* candidatesFor(trial: Trial, others: Requirement[], line: Requirement, effort: number): Task<Candidate[]> {
  const reaches = yield* reachesOf(trial, others, line, effort);
  if (reaches.length === 0) return yield* widenBothSides(trial, others, line, effort);
  return reaches.flatMap(({ side, possible }) => {
    const nearest = reaches.every((reach) => reach.nearest);
    const widened = { bound: { ...line.bound, [side]: possible }, nearest, isSolved: true };
    // An exact count stays exact where it can.
    const isExact = isCount(line) && line.bound.lower === line.bound.upper;
    return isExact ? [{ bound: { lower: possible, upper: possible }, nearest }, widened] : [widened];
  });
}

function isNumberOfSets(line: Requirement): boolean {
  return line.part?.kind === "stimuli" && isCount(line) && !line.filter && line.per.length === 0;
}

/** The nearest bound for one line with which all of `lines` hold. A form with no items does not count. */
export function* repairOf(
  trial: Trial,
  lines: Requirement[],
  line: Requirement,
  effort: number,
): Task<Repair | undefined> {
  const others = lines.filter((other) => other !== line);
  for (const { bound, nearest, isSolved } of yield* candidatesFor(trial, others, line, effort)) {
    const isSize = line.measure.kind === "length" || isNumberOfSets(line);
    if (isNumberOfSets(line) && bound.upper > Math.max(MOST_SETS, line.bound.upper)) continue;
    if (isSize && (bound.upper < 1 || (bound.lower < 1 && line.bound.lower >= 1))) continue;
    if (isSolved || (yield* trial([...others, withBound(line, bound)], effort)).status === "feasible")
      return { requirement: line, bound, text: writeBound(line, bound), nearest };
  }
  return undefined;
}

/** How far a repair moves its line's bound. */
export function changeOf({ requirement, bound }: Repair): number {
  const { lower, upper } = requirement.bound;
  return (bound.lower < lower ? lower - bound.lower : 0) + (bound.upper > upper ? bound.upper - upper : 0);
}
