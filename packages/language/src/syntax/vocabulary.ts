// Every block and statement of the language. A new one is a row here, and a check that reads it.
import type { BlockRule, StatementRule, ValueShape } from "./rules.ts";

function statement(
  example: string,
  value: ValueShape,
  description: string,
  more: Partial<StatementRule> = {},
): StatementRule {
  return { keyword: example.split(/[ :]/)[0], example, value, description, ...more };
}

function requirement(example: string, description: string, ...own: ("subject" | "at")[]): StatementRule {
  const clauses = [...own, "per", "where"] as const;
  return statement(example, "bound", description, { clauses, subject: "number", repeats: true });
}

function stockRules(piece: string, pieces: string, prefix: string, filter: string): StatementRule[] {
  const rule = (keyword: string, description: string, more: Partial<StatementRule> = {}): StatementRule =>
    statement(`${keyword}: ${prefix}12, ${prefix}40`, "ids", description, { repeats: true, ...more });
  return [
    rule("include", `Puts these ${pieces} from stock in every copy of the form, whatever \`reuse\` says.`),
    rule("exclude", `Keeps these ${pieces} from stock out of the form.`, {
      clauses: ["where"],
      details: `\`exclude where ${filter}\`, with no colon, bars every ${piece} in stock that passes. New ones may still be written.`,
    }),
    rule("enemies", `A copy of the form holds at most one of these ${pieces} from stock.`),
    rule("together", `A copy of the form holds all of these ${pieces} from stock, or none.`),
  ];
}

/** It has no keyword of its own: the line starts with the attribute's name. */
export const DECLARATION: StatementRule = {
  keyword: "",
  description: "An attribute, with its levels, its intervals or its fixed value.",
  example: 'content: Algebra, "Data analysis"',
  value: "domain",
  repeats: true,
};

const SCALE = `D multiplies every \`a\`, so it must be the value with which the items were calibrated.

- \`1\` is for parameters on the logistic metric.
- \`1.7\` (or \`1.702\`) is for the normal metric, on which the curve is close to the normal ogive.

A wrong D gives no error, only wrong numbers: an item's peak information is 2.89 times as high with 1.7 as with 1. \
With D too high, forms seem more precise than they will be. With D too low, they seem to need more or better items \
than they do, and may seem infeasible. Expected scores and \`p\` change too.`;

const IRT = [
  statement("scale: 1.7", "number", "The constant D of the response model; 1 by default.", { details: SCALE }),
  statement(
    "model where format = CR: gpcm steps -0.6, 0.6",
    "model",
    "Gives the cells that pass a polytomous model: `gpcm`, `pcm` or `grm`. Other cells follow the 3PL.",
    {
      details:
        "An item has one point for each step, and its thresholds are b + step. If a cell passes several lines, the last one counts.",
      clauses: ["where"],
      repeats: true,
    },
  ),
];

const ITEMS = [
  statement("never: format = CR and seconds = 45", "filter", "Rules out the cells that pass a filter.", {
    repeats: true,
  }),
];

function layout(example: string, description: string): StatementRule {
  const details =
    "The bank must also say which model a row has: with `column model`, a column headed `model`, or `model`.";
  return statement(example, "names", description, { keyword: example.split(":")[0], refers: "column", details });
}

const BANK = [
  statement('file: "2023.csv", "2024.csv"', "names", "The files whose rows are the bank's items."),
  statement('join: "attributes.csv"', "names", "Files that add columns to the rows with the same id."),
  statement('sheet: "Items"', "name", "The sheet to read, where a file is a workbook."),
  statement(
    "column a: PAR1",
    "name",
    "The heading under which the files keep an attribute, the `id`, the id of an item's `stimulus`, the ids of its `enemies`, its `intercept`, or its `model`.",
    {
      details:
        "With `column intercept: d`, an item's logit is D·(a·θ + d), so its `b` is −d ÷ a. Parameters from mirt need D = 1.",
      about: "either",
      clauses: ["subject"],
      subject: "attribute-or-id",
      refers: "column",
      repeats: true,
    },
  ),
  statement("model: gpcm", "name", "The polytomous model of every row, where no column names it.", { refers: "model" }),
  layout("thresholds: T1, T2, T3", "The columns that hold a polytomous item's thresholds outright."),
  layout("steps added: D1, D2", "The columns that hold a polytomous item's steps, where a threshold is b + step."),
  layout("steps subtracted: D1, D2", "The columns that hold a polytomous item's steps, where a threshold is b − step."),
  layout(
    "parameters: PAR1, PAR2, PAR3, PAR4",
    "The columns that hold all of a row's parameters by position, as in TestDesign's item pools.",
  ),
  statement("only: Subject = Math", "filter", "Keeps just the rows that pass a filter on the files' columns.", {
    refers: "column",
    repeats: true,
  }),
];

const ADJUSTMENT = { clauses: ["where"], repeats: true, about: "either" } as const;

