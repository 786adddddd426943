// Whether a bound makes sense for its measure.
import { fromPercent } from "../decimal.ts";
import { traitsOf } from "../measures.ts";
import type { Bound, Measure, Quantity, Written } from "../spec.ts";
import { informationBound, informationOf } from "../standard-error.ts";
import type { Amount, ValueOf } from "../syntax/tree.ts";
import { cite, error, withFix } from "../wording.ts";
import type { Context } from "./context.ts";
import { numbersOf } from "./parameters.ts";
import type { TableScope } from "./table.ts";

const PERCENT_HINTS: Partial<Record<Measure["kind"], string>> = {
  count: "Use `share` for a part of the form.",
  sum: "Write a plain number, or use `share of` for a part of the total.",
};

export function numberOf(amount: Amount): number {
  return amount.percent ? fromPercent(amount.value) : amount.value;
}

export function show(amount: Amount): string {
  return amount.percent ? `${amount.text}%` : amount.text;
}

/** `measure` is missing if it had an error; the bound's own faults are still reported. */
export function checkBound(
  { lower, upper }: ValueOf<"bound">,
  { text, span }: Written,
  measure: Measure | undefined,
  { context, ofStimuli }: TableScope,
): Bound | undefined {
  const amounts = [...new Set([lower, upper])].filter((amount) => amount !== undefined);
  const before = context.diagnostics.length;
  if (measure && amounts.some((amount) => amount.percent) && !isProportion(measure)) {
    const hint = PERCENT_HINTS[measure.kind] ?? "Write a plain number.";
    return context.error("misplaced-percent", span, `This ${cite(measure.kind)} cannot be a percentage.`, hint);
  }
  const bare = amounts.find((amount) => !amount.percent && amount.value !== 0);
  if (bare && amounts.some((amount) => amount.percent)) {
    const problem = error(
      "mixed-percent",
      span,
      "Only one end of this bound has `%`.",
      "Put `%` on both, or on neither.",
    );
    return context.report(bare.value > 1 ? withFix(problem, bare.span, `${bare.text}%`) : problem);
  }
  if (measure) for (const amount of amounts) checkAmount(amount, measure, context);
  if (context.diagnostics.length > before) return undefined;
  const bound = { lower: lower ? numberOf(lower) : -Infinity, upper: upper ? numberOf(upper) : Infinity };
  if (lower && upper && bound.lower > bound.upper) {
    const mended = `${show(upper)} to ${show(lower)}`;
    const problem = error(
      "reversed-bound",
      span,
      `Nothing lies in ${cite(text)}.`,
      `Put the smaller number first: ${cite(mended)}.`,
    );
    return context.report(withFix(problem, span, mended));
  }
  if (measure && traitsOf(measure).values === "whole" && Math.ceil(bound.lower) > bound.upper) {
    return context.error(
      "fractional-count",
      span,
      `No whole number of ${ofStimuli ? "stimuli" : "items"} is ${cite(text)}.`,
      "Use whole numbers.",
    );
  }
  return bound;
}

/** The bound on information that says the same as this one on the standard error. */
export function checkStandardError(value: ValueOf<"bound">, right: Written, table: TableScope): Bound | undefined {
  const { context } = table;
  for (const amount of [value.lower, value.upper]) {
    if (amount?.percent) {
      return context.error("misplaced-percent", right.span, "`sem` cannot be a percentage.", "Write a plain number.");
    }
    if (amount && !(amount.value > 0 && Number.isFinite(informationOf(amount.value)))) {
      const message = `A standard error cannot be ${amount.text}.`;
      return context.error("not-positive", amount.span, message, "Use a number above 0, as in `at most 0.3`.");
    }
  }
  const bound = checkBound(value, right, undefined, table);
  return bound && informationBound(bound);
}

function averaged(measure: Measure): Quantity | undefined {
  return "quantity" in measure && traitsOf(measure).divisor === "counted" ? measure.quantity : undefined;
}

function isProportion(measure: Measure): boolean {
  const quantity = averaged(measure);
  if (!quantity) return traitsOf(measure).values === "proportion";
  if (quantity.kind === "built-in") return quantity.name === "p";
  return numbersOf(quantity)?.every((value) => value >= 0 && value <= 1) ?? false;
}

function checkAmount(amount: Amount, measure: Measure, context: Context): void {
  const value = numberOf(amount);
  const quantity = averaged(measure);
  const isBuiltInMean = quantity?.kind === "built-in" && quantity.name === "p";
  if ((traitsOf(measure).values === "proportion" || isBuiltInMean) && (value < 0 || value > 1)) {
    const message = `${isBuiltInMean ? "`p`" : "A share"} lies between 0 and 1, so it cannot be ${show(amount)}.`;
    const problem = error("share-out-of-range", amount.span, message, "Use 0 to 1, or 0% to 100%.");
    const meant = `${amount.text}%`;
    const lacksPercent = !amount.percent && value > 1 && value <= 100;
    context.report(
      lacksPercent ? withFix({ ...problem, hint: `Did you mean ${cite(meant)}?` }, amount.span, meant) : problem,
    );
  } else if (value < 0 && traitsOf(measure).values !== "any") {
    const message = `${cite(measure.kind)} is never below 0, so it cannot be ${show(amount)}.`;
    context.error("negative-bound", amount.span, message, "Use 0 or more.");
  }
}
