// What the margins for `confidence` are, and what they cost.
import { counted, listed } from "@ibd/common";
import type { ConfidenceAccount, FormConfidence, Margin, Result } from "@ibd/schema";
import { formatCost, formatExact, formatInterval, formatRate, ROUNDING } from "./numbers.ts";
import { isPercentage } from "./requirements.ts";
import { layOutTable, neutralise, paletteOf, type Style, wrap } from "./text.ts";

export const MARGIN_HEADINGS = ["Line", "Requirement", "As written", "With margins"];

export function formatConfidence({ share }: Pick<ConfidenceAccount, "share">): string {
  return `${formatExact(100 * share)}%`;
}

/** Enough to tell a rate from the confidence, and from 100%. */
export function decimalsOf({ share }: Pick<ConfidenceAccount, "share">): number {
  return Math.max(1, Math.ceil(-Math.log10(1 - share) - ROUNDING) - 1 + Number(share >= 0.99));
}

export function describeMarginCost({ costWithoutMargins, costWithMargins }: ConfidenceAccount): string | undefined {
  if (costWithoutMargins === null) return undefined;
  const without = formatCost(costWithoutMargins);
  if (costWithMargins === null) return `The cheapest blueprint found without margins costs ${without}.`;
  const extra = costWithMargins - costWithoutMargins;
  if (extra <= ROUNDING * costWithMargins) return `The confidence adds nothing to the cost of ${without}.`;
  const share = costWithoutMargins > 0 ? ` (${((100 * extra) / costWithoutMargins).toFixed(1)}%)` : "";
  return `The margins cost ${formatCost(extra)}${share}: ${formatCost(costWithMargins)} with them, ${without} without.`;
}

/** Follows the form's name. */
export function describeFormRate(account: ConfidenceAccount, form: FormConfidence): string {
  const { reached, rate, interval, trials, margins } = form;
  if (rate === null || interval === null) return "No blueprint was simulated.";
  const decimals = decimalsOf(account);
  const figures = `${formatRate(rate, decimals)} of ${counted(trials, "simulated trial")} (${formatInterval(interval, decimals)})`;
  if (reached) return `Holds in ${figures}${margins.length === 0 ? ", without margins" : ""}.`;
  return `No blueprint is given. The best found held in ${figures}.`;
}

function describeBound(margin: Margin, { lower, upper }: Margin["written"], digits: number): string {
  const [from, to] = [lower, upper].map((limit) => {
    if (limit === null) return null;
    const shown = isPercentage(margin) ? 100 * limit : limit;
    return `${Math.abs(shown) >= 10 ** digits ? Math.round(shown) : Number(shown.toPrecision(digits))}${isPercentage(margin) ? "%" : ""}`;
  });
  if (from === null) return `at most ${to}`;
  if (to === null) return `at least ${from}`;
  return from === to ? from : `${from} to ${to}`;
}

/** Under `MARGIN_HEADINGS`. */
export function marginRow(margin: Margin): string[] {
  const { line, label, block, written, tightened } = margin;
  return [
    String(line),
    block ? `${block}: ${label}` : label,
    describeBound(margin, written, 10),
    describeBound(margin, tightened, 4),
  ];
}

/** Where the confidence, and not the search, explains the status. */
export function confidenceVerdict({ status, cost, confidence }: Result): string | undefined {
  if (!confidence) return undefined;
  const target = formatConfidence(confidence);
  if (status === "feasible" && cost !== null) {
    return `Feasible: this blueprint meets the spec with a confidence of ${target}. A cheaper one may exist: the gap is to the spec without margins.`;
  }
  if (status !== "unknown" || confidence.costWithoutMargins === null) return undefined;
  const rates = confidence.forms.flatMap(({ name, reached, rate }) =>
    reached || rate === null ? [] : `${formatRate(rate, decimalsOf(confidence))} for form ${neutralise(name)}`,
  );
  const best = rates.length > 0 ? ` The best rate reached was ${listed(rates)}.` : "";
  return `Unknown: the spec can be met at the midpoints, but no blueprint was found with a confidence of ${target}.${best}`;
}

export function renderConfidence({ confidence }: Result, style: Style): string[] {
  if (!confidence || confidence.forms.every(({ rate }) => rate === null)) return [];
  const { bold, dim } = paletteOf(style);
  const cost = describeMarginCost(confidence);
  const columns = MARGIN_HEADINGS.map((heading, at) => ({ heading, align: at === 0 ? "right" : "left" }) as const);
  const forms = confidence.forms.flatMap((form) => {
    const [heading, ...rows] = layOutTable(
      columns,
      form.margins.map((margin) => marginRow(margin).map(neutralise)),
    );
    const table = form.reached && rows.length > 0 ? [dim(heading), ...rows].map((line) => `  ${line}`) : [];
    return [
      ...wrap(`Form ${neutralise(form.name)}: ${describeFormRate(confidence, form)}`, style.width, "  ", "    "),
      ...table,
    ];
  });
  return [
    bold(`Confidence of ${formatConfidence(confidence)}`),
    ...(cost ? wrap(cost, style.width, "  ") : []),
    ...forms,
  ];
}
