// The requirements of one block.
import type { Span } from "../diagnostic.ts";
import { measureKindOf, takes, traitsOf } from "../measures.ts";
import type { Goal, Measure, Quantity, Requirement, Written } from "../spec.ts";
import { type Block, type Statement, valueAs } from "../syntax/tree.ts";
import { cite, repeated } from "../wording.ts";
import { nameKey } from "../words.ts";
import { checkBound, checkStandardError } from "./bounds.ts";
import { checkFilter, filterKey } from "./filters.ts";
import { firstNonNumber, numbersOf } from "./parameters.ts";
import type { TableScope } from "./table.ts";

/** A line, or a block inside a form. A line with an error has no requirement, but keeps its place. */
export interface Entry {
  keyword: Written;
  requirements: Requirement[];
  goal?: Goal;
}

/** By left side, in the order written. */
export type Requirements = Map<string, Entry>;

export function listRequirements(entries: Requirements): Requirement[] {
  return [...entries.values()].flatMap(({ requirements }) => requirements);
}

export function checkRequirements(block: Block, owner: string, table: TableScope): Requirements {
  const requirements: Requirements = new Map();
  const seen = new Map<string, Span>();
  for (const statement of block.statements) {
    if (statement.value?.kind !== "bound") continue;
    const { left } = statement;
    const key = leftSideKey(statement);
    const first = seen.get(key);
    const both = " For both a lowest and a highest value, write a bound such as `4 to 6`.";
    const hint = `Keep one line.${statement.keyword.text === "overlap" ? "" : both}`;
    if (first) table.context.report(repeated("duplicate-requirement", left.span, first, cite(left.text), hint));
    else seen.set(key, left.span);
    const requirement = checkRequirement(statement, owner, table);
    requirements.set(key, { keyword: statement.keyword, requirements: requirement ? [requirement] : [] });
  }
  return requirements;
}

export function leftSideKey({ rule, keyword, subject, theta, per, where }: Statement): string {
  const names = per.map(({ text }) => nameKey(text)).sort();
  return JSON.stringify([
    rule?.goal?.measure ?? keyword.text,
    subject && nameKey(subject.text),
    theta?.value,
    names,
    where && filterKey(where),
  ]);
}

/** What a line or a goal measures. `measure` is missing if it had an error; the clauses' faults are still reported. */
export function checkLeftSide(
  statement: Statement,
  measure: Measure | undefined,
  table: TableScope,
): Pick<Requirement, "measure" | "per" | "filter"> | undefined {
  const { where } = statement;
  const per = statement.rule?.per ? table.dimensionsOrCell(statement.per) : table.dimensions(statement.per, "per");
  // `per` goes by the cells that pass, and a cell has no `p` without a difficulty.
  const { mayLackDifficulty } = table;
  table.mayLackDifficulty &&= statement.per.length === 0;
  const filter = where && checkFilter(where, table);
  table.mayLackDifficulty = mayLackDifficulty;
  return measure && per && (filter || !where) ? { measure, per, filter } : undefined;
}

function checkRequirement(statement: Statement, owner: string, table: TableScope): Requirement | undefined {
  const { left, right, span } = statement;
  const value = valueAs(statement, "bound");
  if (!value || !right) return undefined;
  const measure = checkMeasure(statement, table);
  const measured = checkLeftSide(statement, measure, table);
  const word = statement.keyword.text;
  const isStandardError = word === "sem";
  const percent = Boolean(value.lower?.percent || value.upper?.percent);
  if (percent && (word === "common" || word === "overlap")) {
    const message = `${cite(word)} is a number of items, so it cannot be a percentage.`;
    return table.context.error("misplaced-percent", right.span, message, "Write a whole number.");
  }
  const bound = isStandardError ? checkStandardError(value, right, table) : checkBound(value, right, measure, table);
  if (!measured || !bound) return undefined;
  return {
    ...((word === "discrete" || word === "common") && { part: { kind: word } }),
    ...(isStandardError && { isStandardError }),
    ...measured,
    // `overlap: 0` is an upper bound like any other, and a repair must write it as one.
    bound: word === "overlap" && bound.lower === 0 ? { ...bound, lower: -Infinity } : bound,
    percent,
    label: left.text,
    boundText: right.text,
    span,
    boundSpan: right.span,
    owner,
  };
}

export function checkMeasure({ rule, keyword, subject, theta }: Statement, table: TableScope): Measure | undefined {
  const kind = rule?.goal?.measure ?? measureKindOf(keyword.text);
  // Dropping the line in silence would give a blueprint that ignores it.
  const unknown = (): never => {
    throw new Error(`The vocabulary has a requirement "${keyword.text}" with no measure.`);
  };
  if (takes(kind, "theta")) {
    return table.needsDifficulty(keyword.text, keyword.span) ? { kind, theta: (theta ?? unknown()).value } : undefined;
  }
  if (!takes(kind, "quantity")) return { kind: kind ?? unknown() };
  const name = subject ?? unknown();
  const quantity = table.quantity(name);
  if (!quantity) return undefined;
  if (quantity.kind !== "levels" || quantity.values) {
    return traitsOf({ kind }).divisor !== "all" || isNeverNegative(quantity, name, table)
      ? { kind, quantity }
      : undefined;
  }
  const message = `${cite(kind)} needs numbers, but ${cite(quantity.name)} has the level ${firstNonNumber(quantity)}.`;
  const hint = `Use a numeric attribute, or \`count\` the ${table.ofStimuli ? "stimuli" : "items"}.`;
  return table.context.error("not-numeric", name.span, message, hint);
}

/** A part of a total means nothing if the total can be below 0. The stock's own values are checked when it is read. */
function isNeverNegative(quantity: Quantity, { span }: Written, table: TableScope): boolean {
  if (quantity.kind === "built-in" || table.isOfStock) return true;
  // A new item may land anywhere in its interval.
  const numbers = quantity.kind === "intervals" ? quantity.edges : numbersOf(quantity);
  const negative = numbers?.find((value) => value < 0);
  if (negative === undefined) return true;
  const message = `\`share of\` needs values of 0 or more, but ${cite(quantity.name)} can be ${negative}.`;
  const hint = "Use an attribute that is never negative, or bound its `sum` instead.";
  table.context.error("negative-share", span, message, hint);
  return false;
}
