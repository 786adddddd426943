// Solves a problem within one time limit.
import { observe } from "@ibd/common";
import type { Problem } from "@ibd/problem";
import type { Interruption } from "@ibd/schema";
import { leastCost, type Objective } from "../model/objective.ts";
import { type Round, type Solve, solveWithConfidence } from "../risk/confidence.ts";
import { budgetOf, type Clock, takeTurns } from "../search/budget.ts";
import type { Helpers } from "../search/helpers.ts";
import { copiesOf, isOver } from "../search/subproblem.ts";
import { outcomesOf, type Progress, progressOf, type Solved, settle } from "../solved.ts";
import { settleTies } from "../ties/settle.ts";
import { handOver } from "./remote.ts";
import { startRuns, tiedRunOf, turnsOf } from "./runs.ts";
import { StallWatch } from "./stall.ts";
import { searchStockAlone } from "./stock-alone.ts";

export interface SolveSettings extends Clock {
  gap: number;
  /** False leaves what is infeasible without a conflict or a diagnostic. */
  explains?: boolean;
  /** Whether tied forms that have a blueprint stop before the time limit, once their search gets no further. */
  stopsWhenStalled?: boolean;
  /** Who may take over the search of a form, or rounds of local search. */
  helpers?: Helpers;
}

/** Pauses every few milliseconds. */
export function* solveProblem(problem: Problem, settings: SolveSettings): Generator<Progress, Solved> {
  if (problem.order) throw new Error("A problem with `order by` has no blueprint of cells.");
  const objective = leastCost(settings.gap);
  const solve: Solve = (asked, aim, round) => solveAsWritten(asked, aim, round, settings, asked === problem);
  if (problem.spec.blueprint?.confidence) return yield* solveWithConfidence(solve, problem, objective, settings);
  return yield* solve(problem, objective, { budget: budgetOf(settings) });
}

/** Only the plain spec, which has no margins, is explained and has its stock counted. */
function* solveAsWritten(
  problem: Problem,
  objective: Objective,
  { budget, patienceOf }: Round,
  { explains = true, stopsWhenStalled, helpers, now }: SolveSettings,
  isPlain: boolean,
): Generator<Progress, Solved> {
  const runs = startRuns(problem, objective);
  for (const { search } of runs) search.patience = patienceOf?.(search.subproblem);
  const turns = turnsOf(runs, explains && isPlain);
  const tied = tiedRunOf(runs)?.search;
  if (tied) tied.helpers = helpers;
  // With `copies: most`, how many are planned is not known until the end. And a panel is of no use in part.
  const isPlanned = !problem.spec.forms.some(({ wantsMost, module }) => wantsMost || module);
  const stockAlone = tied && isPlanned ? { found: 0, most: copiesOf(tied.subproblem.forms) } : undefined;
  if (tied && stockAlone && problem.stock && isPlain)
    turns.push({ task: searchStockAlone(runs, tied, stockAlone), isMinor: true });
  const watch = stopsWhenStalled && !patienceOf ? new StallWatch(now) : undefined;
  let hasStalled = false;
  const interruption = (): Interruption | null => budget.interruption?.() ?? (hasStalled ? "stalled" : null);
  const stop = yield* takeTurns(turns, { interruption }, () => {
    if (helpers && !tied) handOver(runs, helpers);
    const progress = progressOf(problem, runs);
    if (watch && tied) hasStalled = !tied.state.end && watch.hasStalled(progress);
    return progress;
  });
  helpers?.abandon();
  // Margins are estimated for the very cells that were found.
  for (const search of problem.spec.blueprint?.confidence ? [] : tied ? [tied] : runs.map((run) => run.search)) {
    yield* observe(settleTies(search), () => progressOf(problem, runs));
  }
  // Cutting short only the count of what the stock supports leaves the search itself complete.
  const isComplete = tied !== undefined && isOver(tied.state) && tied.outcome().incumbent !== undefined;
  return { ...settle(problem, outcomesOf(runs), isComplete ? null : stop), stockAlone };
}
