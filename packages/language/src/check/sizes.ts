// Refusals of specs that hold too much.
import type { Span } from "../diagnostic.ts";
import { MOST_ATTRIBUTES, MOST_COPIES, MOST_FORM_LINES, MOST_FORMS, MOST_LEVELS, MOST_SETS } from "../limits.ts";
import type { Context } from "./context.ts";

const LIMITS = {
  attributes: { most: MOST_ATTRIBUTES, hint: "Drop the attributes that no requirement or cost needs." },
  levels: { most: MOST_LEVELS, hint: "Merge levels that no requirement tells apart, or use intervals for numbers." },
  forms: { most: MOST_FORMS, hint: "Write forms that are alike as one with `copies`, or split the spec." },
  copies: { most: MOST_COPIES, hint: "Ask for fewer `copies`, or split the spec." },
  sets: { most: MOST_SETS, hint: "Lower the upper bound, or design the form in sections." },
  requirements: { most: MOST_FORM_LINES, hint: "One line with `per` can stand for a line for each level." },
};

/** Reports a count that is over its limit, and says whether it is. */
export function isTooMany(
  what: keyof typeof LIMITS,
  count: number,
  owner: string,
  span: Span,
  context: Context,
): boolean {
  const { most, hint } = LIMITS[what];
  if (count <= most) return false;
  const message = `${owner} has ${count.toLocaleString("en-US")} ${what}, and the limit is ${most.toLocaleString("en-US")}.`;
  context.error(`too-many-${what}`, span, message, hint);
  return true;
}
