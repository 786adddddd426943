export { ProgramBuilder } from "./builder.ts";
export {
  type Assembly,
  Family,
  type Group,
  type Limits,
  type Option,
  type Placement,
  type Row,
  type Shape,
  type Source,
} from "./local/assembly.ts";
export { type PackedAssembly, pack } from "./local/packed.ts";
export { type Brief, type RoundResult, searchRound } from "./local/round.ts";
export { fitsInMemory } from "./local/size.ts";
export { type Steer, steeredRound } from "./local/steered.ts";
export { canPack, Packing } from "./packing/packing.ts";
export { expandColumns, finish, type Program, type Solution, type Task } from "./program.ts";
export { type Relaxation, type RelaxedOptimum, solveRelaxation } from "./relaxation.ts";
export { ceilingBelow, isWithinGap, type SearchEnd, type SearchOptions, searchWhole } from "./search/search.ts";
export { startProgress } from "./search/state.ts";
export { roundUpToStep, rowSteps } from "./steps.ts";
export { BOUND_EXCESS, LEAST_GAP } from "./tolerances.ts";
