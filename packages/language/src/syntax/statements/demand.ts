// The statements that say what the forms, and the blueprint as a whole, must meet.
import { GOAL_KINDS } from "../../goals.ts";
import { MEASURES, type MeasureKind, type MeasureTraits } from "../../measures.ts";
import { aboutStimuli, type BlockRule, type StatementRule, statement } from "../rules.ts";

function clausesOf({ argument }: MeasureTraits): StatementRule["clauses"] {
  const own = argument ? ([argument === "theta" ? "at" : "subject"] as const) : [];
  return [...own, "per", "where"];
}

function requirementsOn(subject: keyof MeasureTraits["help"]): StatementRule[] {
  return Object.entries<MeasureTraits>(MEASURES).flatMap(([kind, traits]) => {
    return Object.entries(traits.help[subject] ?? {}).map(([example, description]) =>
      statement(example, "bound", description, {
        ...(example.startsWith(kind) && { keyword: kind }),
        clauses: clausesOf(traits),
        subject: "number",
        repeats: true,
      }),
    );
  });
}

const GOAL_HELP = {
  maximise: {
    description: "A goal: makes the least value, over all copies and all such lines, as high as can be.",
    number: "A number after a colon is a weight: what counts is the value ÷ the weight.",
  },
  minimise: {
    description: "A goal: makes the greatest value, over all copies and all such lines, as low as can be.",
    number: "A number after a colon is a weight: what counts is the value ÷ the weight.",
  },
  aim: {
    description:
      "A goal: makes the greatest distance from a target, over all copies and all such lines, as small as can be.",
    number: "The number after the colon is the target.",
  },
};

/** A goal takes any measure that is a plain sum. */
function goalRules(): StatementRule[] {
  const measures = Object.entries(MEASURES) as [MeasureKind, MeasureTraits][];
  const sums = measures.filter(([, { divisor, isOverPairs }]) => !divisor && !isOverPairs);
  return GOAL_KINDS.flatMap((kind) =>
    sums.map(([measure, traits]) => {
      const keyword = `${kind} ${measure}`;
      const argument = traits.argument ? { theta: " at 0", quantity: " seconds" }[traits.argument] : "";
      const { description, number } = GOAL_HELP[kind];
      return statement(`${keyword}${argument}${kind === "aim" ? ": 10" : ""}`, "number", description, {
        keyword,
        details: `${number} Cost comes first, unless the \`blueprint\` block has a \`budget\`.`,
        goal: { kind, measure },
        ...(measure !== "length" && { clauses: clausesOf(traits) }),
        subject: "number",
        repeats: true,
      });
    }),
  );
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

export const FORM = [
  statement("copies: 10", "copies", "How many forms of this kind are needed; 1 by default, 0 for a template.", {
    details: "`copies: most` asks for as many as can be built from the stock, or within the `budget`.",
  }),
  statement("shift: 0.5", "number", "Moves every ability named after `at` by this much."),
  statement("length: 25", "bound", "The number of items in the form.", { repeats: true }),
  ...requirementsOn("items"),
  statement("discrete: 2 to 4", "bound", "The number of items that belong to no set; 0 by default.", { repeats: true }),
  statement("common: 8", "bound", "The number of items that all the copies share. They are chosen for you.", {
    details: "They are in no other form, and count towards neither `reuse` nor `overlap`.",
    repeats: true,
  }),
  ...stockRules("item", "items", "M", "format = CR"),
  ...goalRules(),
];

export const BLUEPRINT = [
  statement(
    "stock: current",
    "stock",
    "The bank of items in hand. They cost nothing, and count with their own values.",
  ),
  statement("reuse: 2", "number", "The most forms that one item may be in; 1 by default."),
  statement("stimulus reuse: 3", "number", "The most forms that one stimulus may be in, whether in stock or new.", {
    keyword: "stimulus reuse",
    details: "Without this line, a stimulus in stock follows `reuse`, and a new one serves one form.",
  }),
  statement("overlap: at most 5", "bound", "The most items that any two forms may share.", {
    details: "Items that `include` or `common` put in both forms do not count.",
    repeats: true,
  }),
  statement("spare: 10%", "amount", "How much more to write, for losses in pretesting. It is added afterwards."),
  statement(
    "confidence: 90%",
    "amount",
    "Leaves margins, so that each form holds this often when its new items land anywhere in their cells.",
    {
      details:
        "From 50% to 99.9%. `ibd simulate` measures how often the forms hold. With `order by`, it is the chance that all the forms can be assembled from what is delivered.",
    },
  ),
  statement(
    "order by: skill, format",
    "names",
    "The attributes that writers can choose. The rest fall as they did in a bank.",
    {
      keyword: "order by",
      details:
        "The result is then an order: how many items to commission, to be sure enough of the forms. `confidence` says how sure; 90% by default.",
      refers: "dimension",
      about: "either",
    },
  ),
  statement("outcomes: earlier", "name", "The bank that shows how ordered items turn out; the stock by default.", {
    refers: "bank",
  }),
  statement(
    "survival where format = open: 60%",
    "amount",
    "The share of ordered items that pass review and pretesting; 100% by default.",
    {
      details: "If an item passes several lines, the last one counts.",
      clauses: ["where"],
      repeats: true,
    },
  ),
  statement("budget: 50000", "number", "The most that the blueprint may cost.", {
    details: "With it a goal comes first, and the cost is not made as low as can be.",
  }),
  ...requirementsOn("blueprint").map((rule): StatementRule => ({ ...rule, per: "dimension-or-cell" })),
];

export const FORM_BLOCKS: readonly BlockRule[] = [
  {
    keyword: "stimuli",
    description: "Requirements on the form's stimuli, each of which carries one set of items.",
    example: "stimuli {",
    statements: aboutStimuli([
      ...requirementsOn("stimuli"),
      ...stockRules("stimulus", "stimuli", "P", "genre = science"),
    ]),
  },
  {
    keyword: "each set",
    description: "Requirements on the items of every set, or with `where`, of every set whose stimulus passes.",
    example: "each set where genre = science {",
    clauses: ["where"],
    statements: requirementsOn("items"),
  },
];
