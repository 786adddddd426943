// What some finished copies take from the stock, and what must be written for them.
import { remembered } from "@ibd/common";
import { allowsWriting, goalsOf, isModule, type Requirement, type Spec, traitsOf } from "@ibd/language";
import { discreteCounts } from "./counts.ts";
import { apportioned } from "./labels.ts";
import type { CellCount, Problem, Selection } from "./problem.ts";
import { needsLabels, reuseOf } from "./sharing.ts";

interface Usage {
  /** By piece of stock: the items, and then the stimuli. */
  uses: Int32Array;
  /** New items in no set, by cell: in all copies, and in the one that has most. One with a label counts once. */
  shared: Map<number, { total: number; most: number }>;
  /** The items to write for those. Without labels, dealing them out to the copies in a circle shows that they are enough. */
  needs: CellCount[];
  /** Of the new items in sets and the new stimuli. */
  ownCost: number;
}

/** Whether what one form takes matters to the others. */
export function isTied(spec: Spec): boolean {
  const { blueprint } = spec;
  if (blueprint?.budget || blueprint?.order || goalsOf(spec).length > 0 || needsLabels(spec)) return true;
  if (spec.forms.some(isModule)) return true;
  return (
    blueprint !== undefined &&
    (blueprint.stock !== undefined || blueprint.reuse > 1 || blueprint.requirements.length > 0)
  );
}

/** `lines` are those under `blueprint`, or some of them. */
export function canWrite({ spec }: Pick<Problem, "spec">, lines?: Requirement[]): boolean {
  return allowsWriting(spec.blueprint, lines);
}

/** Whether writing less can never break the line. */
export function isLimit({ measure, bound }: Requirement): boolean {
  const { divisor, values } = traitsOf(measure);
  return !divisor && values !== "any" && bound.lower <= 0;
}

export function usageOf(problem: Problem, copies: Selection[]): Usage {
  const { stock, stimuli } = problem;
  const firstStimulus = stock?.items.length ?? 0;
  const uses = new Int32Array(firstStimulus + (stock?.stimuli.length ?? 0));
  const shared: Usage["shared"] = new Map();
  let ownCost = 0;
  const countedOnce = apportioned(copies, "to the first");
  for (const copy of countedOnce) {
    const { stock: taken = [], sets = [] } = copy;
    for (const item of taken) uses[item]++;
    for (const set of sets) {
      if (set.stockStimulus !== undefined) uses[firstStimulus + set.stockStimulus]++;
      else ownCost += (set.paidShare ?? 1) * (stimuli?.costs.unit[set.stimulus] ?? 0);
      const costs = stimuli?.itemCosts[stimuli.costClass[set.stimulus]];
      for (const { cell, count } of set.items) ownCost += count * (costs?.unit[cell] ?? 0);
    }
    for (const { cell, count } of discreteCounts(copy)) {
      const known = remembered(shared, cell, () => ({ total: 0, most: 0 }));
      known.total += count;
      known.most = Math.max(known.most, count);
    }
  }
  const reuse = countedOnce === copies ? reuseOf(problem) : 1;
  const needs = [...shared].map(([cell, { total, most }]) => ({
    cell,
    count: Math.max(most, Math.ceil(total / reuse)),
  }));
  return { uses, shared, needs, ownCost };
}

export function costOfCopies(problem: Problem, copies: Selection[], surplus: CellCount[] = []): number {
  const { needs, ownCost } = usageOf(problem, copies);
  return [...needs, ...surplus].reduce((sum, { cell, count }) => sum + count * problem.costs.unit[cell], ownCost);
}
