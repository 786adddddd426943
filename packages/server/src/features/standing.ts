// How each form stands, and tied forms together, in the words that lenses, hints and hovers share.
import { counted } from "@ibd/common";
import {
  type Blueprint,
  type Form,
  isModule,
  linesAndGoalsOf,
  panelsOf,
  type Requirement,
  type Span,
  withoutLinesAcross,
} from "@ibd/language";
import type { Conflict } from "@ibd/optimise";
import { isTied } from "@ibd/problem";
import {
  achievedRange,
  describeCopiesBound,
  describeGoalBriefly,
  describeMost,
  formatCost,
  formatGap,
  isMostProved,
  mostOf,
} from "@ibd/report";
import type { RequirementResult } from "@ibd/schema";
import type { Achieved, FormCost, Spread, TiedTotal } from "../messages.ts";
import type { OpenSpec } from "../open-spec.ts";
import {
  describeAmount,
  isOrderProvisional,
  orderedFormHeadline,
  orderHeadline,
  orderingOf,
  orderOf,
} from "./order.ts";

interface FormState {
  headline: string;
  conflict?: Conflict;
  /** Present when there is a blueprint. */
  cost?: FormCost;
  /** Whether a cheaper blueprint may yet replace this one. */
  provisional: boolean;
}

function costLine({ cost, bound, copies, layouts, status }: FormCost, provisional: boolean, margins: boolean): string {
  const total = cost ?? 0;
  const size = layouts.length === 1 ? ` of ${counted(layouts[0].length, "item")}` : "";
  const amount = `cost ${formatCost(total)} for ${counted(copies, "copy", "copies")}${size}`;
  if (provisional) return `Provisional: ${amount}, still searching…`;
  if (status === "optimal") return `Optimal: ${amount}`;
  if (margins) return `Feasible: ${amount}, ${WITH_MARGINS}`;
  const gap = bound === null || total === 0 ? "" : ` (gap ${formatGap((total - bound) / total)})`;
  return `Feasible: ${amount}, not proved the cheapest${gap}`;
}

export function formatSpread({ least, most }: Spread): string {
  return least === most ? `${least}` : `${least} to ${most}`;
}

/** Only all the forms together can be called the cheapest, so a tied form claims nothing of the kind. */
function tiedLine(form: FormCost, provisional: boolean, spec: OpenSpec): string {
  const { cost, copies, copiesBound, contents } = form;
  const { length, fromStock, fresh } = contents;
  const size = length.most === 1 && length.least === 1 ? "1 item" : `${formatSpread(length)} items`;
  const built = `${counted(copies, "copy", "copies")} of ${size}`;
  const isMost = copiesBound !== undefined;
  if (writesNothing(spec) && !isMost) return `Built: ${built} from stock`;
  const source = fromStock ? ` (${formatSpread(fromStock)} from stock, ${formatSpread(fresh)} new)` : "";
  const amount = writesNothing(spec)
    ? `${built} from stock`
    : `${built}${source}, share of the cost ${formatCost(cost ?? 0)}`;
  return provisional
    ? `Provisional: ${amount}, still searching…`
    : `Built: ${amount}${isMost ? `; ${describeCopiesBound(form)}` : ""}`;
}

