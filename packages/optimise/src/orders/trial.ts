// Assembles all the forms from a problem's stock, with nothing written.
import { isOverlap } from "@ibd/language";
import type { Plan, Problem } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT, ORDER_EFFORT } from "../effort.ts";
import { ANY_BLUEPRINT } from "../model/objective.ts";
import { Search } from "../search/search.ts";
import { copiesOf, type Subproblem, writeNothing } from "../search/subproblem.ts";

/** The other lines under `blueprint` are about what was ordered or written, and so have done their work. */
export function fromStock(problem: Problem): Subproblem {
  const { forms, blueprint } = problem.spec;
  const limits = [writeNothing(problem), ...(blueprint?.requirements.filter(isOverlap) ?? [])];
  return { problem, forms: forms.filter(({ copies }) => copies > 0), limits };
}

export interface Assembled {
  /** Checked. Absent if there is none, or none was found. */
  plan?: Plan;
  holdsInFractions: boolean;
}

/** With so many times the usual effort. */
export function* assembleStock(problem: Problem, times: number = 1): Task<Assembled> {
  const search = new Search(fromStock(problem), ANY_BLUEPRINT);
  let left = times * ORDER_EFFORT.assembling * (copiesOf(search.subproblem.forms) + EXPLAINING_EFFORT.extraCopies);
  for (const _ of search.run()) {
    if (search.state.isRelaxed && left-- <= 0) break;
    yield;
  }
  return { plan: search.outcome().incumbent?.plan, holdsInFractions: search.state.isRelaxed === true };
}
