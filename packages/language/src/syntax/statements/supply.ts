// The statements that say what items there are or can be, and what they cost.
import { type StatementRule, statement } from "../rules.ts";

const SCALE = `D multiplies every \`a\`, so it must be the value with which the items were calibrated.

- \`1\` is for parameters on the logistic metric.
- \`1.7\` (or \`1.702\`) is for the normal metric, on which the curve is close to the normal ogive.

A wrong D gives no error, only wrong numbers: an item's peak information is 2.89 times as high with 1.7 as with 1. \
With D too high, forms seem more precise than they will be. With D too low, they seem to need more or better items \
than they do, and may seem infeasible. Expected scores and \`p\` change too.`;

export const IRT = [
  statement("scale: 1.7", "number", "The constant D of the response model; 1 by default.", { details: SCALE }),
  statement(
    "model where format = CR: gpcm steps -0.6, 0.6",
    "model",
    "Gives the cells that pass a model: `1pl`, `2pl` or `3pl`, or with steps `gpcm`, `pcm` or `grm`. Other cells follow the 3PL.",
    {
      details:
        "A polytomous item has one point for each step, and its thresholds are b + step. If a cell passes several lines, the last one counts.",
      clauses: ["where"],
      repeats: true,
    },
  ),
];

export const ITEMS = [
  statement("never: format = CR and seconds = 45", "filter", "Rules out the cells that pass a filter.", {
    repeats: true,
  }),
];

function layout(example: string, description: string): StatementRule {
  const details = "Unless a column names each row's model, add `model: gpcm` or `model: grm`.";
  return statement(example, "names", description, { keyword: example.split(":")[0], refers: "column", details });
}

export const BANK = [
  statement('file: "2023.csv", "2024.csv"', "names", "The files whose rows are the bank's items."),
  statement('join: "attributes.csv"', "names", "Files that add columns to the rows with the same id."),
  statement('sheet: "Items"', "name", "The sheet to read, where a file is a workbook."),
  statement(
    "column enemy group: SET",
    "names",
    "The heading of labels for enemies: a form holds at most one item with each label. A cell may list several.",
    { keyword: "column enemy group", refers: "column" },
  ),
  statement(
    "column a: PAR1",
    "names",
    "The heading under which the files keep an attribute, the `id`, the id of an item's `stimulus`, the ids of its `enemies`, the label of the items that go `together`, the `batch` in which an item was written, or a parameter: `a`, `b`, `c`, `u`, `intercept` or `model`.",
    {
      details:
        "With several headings, each file uses the first that it has. `u` is the upper asymptote. With `column intercept: d`, an item's logit is D·(a·θ + d), so its `b` is −d ÷ a.",
      about: "either",
      clauses: ["subject"],
      subject: "attribute-or-id",
      refers: "column",
      repeats: true,
    },
  ),
  statement("model: gpcm", "name", "The model of the rows, where no column names it.", {
    details: "With a name, as in `model IRT3PLn: 3pl`, it says what that name means in the column of models.",
    clauses: ["label"],
    refers: "model",
    repeats: true,
  }),
  statement(
    "ignore: discrimination",
    "names",
    "Columns that look like item parameters, but are not to be read as such.",
    {
      refers: "column",
    },
  ),
  layout("thresholds: T1, T2, T3", "The columns that hold a polytomous item's thresholds outright."),
  layout("steps added: D1, D2", "The columns that hold a polytomous item's steps, where a threshold is b + step."),
  layout("steps subtracted: D1, D2", "The columns that hold a polytomous item's steps, where a threshold is b − step."),
  layout("intercepts: d1, d2, d3", "The columns that hold a polytomous item's intercepts, as mirt gives them."),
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

export const COST = [
  statement("each: 300", "number", "The cost that every item starts from; 1 by default."),
  statement("frequency: previous, 2 current", "weights", "Makes a cell dearer the rarer it is in these banks."),
  statement("collapse: key, format", "names", "Attributes to ignore when rarity is estimated.", {
    refers: "dimension",
  }),
  statement("smooth: a, b", "names", "Attributes along which rarity comes from a model, and not from raw counts.", {
    details: "Raw counts make a cell look cheap when a few items happened to land in it.",
    refers: "intervals",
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

export const GIVEN = statement(
  "given: genre",
  "names",
  "Attributes of the stimuli, for each value of which an item's rarity is estimated apart.",
  { refers: "dimension", about: "stimuli" },
);