export function stateOf(spec: OpenSpec, form: Form): FormState {
  const { findings, isSettled } = spec;
  const plain = (headline: string): FormState => ({ headline, provisional: false });
  if (form.copies === 0) return plain("Template: no copies are built");
  if (findings.total?.status === "invalid") return plain("Not checked: the spec has errors");
  const verdict = findings.verdicts.find((entry) => entry.form === form.name);
  const cost = findings.costs.find(({ name }) => name === form.name);
  if (verdict?.status === "infeasible" || cost?.status === "infeasible") {
    const conflict = verdict?.conflict;
    const source = conflict?.inheritedFrom ? `: it inherits the conflict of ${conflict.inheritedFrom}` : "";
    return { ...plain(`Cannot be built${source}`), conflict };
  }
  if (orderingOf(spec) && !areTiedInfeasible(spec)) return plain(orderedFormHeadline(spec, form));
  if (cost && cost.cost !== null) {
    const provisional = !isSettled && cost.status !== "optimal";
    return {
      headline: cost.isTied ? tiedLine(cost, provisional, spec) : costLine(cost, provisional, hasMargins(spec)),
      cost,
      provisional,
    };
  }
  if (spec.failure) return plain("Not solved: ibd failed");
  if (areTied(spec) && areTiedInfeasible(spec)) {
    return plain(
      verdict?.status === "feasible" ? "One copy can be built alone, but not the whole bank" : tiedFailure(spec),
    );
  }
  const can = areTied(spec) ? "One copy can be built alone" : "Can be built";
  if (verdict?.status === "feasible") return plain(`${can}, ${isSettled ? "but no cost was found" : "solving…"}`);
  return plain(isSettled ? "Unknown: neither built nor proved impossible" : "Checking…");
}

/** The forms with copies that have a line, and its position among the lines and goals of each. None has one on routes or a panel. */
export function formsWith(spec: OpenSpec, requirement: Requirement): { form: Form; index: number }[] {
  return (spec.reading.spec?.forms ?? [])
    .map((form) => ({ form, index: linesAndGoalsOf(withoutLinesAcross(form)).indexOf(requirement) }))
    .filter(({ form, index }) => form.copies > 0 && index >= 0);
}

export function requirementsOf(spec: OpenSpec): Requirement[] {
  const { blueprint, forms = [] } = spec.reading.spec ?? {};
  return [...new Set([...(blueprint?.requirements ?? []), ...forms.flatMap(linesAndGoalsOf)])];
}

/** The form that has `copies: most` in its own block, and where it says so. */
export function mostLineOf({ reading }: OpenSpec): { form: Form; span: Span } | undefined {
  const form = reading.spec?.forms.find(({ wantsMost }) => wantsMost);
  return form?.copiesSpan && { form, span: form.copiesSpan };
}

/** What each layout achieves on the line or goal at a position that `formsWith` gave. */
export function resultsAt({ layouts }: { layouts: Achieved[] }, index: number): RequirementResult[] {
  return layouts.map(({ requirements, goals }) => requirements[index] ?? goals[index - requirements.length]);
}

/** How a spec with a goal or `copies: most` stands, once it has a blueprint. */
export function goalHeadline(spec: OpenSpec): string | undefined {
  const { total, costs } = spec.findings;
  const most = mostOf({ summaries: costs });
  if (!total || total.cost === null || !(total.goal || most)) return undefined;
  const figures = [
    most && describeMost(most),
    total.goal && describeGoalBriefly(total.goal),
    !writesNothing(spec) && `cost ${formatCost(total.cost)}`,
  ]
    .filter(Boolean)
    .join(", ");
  const unproved = most && !isMostProved(most) ? "most" : total.goal ? "best" : "cheapest";
  if (total.status === "optimal") return `Optimal: ${figures}`;
  return spec.isSettled
    ? `Feasible: ${figures}, not proved the ${unproved}`
    : `Provisional: ${figures}, still searching…`;
}

interface TiedState {
  headline: string;
  conflict?: Conflict;
  /** Present when there is a blueprint. */
  tied?: TiedTotal;
  provisional: boolean;
}

/** A goal or `common` ties forms together even without a `blueprint` block. */
export function areTied({ reading: { spec } }: OpenSpec): boolean {
  return spec !== undefined && isTied(spec);
}

export function tiedBlueprint(spec: OpenSpec): Blueprint | undefined {
  return areTied(spec) ? spec.reading.spec?.blueprint : undefined;
}

/** Whether nothing can be written, or the stock has turned out to be enough. */
export function writesNothing({ reading, findings }: OpenSpec): boolean {
  const tied = findings.total?.tied;
  const isEnough = tied !== undefined && tied.items + tied.stimuli === 0 && (tied.stock?.used ?? 0) > 0;
  return isEnough || reading.spec?.blueprint?.isStockOnly === true;
}

