// The shapes of the vocabulary's rows.
import type { MeasureKind } from "../measures.ts";
import type { Goal } from "../spec.ts";

/** What may follow the colon. Each is a rule of the grammar. */
export type ValueShape =
  | "number"
  | "numbers"
  | "copies"
  | "name"
  | "names"
  | "bound"
  | "filter"
  | "weights"
  | "domain"
  | "grouping"
  | "amount"
  | "stock"
  | "ids"
  | "model";

/** What a name stands for. A `quantity` is an attribute or a built-in, a `number` a numeric one, a `field` a column's value. */
export type Referent =
  | "attribute"
  | "attribute-or-id"
  | "dimension"
  | "dimension-or-cell"
  | "intervals"
  | "quantity"
  | "number"
  | "level"
  | "bank"
  | "form"
  | "column"
  | "field"
  | "model"
  | "id";

/** Whose attributes a name means, where not the items'. With `either`, the items' come first. */
export type About = "stimuli" | "either";

export interface StatementRule {
  /** One word or several. */
  keyword: string;
  description: string;
  /** More for the editor's hover, in Markdown. */
  details?: string;
  /** A correct line, shown when one does not parse. */
  example: string;
  /** What stands between the keyword and the colon. Only `subject` and `at` are required. */
  clauses?: readonly ("subject" | "label" | "at" | "per" | "where")[];
  /** What the subject names; any attribute when left out. */
  subject?: Referent;
  /** What the names after `per` stand for; dimensions when left out. */
  per?: Referent;
  /** With `ids`, a `where` clause stands in place of the colon and the value. */
  value: ValueShape;
  /** What the value's names stand for, or what its filter tests if not the attributes. */
  refers?: Referent;
  about?: About;
  /** Whether a block may have more than one line with this keyword. */
  repeats?: boolean;
  /** The two words of a goal's keyword. Only an aim needs the colon and the value. */
  goal?: { kind: Goal["kind"]; measure: MeasureKind };
}

export interface BlockRule {
  /** One word or several. */
  keyword: string;
  description: string;
  example: string;
  clauses?: readonly ("name" | "extends" | "where")[];
  statements: readonly StatementRule[];
  /** Whether a line that starts with any other word declares an attribute. */
  declares?: boolean;
  blocks?: readonly BlockRule[];
}

export function statement(
  example: string,
  value: ValueShape,
  description: string,
  more: Partial<StatementRule> = {},
): StatementRule {
  return { keyword: example.split(/[ :]/)[0], example, value, description, ...more };
}

export function aboutStimuli(rules: readonly StatementRule[]): StatementRule[] {
  return rules.map((rule) => ({
    ...rule,
    about: "stimuli",
    description: rule.description.replace(/\bitem\b/, "stimulus"),
  }));
}
