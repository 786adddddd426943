// One requirement, worked out afresh from a list of items.
import { remembered, sumOf } from "@ibd/common";
import { expectedScore, information, type Profile, quantityValue, type ResponseModel } from "@ibd/irt";
import {
  type Bound,
  type Dimension,
  type Measure,
  type Requirement,
  standardErrorBound,
  standardErrorOf,
} from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { CellDescription, RequirementResult } from "@ibd/schema";
import { combinationsOf, satisfies } from "./profiles.ts";

/** A value may miss its bound by this much, times the bound's size where that is above 1. */
const TOLERANCE = 1e-9;
/** But never by more than this share of it, or nothing at all would pass for a tiny bound. */
const GREATEST_MISS = 1e-6;

interface CountedItem {
  profile: Profile;
  count: number;
}

/** How far a value may miss one side of a bound, for the sake of rounding. */
export function slackOf(limit: number): number {
  if (!Number.isFinite(limit)) return 0;
  const size = Math.abs(limit);
  return size === 0 ? TOLERANCE : Math.min(TOLERANCE * Math.max(1, size), GREATEST_MISS * size);
}

export function isWithin(value: number, { lower, upper }: Bound): boolean {
  return value >= lower - slackOf(lower) && value <= upper + slackOf(upper);
}

/** What one item adds to a measure, before any division. With `divisorOf`, it is the twin of the table of measures. */
export function contribution(measure: Measure, shift: number, profile: Profile, response: ResponseModel): number {
  switch (measure.kind) {
    case "length":
    case "count":
    case "share":
    case "overlap":
      return 1;
    case "share of":
    case "sum":
    case "mean":
      return quantityValue(measure.quantity, profile, response);
    case "information":
      return information(response, profile, measure.theta + shift);
    case "score":
      return expectedScore(response, profile, measure.theta + shift);
  }
}

/** What one item adds to the whole that a share is a part of, whether or not the line counts it. */
export function weightOf(measure: Measure, profile: Profile, response: ResponseModel): number {
  return measure.kind === "share of" ? quantityValue(measure.quantity, profile, response) : 1;
}

function wholeOf({ response }: Problem, measure: Measure, items: CountedItem[]): number {
  return sumOf(items, ({ profile, count }) => count * weightOf(measure, profile, response));
}

/** The line's filter and levels take in `counted` items. `whole` is the weight of all those in the form or set. */
export function divisorOf({ kind }: Measure, counted: number, whole: number): number {
  return kind === "mean" ? counted : kind === "share" || kind === "share of" ? whole : 1;
}

function describeLevels(per: Dimension[], positions: number[]): CellDescription {
  return Object.fromEntries(
    per.map((attribute, index): [string, CellDescription[string]] => {
      const position = positions[index];
      if (attribute.kind === "levels") return [attribute.name, (attribute.values ?? attribute.levels)[position]];
      return [attribute.name, [attribute.edges[position], attribute.edges[position + 1]]];
    }),
  );
}

/** The line's values over some items, or over some stimuli. Those of a `sem` line are still information. */
export function measureLine(
  problem: Problem,
  requirement: Requirement,
  shift: number,
  items: CountedItem[],
  combinations: number[][] = combinationsOf(problem, requirement),
): RequirementResult["values"] {
  const { measure, per, filter, bound } = requirement;
  const totals = new Map<string, { count: number; sum: number }>();
  const whole = wholeOf(problem, measure, items);
  for (const { profile, count } of items) {
    if (filter && !satisfies(filter, profile, problem.response)) continue;
    const key = per.map(({ index }) => profile.positions[index]).join();
    const total = remembered(totals, key, () => ({ count: 0, sum: 0 }));
    total.count += count;
    total.sum += count * contribution(measure, shift, profile, problem.response);
  }
  return combinations.map((positions) => {
    const { count, sum } = totals.get(positions.join()) ?? { count: 0, sum: 0 };
    const divisor = divisorOf(measure, count, whole);
    const value = divisor === 0 ? null : sum / divisor;
    return { levels: describeLevels(per, positions), value, met: value === null || isWithin(value, bound) };
  });
}

/** The values of a line `per cell`, for only the cells that hold an item or break it. */
export function measureCells(problem: Problem, line: Requirement, items: CountedItem[]): RequirementResult["values"] {
  const { per, filter } = line;
  const held = new Map<string, number[]>();
  for (const { profile } of items) {
    if (filter && !satisfies(filter, profile, problem.response)) continue;
    const positions = per.map(({ index }) => profile.positions[index]);
    held.set(positions.join(), positions);
  }
  // Every empty cell has the same value, so a huge table need not be gone through unless that breaks the line.
  const hasNoValue = divisorOf(line.measure, 0, wholeOf(problem, line.measure, items)) === 0;
  const mayBeEmpty = hasNoValue || isWithin(0, line.bound);
  const inOrder = (left: number[], right: number[]): number =>
    left.map((position, index) => position - right[index]).find((gap) => gap !== 0) ?? 0;
  return measureLine(problem, line, 0, items, mayBeEmpty ? [...held.values()].sort(inOrder) : undefined);
}

/** Without information there is no standard error. */
function asStandardError(entry: RequirementResult["values"][number]): RequirementResult["values"][number] {
  return { ...entry, value: entry.value !== null && entry.value > 0 ? standardErrorOf(entry.value) : null };
}

/** The line as its author wrote it, so a `sem` line's bounds and values become standard errors here. */
export function resultOf(
  requirement: Requirement,
  shift: number,
  values: RequirementResult["values"],
): RequirementResult {
  const { measure, part, isStandardError } = requirement;
  const bound = isStandardError ? standardErrorBound(requirement.bound) : requirement.bound;
  return {
    line: requirement.span.line,
    label: requirement.label,
    measure: requirement.rule?.kind ?? (isStandardError ? "sem" : measure.kind),
    ...(part ? { part: part.kind } : {}),
    ...(part && "label" in part ? { block: part.label } : {}),
    // Rounded for the reader: 0.1 shifted by 0.2 is 0.3.
    ...("theta" in measure ? { theta: Number((measure.theta + shift).toFixed(12)) } : {}),
    ...(requirement.percent ? { percent: true } : {}),
    lower: Number.isFinite(bound.lower) ? bound.lower : null,
    upper: Number.isFinite(bound.upper) ? bound.upper : null,
    met: values.every(({ met }) => met),
    values: isStandardError ? values.map(asStandardError) : values,
  };
}
