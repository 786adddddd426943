// The statements and blocks of a panel. Its modules and routes take those of a form.
import { type BlockRule, type StatementRule, statement } from "../rules.ts";
import { FORM, FORM_BLOCKS } from "./demand.ts";

const AVERAGED = "It is the average over the routes that an examinee of that ability takes.";

function formLinesWithout(...keywords: string[]): StatementRule[] {
  return FORM.filter(({ keyword }) => !keywords.includes(keyword));
}

export const PANEL: StatementRule[] = [
  statement("copies: 3", "number", "How many parallel panels are needed; 1 by default."),
  statement("stages: 1, 3, 3", "numbers", "The number of modules in each stage. The first stage has one.", {
    details: "A module is named by its stage and a letter, from the easiest: 1A, then 2A, 2B and 2C.",
  }),
  statement("cuts: -0.5, 0.5", "numbers", "The abilities that divide examinees among the modules of a stage.", {
    details:
      "An examinee whose estimate is above a cut goes to the harder module. `cuts 3: …` sets the cuts into stage 3 alone.",
    clauses: ["label"],
    repeats: true,
  }),
  ...FORM.filter(({ keyword, goal }) => ["information", "sem"].includes(goal?.measure ?? keyword)).map(
    (rule): StatementRule => ({ ...rule, clauses: ["at"], description: `${rule.description} ${AVERAGED}` }),
  ),
];

const MODULE = { statements: formLinesWithout("copies", "common"), blocks: FORM_BLOCKS };

export const PANEL_BLOCKS: readonly BlockRule[] = [
  {
    keyword: "each module",
    description: "Requirements on every module of the panel.",
    example: "each module {",
    ...MODULE,
  },
  {
    keyword: "module",
    description: "Requirements on one module. A line replaces the one with the same left side under `each module`.",
    example: "module 2A {",
    clauses: ["name"],
    ...MODULE,
  },
  {
    keyword: "each route",
    description: "Requirements on all the items that an examinee sees, whichever route they take.",
    example: "each route {",
    statements: formLinesWithout("copies", "common", "shift"),
    blocks: FORM_BLOCKS.filter(({ keyword }) => keyword === "stimuli"),
  },
];