export function hasMargins({ reading }: OpenSpec): boolean {
  return reading.spec?.blueprint?.confidence !== undefined;
}

/** Stands in place of a gap, which would count what the margins cost as a shortfall of the search. */
export const WITH_MARGINS = "with margins for confidence";

/** With lines on a panel's precision, the proved bound allows any routing at all, so it says little of the search. */
export function describeGap({ findings: { total } }: OpenSpec): string {
  if (total?.routedGap !== undefined) return `gap ${formatGap(total.routedGap)} for the routing assumed`;
  return `gap ${formatGap(total?.gap ?? 1)}`;
}

/** Whether one panel is all that the spec asks for. */
export function isOnePanel({ reading }: OpenSpec): boolean {
  const wanted = reading.spec?.forms.filter(({ copies }) => copies > 0) ?? [];
  return wanted.every(isModule) && panelsOf(wanted).length === 1;
}

export function tiedFailure(spec: OpenSpec): string {
  return isOnePanel(spec) ? "The panel cannot be built" : "The forms cannot all be built";
}

/** True too when one form cannot be built even alone. */
export function areTiedInfeasible({ findings: { verdicts, total } }: OpenSpec): boolean {
  return total?.status === "infeasible" || verdicts.some(({ status }) => status === "infeasible");
}

export function tiedStateOf(spec: OpenSpec): TiedState {
  const { total, verdicts } = spec.findings;
  const plain = (headline: string): TiedState => ({ headline, provisional: false });
  if (total?.status === "invalid") return plain("Not checked: the spec has errors");
  const verdict = verdicts.find(({ form }) => form === undefined);
  if (areTiedInfeasible(spec)) return { ...plain(tiedFailure(spec)), conflict: verdict?.conflict };
  if (orderingOf(spec)) {
    return { headline: orderHeadline(spec), tied: orderOf(spec) && total?.tied, provisional: isOrderProvisional(spec) };
  }
  if (total?.tied && total.cost !== null) {
    const { tied, status, cost } = total;
    const provisional = !spec.isSettled && status !== "optimal";
    const ofGoal = goalHeadline(spec);
    if (ofGoal) return { headline: ofGoal, tied, provisional };
    if (tied.stock && writesNothing(spec)) {
      const headline = `Assembled from ${tied.stock.used} of the ${counted(tied.stock.count, "item")} in stock`;
      return { headline, tied, provisional: false };
    }
    const held = tied.stock ? `, with ${tied.stock.used} of the ${tied.stock.count} in stock` : "";
    const amount = `cost ${formatCost(cost)} for ${describeAmount(tied)} to write${held}`;
    const caveat = hasMargins(spec) ? WITH_MARGINS : `not proved the cheapest (${describeGap(spec)})`;
    const feasible = `Feasible: ${amount}, ${caveat}`;
    const final = status === "optimal" ? `Optimal: ${amount}` : feasible;
    return { headline: provisional ? `Provisional: ${amount}, still searching…` : final, tied, provisional };
  }
  if (spec.failure) return plain("Not solved: ibd failed");
  if (verdict?.status === "feasible") {
    return plain(`The forms can all be built, ${spec.isSettled ? "but no cost was found" : "solving…"}`);
  }
  return plain(spec.isSettled ? "Unknown: neither built nor proved impossible" : "Checking the forms together…");
}

/** What a line under `blueprint` comes to. An order has no forms yet, and so no value for `overlap`. */
export function resultUnder({ requirements }: TiedTotal, { span, label }: Requirement): RequirementResult | undefined {
  return requirements.find((result) => result.line === span.line && result.label === label);
}

export const NO_SET = "applies to no set";

/** The value of one line, or its range over the levels of `per`, the sets and the layouts of a form. */
export function formatRange(results: RequirementResult[]): string {
  const values = results.flatMap((result) => result.values);
  return results[0].part === "set" && values.length === 0 ? NO_SET : achievedRange({ ...results[0], values });
}
