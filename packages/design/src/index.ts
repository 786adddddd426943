export { countLevels } from "./banks/levels.ts";
export { buildResult } from "./build-result.ts";
export { type CellChange, type Changes, compareSaved, type FormChange, type IdChanges } from "./changes/compare.ts";
export { readSaved, type Saved } from "./changes/saved.ts";
export { type Axis, buildCharts, type Charts, type Curve, type Tally, type Target } from "./charts.ts";
export { canEaseInBank, easeInBank } from "./explain/bank-easing.ts";
export type * from "./explain/conflict.ts";
export { conflictDiagnostics } from "./explain/diagnostics.ts";
export { easeRequirement } from "./explain/easing.ts";
export { spareOf } from "./health/spare.ts";
export { loadProblem } from "./load.ts";
export { type PlainModel, plainModel } from "./model/plain-model.ts";
export { paperRefusal, solveByPaper } from "./paper/index.ts";
export { plainTableCount } from "./plain-size.ts";
export { prepare, type ReadFile } from "./prepare.ts";
export type { Problem } from "./problem.ts";
export type * from "./result.ts";
export { confidenceIgnored } from "./risk/confidence-misses.ts";
export { GREATEST_SEED } from "./risk/draw-random.ts";
export { DEFAULT_TRIALS, defaultTrials, simulateBank } from "./risk/simulate-bank.ts";
export type { FormRisk } from "./risk/simulate-page.ts";
export {
  type FormRate,
  type Rate,
  type Simulation,
  type SimulationResult,
  simulationResult,
} from "./risk/simulate-result.ts";
export { tooLargeResult } from "./sizes.ts";
export { checkProblem, solvedOfVerdicts } from "./solve/feasibility.ts";
export { type FormState, searchForm } from "./solve/form-search.ts";
export type { Helpers, RemoteSearch } from "./solve/sharing.ts";
export { type Progress, type Solved, type SolveSettings, solveProblem } from "./solve/solve.ts";
export { draftStarter, type Starter, type StarterSource } from "./starter/index.ts";
export { type Imported, importTestDesign } from "./testdesign/index.ts";
export { isTied } from "./tied/usage.ts";
