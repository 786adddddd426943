// Models, searches, explanations and risk.
export { type Conflict, conflictDiagnostics } from "./explain/conflict.ts";
export { canEaseTied, type Easing, easableLines, ease } from "./explain/easing.ts";
export { leastCost } from "./model/objective.ts";
export { pairOverlapSize } from "./model/overlap.ts";
export { type PlainModel, plainModel, plainTableCount } from "./model/plain-model.ts";
export type { SolvedOrder } from "./orders/account.ts";
export { confidenceIgnored } from "./risk/misses.ts";
export { DEFAULT_TRIALS, defaultTrials, simulateBlueprint } from "./risk/simulate-blueprint.ts";
export { type FormRisk, risksOf } from "./risk/simulate-page.ts";
export { checkProblem, solvedOfVerdicts, type Verdict } from "./run/feasibility.ts";
export { paperRefusal, type SolvedByPaper, solveByPaper } from "./run/paper.ts";
export { doJob } from "./run/remote.ts";
export { type SolveSettings, solveProblem } from "./run/solve.ts";
export { budgetOf } from "./search/budget.ts";
export type { Helpers, Job, Remote } from "./search/helpers.ts";
export { Search } from "./search/search.ts";
export { formAlone } from "./search/subproblem.ts";
export { type Progress, type Solved, type SolvedForm, writingOf } from "./solved.ts";
