export { buildResult } from "./build-result.ts";
export { type Axis, buildCharts, type Charts, type Curve, type Tally, type Target } from "./charts.ts";
export { type Prepared, prepare, type ReadFile } from "./prepare.ts";
export type { Problem } from "./problem.ts";
export type * from "./result.ts";
export { type Progress, type Solved, type SolveSettings, solveProblem } from "./solve/solve.ts";
