import type { Bound, Requirement } from "@ibd/language";
import type { Task } from "@ibd/solver";
import type { Repair } from "./conflict.ts";
import { isCount, withBound, writeBound } from "./notches.ts";
import { reachesOf, reachOf } from "./reach.ts";
import { EFFORTS, type Trial } from "./trial.ts";

interface Candidate {
  bound: Bound;
  nearest: boolean;
}

/** A line with `per` may need room on both sides, for different levels. */
function* widenBothSides(trial: Trial, others: Requirement[], line: Requirement): Task<Candidate[]> {
  if (line.per.length === 0 || !Number.isFinite(line.bound.upper - line.bound.lower)) return [];
  const lower = yield* reachOf(trial, others, withBound(line, { ...line.bound, upper: Infinity }), "lower");
  if (!lower) return [];
  const upper = yield* reachOf(trial, others, withBound(line, { ...line.bound, lower: lower.possible }), "upper");
  if (!upper) return [];
  // The first reach rests on no proof of its own, so it may have ended inside the old bound.
  const bound = {
    lower: Math.min(lower.possible, line.bound.lower),
    upper: Math.max(upper.possible, line.bound.upper),
  };
  return [{ bound, nearest: false }];
}

function* candidatesFor(trial: Trial, others: Requirement[], line: Requirement): Task<Candidate[]> {
  const reaches = yield* reachesOf(trial, others, line);
  if (reaches.length === 0) return yield* widenBothSides(trial, others, line);
  return reaches.flatMap(({ side, possible }) => {
    const nearest = reaches.every((reach) => reach.nearest);
    const widened = { bound: { ...line.bound, [side]: possible }, nearest };
    // An exact count stays exact where it can.
    const isExact = isCount(line) && line.bound.lower === line.bound.upper;
    return isExact ? [{ bound: { lower: possible, upper: possible }, nearest }, widened] : [widened];
  });
}

/** The nearest bound for one line with which all of `lines` hold. A form with no items does not count. */
export function* repairOf(trial: Trial, lines: Requirement[], line: Requirement): Task<Repair | undefined> {
  const others = lines.filter((other) => other !== line);
  for (const { bound, nearest } of yield* candidatesFor(trial, others, line)) {
    if (line.measure.kind === "length" && (bound.upper < 1 || (bound.lower < 1 && line.bound.lower >= 1))) continue;
    const outcome = yield* trial([...others, withBound(line, bound)], 2 * EFFORTS[1]);
    if (outcome.status === "feasible") return { requirement: line, bound, text: writeBound(line, bound), nearest };
  }
  return undefined;
}
