export { buildCells, tooManyCells } from "./cells.ts";
export { describeAttributes, describeCell, describeInWords, describePosition } from "./describe.ts";
export { attributesOf, cellMask, passes } from "./filter.ts";
export { positionOf, profileOf, sizeOf, spread, valueAt } from "./positions.ts";
export { noAllowedCell, unmatchedFilters } from "./unmatched.ts";