const COST = [
  statement("each: 300", "number", "The cost that every item starts from; 1 by default."),
  statement("frequency: previous, 2 current", "weights", "Makes a cell dearer the rarer it is in these banks."),
  statement("collapse: key, format", "names", "Attributes to ignore when rarity is estimated.", {
    refers: "dimension",
  }),
  statement("group type: (x, y), (z, w)", "grouping", "Levels or intervals to treat as one when rarity is estimated.", {
    clauses: ["subject"],
    subject: "dimension",
    repeats: true,
  }),
  statement("empty: 50", "number", "The rarity of a pool that has no item in the banks."),
  statement('table: "costs.csv"', "name", "A file of measured costs."),
  statement("times where format = CR: 2.5", "number", "Multiplies the cost of the cells that pass.", ADJUSTMENT),
  statement("plus where format = CR: 40", "number", "Adds to the cost of the cells that pass.", ADJUSTMENT),
];

const GIVEN = statement(
  "given: genre",
  "names",
  "Attributes of the stimuli, for each value of which an item's rarity is estimated apart.",
  { refers: "dimension", about: "stimuli" },
);

function aboutStimuli(rules: readonly StatementRule[]): StatementRule[] {
  return rules.map((rule) => ({
    ...rule,
    about: "stimuli",
    description: rule.description.replace(/\bitem\b/, "stimulus"),
  }));
}

const MEASURES = [
  requirement("count per content where format = MC: 4 to 6", "The number of items."),
  requirement("share where format = CR: at most 20%", "The number of items, as a part of the whole form or set."),
  requirement("sum seconds: at most 2400", "The total of a numeric attribute.", "subject"),
  requirement("mean b: -0.2 to 0.2", "The average of a numeric attribute.", "subject"),
  requirement("information at 0: at least 8", "The Fisher information at an ability.", "at"),
  requirement("sem at 0: at most 0.3", "The standard error of measurement at an ability: 1 ÷ √information.", "at"),
  requirement("score at 0: 12 to 14", "The expected score at an ability.", "at"),
];

const FORM = [
  statement("copies: 10", "number", "How many forms of this kind are needed; 1 by default, 0 for a template."),
  statement("shift: 0.5", "number", "Moves every ability named after `at` by this much."),
  statement("length: 25", "bound", "The number of items in the form.", { repeats: true }),
  ...MEASURES,
  statement("discrete: 2 to 4", "bound", "The number of items that belong to no set; 0 by default.", { repeats: true }),
  ...stockRules("item", "items", "M", "format = CR"),
];

const BLUEPRINT = [
  statement(
    "stock: current",
    "stock",
    "The bank of items in hand. They cost nothing, and count with their own values.",
  ),
  statement("reuse: 2", "number", "The most forms that one item may be in; 1 by default."),
  statement("spare: 10%", "amount", "How much more to write, for losses in pretesting. It is added afterwards."),
  statement(
    "confidence: 90%",
    "amount",
    "Leaves margins, so that each form holds this often when its new items land anywhere in their cells.",
    { details: "From 50% to 99.9%. `ibd simulate` measures how often the forms hold." },
  ),
  ...[
    requirement("count per writer: at most 200", "The number of items to write."),
    requirement("share where format = CR: at most 20%", "The number of items, as a part of all those to write."),
    requirement("sum hours: at most 900", "The total of a numeric attribute over the items to write.", "subject"),
    requirement("mean b: -0.2 to 0.2", "The average of a numeric attribute over the items to write.", "subject"),
    requirement("information at 0: at least 30", "The Fisher information of the items to write, at an ability.", "at"),
    requirement(
      "sem at 0: at most 0.2",
      "The standard error that the items to write give together, at an ability.",
      "at",
    ),
    requirement("score at 0: 50 to 70", "The expected score on the items to write, at an ability.", "at"),
  ].map((rule): StatementRule => ({ ...rule, per: "dimension-or-cell" })),
];

const FORM_BLOCKS: readonly BlockRule[] = [
  {
    keyword: "stimuli",
    description: "Requirements on the form's stimuli, each of which carries one set of items.",
    example: "stimuli {",
    statements: aboutStimuli([
      requirement("count: 3 to 4", "The number of stimuli, and so of sets."),
      requirement("share where genre = science: at most 50%", "The number of stimuli, as a part of all in the form."),
      requirement("sum words: 700 to 900", "The total of a numeric attribute of the stimuli.", "subject"),
      requirement("mean words: at most 250", "The average of a numeric attribute of the stimuli.", "subject"),
      ...stockRules("stimulus", "stimuli", "P", "genre = science"),
    ]),
  },
  {
    keyword: "each set",
    description: "Requirements on the items of every set, or with `where`, of every set whose stimulus passes.",
    example: "each set where genre = science {",
    clauses: ["where"],
    statements: MEASURES,
  },
];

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
  of: "Names the bank whose rows give the levels.",
  or: "Passes what passes either test.",
  per: "Repeats the requirement for each level or interval, or for each combination if several attributes are listed.",
  step: "The width of each interval. A cell is valued at its interval's midpoint.",
  steps: "One number for each point. An item's thresholds are its `b` plus each of them.",
  to: "A range, with both ends included.",
  where: "Applies the line only to the items or stimuli that pass a filter. An interval is compared by its midpoint.",
} as const;

/** The polytomous response models that a spec can name. */
export const MODELS = {
  gpcm: "The generalised partial credit model. Its thresholds may come in any order.",
  pcm: "The partial credit model: `gpcm` with `a` taken as 1.",
  grm: "The graded response model. Its thresholds must rise.",
} as const;

export function keywordsOf(rules: readonly (BlockRule | StatementRule)[]): string[] {
  return rules.map((rule) => rule.keyword);
}
