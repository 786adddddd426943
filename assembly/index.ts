// The boundary with JavaScript. An instance holds one program at a time: `createProgram`, fill its arrays,
// `prepareProgram`, then `startFrom` a basis and call `runSimplex` or `runSearch` until it no longer pauses. Or it
// holds one assembly: `useAssembly`, `arrangeCopies`, `seat` their pieces, then `startAnnealing` and `runAnnealing`.
// After `useAssembly`, it may instead `startPacking` and `runPacking`.
import { Doubles, Integers, NO_DOUBLES } from "./arrays";
import { Outcome } from "./outcome";
import { search } from "./search/branch-and-bound";
import { allocateDualSimplex, optimise, startFrom } from "./simplex/dual-simplex";
import { allocateInverse } from "./simplex/inverse";
import { allocatePivot } from "./simplex/pivot";
import { allocateProgram, columnCount } from "./simplex/program";
import { allocateProofs } from "./simplex/proofs";
import { allocateRatioTest } from "./simplex/ratio-test";
import { buildRows } from "./simplex/rows";
import { scaleProgram, unit } from "./simplex/scaling";
import { allocateVertex, currentValue } from "./simplex/vertex";
import { allowWork, resetWork } from "./work";

export {
  addScaled,
  dot,
  leastOverBox,
  leastPosition,
  leastRatio,
  listBlocking,
  subtractTerms,
  updateWeights,
  worstViolation,
} from "./kernels";
export { limitRow, runAnnealing, startAnnealing } from "./local/anneal";
export { useAssembly } from "./local/assembly";
export { seedChance } from "./local/chance";
export {
  arrangeCopies,
  bestColumn,
  bestCost,
  bestPiece,
  bestSet,
  isBroken,
  keepPlacement,
  seat,
  setBestCost,
} from "./local/placement";
export { runPacking, startPacking } from "./packing/fill";
export { runOutlining, startOutlining } from "./packing/outlines";
export { bestCopy, bestCounts } from "./packing/shelf";
export { surveyLastShape } from "./packing/survey";
export { listLeast, priceRuns, priceTerms } from "./pricing";
export { nodeCount, searchBound, startSearch } from "./search/branch-and-bound";
export { gainCount, gainSum } from "./search/pseudo-costs";
export { solution } from "./search/solution";
export { solve as solveWithBasis, solveTransposed as solveWithTransposedBasis } from "./simplex/inverse";
export { pivotCount } from "./simplex/pivot";
export { columnStart, cost, entryRow, entryValue, lower, priority, step, upper } from "./simplex/program";
export { provenBound, provenPrice, ray } from "./simplex/proofs";
export { costUnit, unit } from "./simplex/scaling";
export { basis } from "./simplex/vertex";
export { workDone } from "./work";

/** Frees all memory of the instance. */
export function reset(): void {
  heap.reset();
  resetWork();
}

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function createProgram(rows: i32, columns: i32, entries: i32): void {
  reset();
  allocateProgram(rows, columns, entries);
}

export function prepareProgram(): void {
  scaleProgram();
  buildRows();
  allocateInverse();
  allocateVertex();
  allocateRatioTest();
  allocatePivot();
  allocateProofs();
  allocateDualSimplex();
}

export function startFromBasis(variables: Integers, count: i32): void {
  startFrom(variables, NO_DOUBLES, count);
}

export function runSimplex(work: f64): Outcome {
  allowWork(work);
  return optimise(Infinity, true);
}

export function runSearch(cutoff: f64, work: f64): Outcome {
  allowWork(work);
  return search(cutoff);
}

export function readColumnValues(target: Doubles): void {
  for (let column = 0; column < columnCount; column++) target[column] = currentValue(column) * unit[column];
}
