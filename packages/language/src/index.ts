export { ROLES } from "./check/banks.ts";
export { allowsWriting, forbidsWriting } from "./check/blueprint.ts";
export type { Occurrence } from "./check/context.ts";
export { stagesIn } from "./check/layout.ts";
export type * from "./diagnostic.ts";
export { hasErrors } from "./diagnostic.ts";
export { formatSpec } from "./format/format-spec.ts";
export { goalsOf, linesAndGoalsOf } from "./goals.ts";
export { MOST_COPIES, MOST_LEVELS, MOST_SET_ITEMS, MOST_SETS, MOST_SPEC_SIZE } from "./limits.ts";
export { compare, holds, testsOf } from "./logic.ts";
export { isProportionWord, type MeasuredItem, traitsOf } from "./measures.ts";
export {
  FURTHEST_ESTIMATE,
  formAcross,
  formKey,
  isAcross,
  isModule,
  isPrecision,
  modulesOf,
  type PanelOfForms,
  panelsOf,
  routeName,
  withoutLinesAcross,
} from "./panels.ts";
export { type LevelRequest, levelRequestKey, type Reading, readSpec } from "./read-spec.ts";
export { isCommon, isOverlap } from "./sharing.ts";
export type * from "./spec.ts";
export { informationBound, informationOf, standardErrorBound, standardErrorOf } from "./standard-error.ts";
export { type Expectation, expectationAfter } from "./syntax/expectation.ts";
export { parse } from "./syntax/parse.ts";
export type { BlockRule, StatementRule } from "./syntax/rules.ts";
export {
  allBlocks,
  allMentions,
  allStatements,
  type Block,
  type Mention,
  type Statement,
  statementsOf,
  type Token,
} from "./syntax/tree.ts";
export { BLOCKS, JOINING_WORDS, MODELS } from "./syntax/vocabulary.ts";
export { specTooLarge } from "./wording.ts";
export { closestSpelling, DECIMAL, nameKey, parseNumber, quote, writeName } from "./words.ts";
