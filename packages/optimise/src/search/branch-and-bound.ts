// Branch-and-bound on the model of one copy of a form, told as the state of a search.
import type { Form, Requirement } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import { type SearchOptions, searchWhole, startProgress, type Task } from "@ibd/solver";
import { SEARCH_EFFORT } from "../effort.ts";
import { buildFormModel, type FormModel } from "../model/form-model.ts";
import { ANY_BLUEPRINT, pricedFor } from "../model/objective.ts";
import { attributesRead } from "../model/sides.ts";
import { sumsOf } from "../model/sums.ts";
import { planOf, type SearchState } from "./subproblem.ts";

/** Keeps `state` current at every pause. `shortcut` gets every other pause while a blueprint is slow to come. */
export function* searchModel(
  model: FormModel,
  options: SearchOptions,
  state: SearchState,
  shortcut?: Task<Requirement[] | undefined>,
): Task<void> {
  const progress = startProgress();
  const search = searchWhole(model.program, options, progress);
  try {
    for (let pauses = 0; !state.end; pauses++) {
      yield;
      const step = search.next();
      const { incumbent: found, bound, ray } = progress;
      if (found && found.cost !== state.incumbent?.value)
        state.incumbent = { plan: planOf(model.read(found)), value: found.cost };
      // The solver withdraws a bound that a solution has refuted.
      state.bound = Math.max(0, bound);
      const isStuck = !step.done && !found && pauses > SEARCH_EFFORT.beforeSubsets && pauses % 2 === 0;
      const impossible = isStuck ? shortcut?.next().value : undefined;
      state.end = impossible ? "infeasible" : (step.value ?? undefined);
      state.suspects = (impossible || (ray && linesInRay(model, ray)))?.map(({ span }) => span.start);
    }
  } finally {
    search.return("trouble");
    shortcut?.return(undefined);
  }
}

/** The lines that a Farkas ray, the proof that a relaxation has no solution, leans on. */
export function linesInRay({ sums }: Pick<FormModel, "sums">, ray: Float64Array): Requirement[] {
  return sums.flatMap(({ sum, rows }) =>
    sum.requirement && [...rows.values()].some((row) => ray[row] !== 0) ? sum.requirement : [],
  );
}

/**
 * Whole items can fail on content alone, as when counts must be both odd and even. A search that branches on difficulty
 * first would find that out again under every choice of difficulties, so subsets of the lines are also tried alone.
 * Ends with lines that are proved not to hold together, or with nothing.
 */
export function* findImpossibleSubset(problem: Problem, form: Form): Task<Requirement[] | undefined> {
  for (const requirements of subsetsOf(problem, form)) {
    const { program } = buildFormModel(pricedFor(problem, ANY_BLUEPRINT), { ...form, requirements });
    const end = yield* searchWhole(program, ANY_BLUEPRINT, startProgress());
    if (end === "infeasible") return requirements;
  }
  return undefined;
}

/** Ever larger sets of lines that are quicker to settle than the whole form. */
function subsetsOf(problem: Problem, form: Form): Requirement[][] {
  const { cells, response } = problem;
  const avoids = (side: unknown[]) => (requirement: Requirement) =>
    sumsOf(problem, requirement, form.shift).every(
      (sum) => !attributesRead(sum, response).some((read) => side.includes(read)),
    );
  const isCurve = ({ measure }: Requirement): boolean => "theta" in measure;
  const subsets = [
    form.requirements.filter(avoids(cells.quantitative)),
    form.requirements.filter((requirement) => !isCurve(requirement)),
    form.requirements.filter(avoids(cells.categorical)),
  ];
  const keys = subsets.map((subset) => subset.map(({ span }) => span.start).join());
  return subsets.filter(
    (subset, index) =>
      subset.length > 0 && subset.length < form.requirements.length && keys.indexOf(keys[index]) === index,
  );
}
