// A spec and its files become the problem to solve.
export { countLevels, holdsItems } from "./banks/account.ts";
export type { OwnColumn } from "./banks/own-columns.ts";
export { cellsOf, numberedCombinations } from "./cells/cells.ts";
export { attributesOf, cellMask, passes } from "./cells/filter.ts";
export {
  combinationOf,
  describeAttributes,
  describeCell,
  describeInWords,
  describePosition,
  NO_LEVEL,
  positionOf,
  profileOf,
  sizeOf,
} from "./cells/positions.ts";
export { costWarnings } from "./cost/unseen.ts";
export { discreteCounts, eachLabelled, mergeCounts, mergeLabelled } from "./counts.ts";
export { apportioned, type FoundCopies, labelled, withKnownItems } from "./labels.ts";
export { LEAST_TO_SMOOTH } from "./limits.ts";
export { loadProblem, prepare } from "./load.ts";
export type { Outcomes } from "./outcome-model.ts";
export { describeOrdered } from "./outcomes/lots.ts";
export { LEAST_BATCHES } from "./outcomes/model.ts";
export { type Request, World } from "./outcomes/world.ts";
export type {
  BankItem,
  CellCount,
  Cells,
  Costs,
  ItemSet,
  Lot,
  Plan,
  Problem,
  Selection,
  Stimuli,
  Stock,
  StockPiece,
} from "./problem.ts";
export { hasCommon, includedItems, needsLabels, overlapLimitOf, reuseOf, stimulusReuseOf } from "./sharing.ts";
export { tooManyReusedCells, tooManyRows } from "./sizes.ts";
export {
  canWrite,
  costOfCopies,
  isLimit,
  isTied,
  usageOf,
} from "./usage.ts";
