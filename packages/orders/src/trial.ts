// Assembles all the forms from a problem's stock, with nothing written.
import { ANY_BLUEPRINT, copiesOf, fromStock, Search } from "@ibd/optimise";
import type { Plan, Problem } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { ORDER_EFFORT } from "./effort.ts";

export interface Assembled {
  /** Checked. Absent if there is none, or none was found. */
  plan?: Plan;
  holdsInFractions: boolean;
}

/** With so many times the usual effort. */
export function* assembleStock(problem: Problem, times: number = 1): Task<Assembled> {
  const search = new Search({ ...fromStock(problem), isLoose: true }, ANY_BLUEPRINT);
  let left = times * ORDER_EFFORT.assembling * (copiesOf(search.subproblem.forms) + ORDER_EFFORT.extraCopies);
  for (const _ of search.run()) {
    if (search.state.isRelaxed && left-- <= 0) break;
    yield;
  }
  return { plan: search.outcome().incumbent?.plan, holdsInFractions: search.state.isRelaxed === true };
}
