import type { Form } from "@ibd/language";
import { type SearchEnd, searchWhole, startProgress, type Task } from "@ibd/solver";
import { buildFormModel } from "../model/form-model.ts";
import type { Problem, Selection } from "../problem.ts";
import { findImpossiblePart } from "./parts.ts";

/** The pauses without a blueprint after which the parts of the form are tried alone as well. */
const PATIENCE = 20;

/** What is known about one copy of a form, as plain data. */
export interface FormState {
  /** Not yet checked. */
  best?: { selection: Selection; cost: number };
  /** Proved for one copy. */
  bound: number;
  /** Absent while the search could still go on. */
  end?: SearchEnd;
}

/** Searches for the cheapest copy of a form, and keeps `state` current at every pause. */
export function* searchForm(problem: Problem, form: Form, gap: number, state: FormState): Task<void> {
  const model = buildFormModel(problem, form);
  const progress = startProgress();
  const search = searchWhole(model.program, { gap }, progress);
  const parts = findImpossiblePart(problem, form);
  try {
    for (let pauses = 0; !state.end; pauses++) {
      yield;
      const step = search.next();
      const { best, bound } = progress;
      if (best && best.cost !== state.best?.cost) state.best = { selection: model.read(best), cost: best.cost };
      state.bound = Math.max(state.bound, bound);
      if (step.done) state.end = step.value;
      else if (!best && pauses > PATIENCE && pauses % 2 === 0 && parts.next().value) state.end = "infeasible";
    }
  } finally {
    search.return("trouble");
    parts.return(undefined);
  }
}
