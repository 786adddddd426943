// Every block and word of the language. A new statement is a row in statements/, and a check that reads it.
import { aboutStimuli, type BlockRule, type StatementRule } from "./rules.ts";
import { BLUEPRINT, FORM, FORM_BLOCKS } from "./statements/demand.ts";
import { PANEL, PANEL_BLOCKS } from "./statements/panel.ts";
import { BANK, COST, GIVEN, IRT, ITEMS } from "./statements/supply.ts";

/** It has no keyword of its own: the line starts with the attribute's name. */
export const DECLARATION: StatementRule = {
  keyword: "",
  description: "An attribute, with its levels, its intervals or its fixed value.",
  example: 'content: Algebra, "Data analysis"',
  value: "domain",
  repeats: true,
};

export const BLOCKS: readonly BlockRule[] = [
  { keyword: "irt", description: "Settings of the response model.", example: "irt {", statements: IRT },
  {
    keyword: "items",
    description: "The attributes whose combinations are the kinds of item that can be written.",
    example: "items {",
    statements: ITEMS,
    declares: true,
  },
  {
    keyword: "bank",
    description: "Existing items, read from files.",
    example: "bank previous {",
    clauses: ["name"],
    statements: BANK,
  },
  { keyword: "cost", description: "What one item costs to write.", example: "cost {", statements: [...COST, GIVEN] },
  {
    keyword: "form",
    description: "A kind of test form, and what each copy of it must meet.",
    example: "form Hard extends Regular {",
    clauses: ["name", "extends"],
    statements: FORM,
    blocks: FORM_BLOCKS,
  },
  {
    keyword: "stimuli",
    description: "The attributes whose combinations are the kinds of stimulus, such as passages, that can be written.",
    example: "stimuli {",
    statements: aboutStimuli(ITEMS),
    declares: true,
  },
  {
    keyword: "stimulus cost",
    description: "What one stimulus costs to write.",
    example: "stimulus cost {",
    statements: aboutStimuli(COST),
  },
  {
    keyword: "blueprint",
    description: "The bank as a whole: what is in stock, how far items are reused, and limits on what is written.",
    example: "blueprint {",
    statements: BLUEPRINT,
  },
  {
    keyword: "panel",
    description: "A multistage test: modules in stages, through which examinees are routed by their scores.",
    example: "panel Reading {",
    clauses: ["name"],
    statements: PANEL,
    blocks: PANEL_BLOCKS,
  },
];

/** The words that join the parts of a statement, and what each means. */
export const JOINING_WORDS = {
  and: "Passes what passes both tests. It binds more tightly than `or`.",
  at: "Before a number, the ability θ at which to measure. The form's `shift` is added to it.",
  by: "With `cell`, values each item in stock at its cell's midpoints.",
  cell: "Values each item in stock at its cell's midpoints, and not at its own values.",
  edges: "Intervals, given by their rising edges. Each holds its lower edge, and the last its upper edge too.",
  extends: "Takes over every line of another form, `copies` too. A line with the same left side replaces the parent's.",
  fixed: "One value for every item to be written.",
  in: "Passes any of the values in the brackets.",
  least: "The lowest value allowed.",
  levels: "With `of`, takes the levels from the rows of a bank that pass its `only` lines.",
  most: "The highest value allowed.",
  not: "Passes what fails the test after it.",
  of: "After `levels`, names the bank whose rows give the levels. After `share`, names the numeric attribute to add up.",
  or: "Passes what passes either test.",
  per: "Repeats the requirement for each level or interval, or for each combination if several attributes are listed.",
  step: "The width of each interval. A cell is valued at its interval's midpoint.",
  steps: "One number for each point. An item's thresholds are its `b` plus each of them.",
  to: "A range, with both ends included.",
  where: "Applies the line only to the items or stimuli that pass a filter. An interval is compared by its midpoint.",
} as const;

/** The response models that a spec can name. */
export const MODELS = {
  "1pl": "The one-parameter logistic, or Rasch, model: right or wrong, with `a` taken as 1 and no guessing.",
  "2pl": "The two-parameter logistic model: right or wrong, with no guessing.",
  "3pl": "The three-parameter logistic model: right or wrong, with guessing.",
  gpcm: "The generalised partial credit model. Its thresholds may come in any order.",
  pcm: "The partial credit model: `gpcm` with `a` taken as 1.",
  grm: "The graded response model. Its thresholds must rise.",
} as const;

export function keywordsOf(rules: readonly (BlockRule | StatementRule)[]): string[] {
  return rules.map((rule) => rule.keyword);
}
