export { buildCells, tooManyCells } from "./cells.ts";
export { cellsOf, combinationsOf } from "./combinations.ts";
export { describeAttributes, describeCell, describeInWords, describePosition } from "./describe.ts";
export { attributesOf, cellMask, passes } from "./filter.ts";
export { positionOf, profileOf, sizeOf, spread, valueAt } from "./positions.ts";
export { isStimulusTable, isStimulusTest, NO_RESPONSE } from "./stimuli.ts";
export { noAllowedCell, unmatchedFilters } from "./unmatched.ts";
