// Solves a problem with `order by` within one time limit.

import { sumOf } from "@ibd/common";
import {
  budgetOf,
  type Clock,
  checkProblem,
  type Progress,
  type Solved,
  solvedOfVerdicts,
  takeTurns,
  type Verdict,
} from "@ibd/optimise";
import type { Problem } from "@ibd/problem";
import type { Interruption } from "@ibd/schema";
import { failureDiagnostic, solvedOrderOf } from "./account.ts";
import { type OrderState, searchOrder } from "./search.ts";

/** An order is never proved the cheapest. Only counting can prove that there is none, so that runs beside the search. */
export function* solveOrder(problem: Problem, clock: Clock): Generator<Progress, Solved> {
  const state: OrderState = { isProvisional: true, stockSuffices: false };
  const forms = problem.spec.forms.filter(({ copies }) => copies > 0);
  let verdicts: Verdict[] = [];
  const isImpossible = (): boolean => verdicts.some(({ status }) => status === "infeasible");
  function* check(): Generator<undefined, void> {
    const steps = checkProblem(problem, clock);
    try {
      // An order that has held in a trial answers for every form.
      for (let step = steps.next(); !state.confirmed; step = steps.next()) {
        verdicts = step.value;
        if (step.done) return;
        yield;
      }
    } finally {
      steps.return([]);
    }
  }
  function* search(): Generator<undefined, void> {
    for (const _ of searchOrder(problem, state)) {
      if (isImpossible()) return;
      yield;
    }
  }
  const solvedAt = (stop: Interruption | null): Solved => {
    if (isImpossible())
      return { ...solvedOfVerdicts(verdicts, stop ?? "time-limit"), ...(!stop && { interruption: null }) };
    const order = solvedOrderOf(problem, state);
    const status = order ? "feasible" : "unknown";
    const failure = failureDiagnostic(problem, state);
    return {
      outcomes: [],
      tied: { status, bound: null },
      forms: forms.map((form) => ({ form, status, bound: null, layouts: [] })),
      order,
      interruption: stop,
      diagnostics: failure ? [failure] : [],
    };
  };
  const progress = (): Progress => {
    const counts = state.confirmed?.order;
    const cost = counts ? sumOf(problem.order?.lots ?? [], (lot, place) => lot.cost * counts[place]) : null;
    return { formsSolved: 0, formCount: forms.length, cost, bound: 0, snapshot: () => solvedAt(null) };
  };
  return solvedAt(yield* takeTurns([{ task: check(), isMinor: true }, { task: search() }], budgetOf(clock), progress));
}
