// Whether each form can be built, without looking for the cheapest way.
import { remembered } from "@ibd/common";
import { type AttributeTest, type Form, type Quantity, type Requirement, testsOf } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { Interruption } from "@ibd/schema";
import { type Conflict, conflictDiagnostics } from "../explain/conflict.ts";
import type { Run } from "../explain/explain.ts";
import { ANY_BLUEPRINT } from "../model/objective.ts";
import { budgetOf, type Clock, takeTurns } from "../search/budget.ts";
import { outcomesOf, type Solved } from "../solved.ts";
import { startRuns, tiedRunOf, turnsOf } from "./runs.ts";

/** Whether a form can be built alone or, without a form, whether tied forms can all be built together. */
export interface Verdict {
  form?: Form;
  status: "feasible" | "infeasible" | "unknown";
  conflict?: Conflict;
}

/** A conflict that is still being narrowed is held back this long, since it would only flash by. */
const MILLISECONDS_TO_NARROW = 150;

/** One verdict for each form, and then one for all if they are tied. Yields the same array until something changes. */
export function* checkProblem(problem: Problem, clock: Clock): Generator<Verdict[], Verdict[]> {
  const runs = startRuns(problem.order ? withCountsOnly(problem) : problem, ANY_BLUEPRINT);
  const firstSeen = new Map<Run, number>();
  const shownConflict = (run: Run): Conflict | undefined => {
    if (!run.conflict || run.conflict.minimal || run.conflict.complete) return run.conflict;
    return clock.now() - remembered(firstSeen, run, clock.now) > MILLISECONDS_TO_NARROW ? run.conflict : undefined;
  };
  const marksOf = (): unknown[] =>
    runs.flatMap((run) => [run.search.state.incumbent, run.search.state.end, shownConflict(run)]);
  const shown = (): Verdict[] =>
    verdictsOf(runs).map((verdict, index) => {
      const conflict = shownConflict(runs[index]);
      if (verdict.status !== "infeasible") return verdict;
      return { ...verdict, conflict: conflict && { ...conflict, ongoing: !conflict.complete } };
    });
  let marks = marksOf();
  let verdicts = shown();
  yield* takeTurns(turnsOf(runs, true), budgetOf(clock), () => {
    const former = marks;
    marks = marksOf();
    if (marks.some((mark, index) => mark !== former[index])) verdicts = shown();
    return verdicts;
  });
  return verdictsOf(runs);
}

/**
 * Ordered items have values of their own, and join the stock. So cells can only refute the lines that count by levels and
 * intervals, and only if what is written may be shared as far as any stock can be.
 */
function withCountsOnly(problem: Problem): Problem {
  const { spec } = problem;
  const isExact = (quantity: Quantity): boolean => quantity.kind === "levels";
  const countsByCell = ({ measure, filter, part }: Requirement): boolean =>
    !("theta" in measure) &&
    (!("quantity" in measure) || isExact(measure.quantity)) &&
    [filter, part?.kind === "set" ? part.filter : undefined].every(
      (own) => !own || testsOf<AttributeTest>(own).every(({ kind }) => kind === "levels"),
    );
  const forms = spec.forms.map((form) => ({ ...form, requirements: form.requirements.filter(countsByCell) }));
  const sharesSets = forms.some(({ sets, copies }) => sets && copies > 0) && (spec.blueprint?.reuse ?? 1) > 1;
  const blueprint = spec.blueprint && sharesSets ? { ...spec.blueprint, requirements: [] } : spec.blueprint;
  return { ...problem, spec: { ...spec, forms, blueprint } };
}

function verdictsOf(runs: Run[]): Verdict[] {
  const outcomes = outcomesOf(runs);
  const areAllBuilt = tiedRunOf(runs)?.search.outcome().incumbent !== undefined;
  return outcomes.map(({ subproblem: { form }, status, incumbent, conflict }): Verdict => {
    const subject = form && { form };
    if (areAllBuilt || incumbent) return { ...subject, status: "feasible" };
    const fails = form ? status === "infeasible" : outcomes.some((outcome) => outcome.status === "infeasible");
    return fails ? { ...subject, status: "infeasible", conflict } : { ...subject, status: "unknown" };
  });
}

/** Verdicts in the shape of a solve that has no blueprints and no costs. */
export function solvedOfVerdicts(verdicts: Verdict[], stop: Interruption): Solved {
  const conflicts = verdicts.flatMap(({ conflict }) => conflict ?? []);
  const isCut = verdicts.some(({ status }) => status === "unknown") || conflicts.some(({ complete }) => !complete);
  const tied = verdicts.find(({ form }) => !form);
  return {
    outcomes: [],
    ...(tied && { tied: { ...tied, bound: null } }),
    forms: verdicts.flatMap(({ form, ...verdict }) => (form ? { form, ...verdict, bound: null, layouts: [] } : [])),
    interruption: isCut ? stop : null,
    diagnostics: conflictDiagnostics(conflicts),
  };
}
