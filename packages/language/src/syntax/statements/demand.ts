// The statements that say what the forms, and the blueprint as a whole, must meet.
import type { BlockRule, StatementRule } from "../rules.ts";
import { aboutStimuli, statement } from "./statement.ts";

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

const MEASURES = [
  requirement("count per content where format = MC: 4 to 6", "The number of items."),
  requirement("share where format = CR: at most 20%", "The number of items, as a part of the whole form or set."),
  requirement("sum seconds: at most 2400", "The total of a numeric attribute.", "subject"),
  requirement("mean b: -0.2 to 0.2", "The average of a numeric attribute.", "subject"),
  requirement("information at 0: at least 8", "The Fisher information at an ability.", "at"),
  requirement("sem at 0: at most 0.3", "The standard error of measurement at an ability: 1 ÷ √information.", "at"),
  requirement("score at 0: 12 to 14", "The expected score at an ability.", "at"),
];

export const FORM = [
  statement("copies: 10", "number", "How many forms of this kind are needed; 1 by default, 0 for a template."),
  statement("shift: 0.5", "number", "Moves every ability named after `at` by this much."),
  statement("length: 25", "bound", "The number of items in the form.", { repeats: true }),
  ...MEASURES,
  statement("discrete: 2 to 4", "bound", "The number of items that belong to no set; 0 by default.", { repeats: true }),
  ...stockRules("item", "items", "M", "format = CR"),
];

export const BLUEPRINT = [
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

export const FORM_BLOCKS: readonly BlockRule[] = [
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
