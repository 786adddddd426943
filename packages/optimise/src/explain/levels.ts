// Which combinations of a line with `per` take part in a conflict.
import type { Dimension, Filter, Requirement } from "@ibd/language";
import {
  cellMask,
  cellsOf,
  combinationOf,
  describePosition,
  numberedCombinations,
  type Problem,
  passes,
  positionOf,
  sizeOf,
} from "@ibd/problem";
import type { CellDescription } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT } from "../effort.ts";
import { isOfBlueprint } from "../search/subproblem.ts";
import type { ConflictLine } from "./conflict.ts";
import type { Trial } from "./trial.ts";

/** A limit such as `count per cell` has too many combinations to try, or to read. */
const MOST_LIMITS = 64;

export interface NarrowedLine extends ConflictLine {
  /** The same line, for only its `levels`. */
  narrowed?: Requirement;
}

/** A position in each of the `per` attributes. */
type Combination = number[];

/** Drops ever shorter stretches of each line's combinations, as long as the conflict is still proved. */
export function* narrowLevels(problem: Problem, trial: Trial, conflict: Requirement[]): Task<NarrowedLine[]> {
  const current = [...conflict];
  const lines: NarrowedLine[] = [];
  for (const [index, requirement] of conflict.entries()) {
    if (requirement.per.length === 0) {
      lines.push({ requirement });
      continue;
    }
    let kept = listCombinations(problem, requirement);
    if (isOfBlueprint(requirement) && kept.length > MOST_LIMITS) {
      lines.push({ requirement });
      continue;
    }
    let trials = EXPLAINING_EFFORT.levelTrials;
    for (let stretch = 2 ** Math.floor(Math.log2(kept.length - 1)); stretch >= 1; stretch /= 2) {
      for (let end = kept.length; end > 0 && trials > 0; end -= stretch) {
        const rest = kept.filter((_, place) => place < end - stretch || place >= end);
        if (rest.length === 0) continue;
        trials--;
        const line = restricted(requirement, rest);
        if ((yield* trial(current.with(index, line))).status !== "infeasible") continue;
        kept = rest;
        current[index] = line;
      }
    }
    const levels = kept.map((combination) => describeCombination(requirement.per, combination));
    lines.push({ requirement, levels, narrowed: current[index] });
  }
  return lines;
}

/** The combinations that have a cell passing the filter, in the order declared. */
function listCombinations(problem: Problem, line: Requirement): Combination[] {
  return [...numberedCombinations(problem, line).values()];
}

function describeCombination(per: Dimension[], combination: Combination): CellDescription {
  return Object.fromEntries(
    per.map((attribute, index) => [attribute.name, describePosition(attribute, combination[index])]),
  );
}

/** The same line, for some of its combinations only. */
function restricted(line: Requirement, combinations: Combination[]): Requirement {
  const at = (attribute: Dimension, position: number): Filter =>
    attribute.kind === "levels"
      ? { kind: "levels", attribute, positions: [position] }
      : { kind: "compare", quantity: attribute, operator: "=", value: attribute.midpoints[position] };
  const operands = combinations.map(
    (combination): Filter => ({
      kind: "and",
      operands: line.per.map((attribute, index) => at(attribute, combination[index])),
    }),
  );
  const among: Filter = { kind: "or", operands };
  return { ...line, filter: line.filter ? { kind: "and", operands: [line.filter, among] } : among };
}

/** For a sentence that counts every level, so that all of them take part. */
export function withEveryLevel(problem: Problem, lines: Requirement[]): ConflictLine[] {
  return lines.map((requirement) => {
    const { per } = requirement;
    if (per.length === 0) return { requirement };
    return {
      requirement,
      levels: listCombinations(problem, requirement).map((levels) => describeCombination(per, levels)),
    };
  });
}

export const NOT_COUNTED = -1;

/** By place: the number of the line's combination, as `numberedCombinations` has it, or `NOT_COUNTED`. */
export function combinationAt(problem: Problem, line: Requirement): Int32Array {
  const { stock, response } = problem;
  const { per, filter, part } = line;
  const cells = cellsOf(problem, line);
  // Stock counts with its own values, which may pass a filter that its cell's do not.
  const pieces = (part?.kind === "stimuli" ? stock?.stimuli : stock?.items) ?? [];
  const mask = filter && cellMask(cells, filter, response);
  const numberOf = (cell: number): number =>
    per.reduce((number, attribute) => number * sizeOf(attribute) + positionOf(cells, cell, attribute), 0);
  const numbers = new Int32Array(cells.count + pieces.length).fill(NOT_COUNTED);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.allowed[cell] && (!mask || mask[cell])) numbers[cell] = numberOf(cell);
  }
  if (part?.kind === "blueprint") return numbers;
  const known = per.length > 0 && pieces.length > 0 ? numberedCombinations(problem, line) : undefined;
  for (const [index, { profile }] of pieces.entries()) {
    const number = combinationOf(per, profile.positions);
    if ((!filter || passes(filter, profile, response)) && (known?.has(number) ?? true)) {
      numbers[cells.count + index] = number;
    }
  }
  return numbers;
}
