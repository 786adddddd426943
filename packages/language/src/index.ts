export type * from "./diagnostic.ts";
export { hasErrors } from "./diagnostic.ts";
export { compare, holds, testsOf } from "./logic.ts";
export { type Reading, readSpec } from "./read-spec.ts";
export type * from "./spec.ts";
export { closestSpelling, nameKey, parseNumber } from "./words.ts";
