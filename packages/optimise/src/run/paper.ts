// The procedure of van der Linden, Veldkamp and Reese (2000), for comparison with the exact method.
import { type Diagnostic, goalsOf, isCommon } from "@ibd/language";
import { isTied, type Problem } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { explain, type Run } from "../explain/explain.ts";
import { leastCost } from "../model/objective.ts";
import { budgetOf, takeTurns } from "../search/budget.ts";
import { runStages, type Stages, startStages } from "../search/paper-stages.ts";
import { outcomesOf, type Progress, progressOf, type Solved, settle } from "../solved.ts";
import { startRuns } from "./runs.ts";
import type { SolveSettings } from "./solve.ts";

export interface SolvedByPaper extends Solved {
  paper: Stages[];
}

/** Pauses every few milliseconds. */
export function* solveByPaper(problem: Problem, settings: SolveSettings): Generator<Progress, SolvedByPaper> {
  const runs = startRuns(problem, leastCost(settings.gap));
  const paper = runs.map(({ search }) => startStages(search.subproblem.form ?? search.subproblem.forms[0]));
  let formsSolved = 0;
  function* work(run: Run, index: number): Task<void> {
    yield* runStages(run.search, paper[index]);
    if (run.search.state.end === "infeasible" && (settings.explains ?? true)) {
      const failed = runs.slice(0, index).filter(({ search }) => search.state.end === "infeasible");
      yield* explain(run, failed);
    }
    formsSolved++;
  }
  const turns = runs.map((run, index) => ({ task: work(run, index) }));
  const stop = yield* takeTurns(turns, budgetOf(settings), () => ({ ...progressOf(problem, runs), formsSolved }));
  return { ...settle(problem, outcomesOf(runs), stop), paper };
}

/** The procedure here takes each form alone and as written, so it would ignore ties and margins. */
export function paperRefusal({ spec }: Problem): Diagnostic | undefined {
  const unfollowed = goalsOf(spec).at(0)?.line ?? spec.blueprint?.budget ?? spec.blueprint?.order;
  if (unfollowed) {
    return {
      severity: "error",
      code: "method-unsupported",
      message: "The method `paper` only makes the cost low, so it cannot follow a goal, a `budget` or `order by`.",
      hint: "Use the method `exact`, or take this line out to compare the two methods.",
      span: unfollowed.span,
    };
  }
  const confidence = spec.blueprint?.confidence;
  if (confidence && !isTied(spec)) {
    return {
      severity: "error",
      code: "method-unsupported",
      message: "The method `paper` leaves no margins, so it cannot follow `confidence`.",
      hint: "Use the method `exact`, or take this line out to compare the two methods.",
      span: confidence.span,
    };
  }
  if (!isTied(spec)) return undefined;
  const panel = spec.forms.find(({ module }) => module)?.module?.panel;
  if (panel) {
    const message = "The method `paper` takes each form alone, so it cannot follow the routes of a panel.";
    return {
      severity: "error",
      code: "method-unsupported",
      message,
      hint: "Use the method `exact`.",
      span: panel.span,
    };
  }
  return {
    severity: "error",
    code: "method-unsupported",
    message:
      "The method `paper` takes each form alone, so it cannot follow stock, reuse, `common` or requirements under `blueprint`.",
    hint: "Use the method `exact`, or take those lines out to compare the two methods.",
    span: spec.blueprint?.span ?? spec.forms.flatMap(({ requirements }) => requirements).find(isCommon)?.span,
  };
}
