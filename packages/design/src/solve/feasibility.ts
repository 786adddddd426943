// Whether each form can be built, without looking for the cheapest way.
import { checkForm } from "../check/index.ts";
import type { Conflict, Verdict } from "../explain/conflict.ts";
import { conflictDiagnostics } from "../explain/diagnostics.ts";
import type { Problem } from "../problem.ts";
import { remembered } from "../remembered.ts";
import type { Interruption } from "../result.ts";
import { ANY_BLUEPRINT } from "./form-search.ts";
import { type FormRun, startRuns, turnsOf } from "./runs.ts";
import type { Solved } from "./solve.ts";
import { type Clock, takeTurns } from "./turns.ts";

function verdictOf(problem: Problem, { form, state, conflict }: FormRun): Verdict {
  if (state.end === "infeasible") return { form, status: "infeasible", conflict };
  const isBuilt = state.best !== undefined && checkForm(problem, form, state.best.selection).valid;
  return { form, status: isBuilt ? "feasible" : "unknown" };
}

/** A conflict that is still being narrowed is held back this long, since it would only flash by. */
const MILLISECONDS_TO_NARROW = 150;

/** Yields the same array until something changes. */
export function* checkProblem(problem: Problem, clock: Clock): Generator<Verdict[], Verdict[]> {
  const runs = startRuns(problem);
  const firstSeen = new Map<FormRun, number>();
  const shownConflict = (run: FormRun): Conflict | undefined => {
    if (!run.conflict || run.conflict.minimal || run.conflict.complete) return run.conflict;
    return clock.now() - remembered(firstSeen, run, clock.now) > MILLISECONDS_TO_NARROW ? run.conflict : undefined;
  };
  const marksOf = (): unknown[] => runs.flatMap((run) => [run.state.best, run.state.end, shownConflict(run)]);
  const shown = (run: FormRun): Verdict => {
    const conflict = shownConflict(run);
    return verdictOf(problem, { ...run, conflict: conflict && { ...conflict, ongoing: !conflict.complete } });
  };
  let marks = marksOf();
  let verdicts = runs.map(shown);
  yield* takeTurns(turnsOf(problem, runs, ANY_BLUEPRINT, true), clock, () => {
    const former = marks;
    marks = marksOf();
    if (marks.some((mark, index) => mark !== former[index])) verdicts = runs.map(shown);
    return verdicts;
  });
  return runs.map((run) => verdictOf(problem, run));
}

/** Verdicts in the shape of a solve that has no blueprints and no costs. */
export function solvedOfVerdicts(verdicts: Verdict[], stop: Interruption): Solved {
  const conflicts = verdicts.flatMap(({ conflict }) => conflict ?? []);
  const isCut = verdicts.some(({ status }) => status === "unknown") || conflicts.some(({ complete }) => !complete);
  return {
    forms: verdicts.map((verdict) => ({ ...verdict, bound: null, layouts: [] })),
    interruption: isCut ? stop : null,
    diagnostics: conflictDiagnostics(conflicts),
  };
}
