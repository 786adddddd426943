import { counted, listed } from "@ibd/common";
import type { Interruption, Result, Status } from "@ibd/schema";
import { describeWork } from "./cells.ts";
import { confidenceVerdict } from "./confidence.ts";
import { nameCostUnit } from "./cost-unit.ts";
import { goalFacts, goalVerdict, isCostMinimised, standingOf } from "./goal.ts";
import { amongAsMany, asksForMost, describeCopiesBound, describeMost, isMostProved, mostOf } from "./most.ts";
import { formatCost, formatCostBound, formatExact, formatGap, NO_GAP } from "./numbers.ts";
import { orderFacts, orderVerdict } from "./order.ts";
import { describePlanned, isModule, nounFor } from "./panels.ts";
import { faultsOf } from "./paper.ts";
import { routedGapOf, routedInterruption, routedVerdict } from "./routed-gap.ts";
import { assemblyFacts, sharingFacts } from "./sharing.ts";
import { neutralise, paletteOf, type Style, wrap } from "./text.ts";
import { describeSpare, isAssembly, isStockOnly, writesNothing } from "./work.ts";

/** Saved files name no flags, since they may come from the editor, which has settings in their place. */
export const INTERRUPTIONS: Record<Interruption, string> = {
  "time-limit": "The time ran out. Raise the time limit.",
  stalled: "The search had stopped improving. Set a time limit to search for all of that time.",
  cancelled: "The search was stopped before it had finished.",
  "numerical-trouble": "The search met numerical trouble. Look for very large or very small numbers in the spec.",
};

const TERMINAL_INTERRUPTIONS: Record<Interruption, string> = {
  ...INTERRUPTIONS,
  "time-limit": "The time ran out. Allow more with --time-limit.",
  stalled: "The search had stopped improving. Give a --time-limit to search for all of that time.",
};

export const TONES: Record<Status, "good" | "doubt" | "bad"> = {
  optimal: "good",
  feasible: "doubt",
  unknown: "doubt",
  infeasible: "bad",
  invalid: "bad",
};

/** A finished order is all that its search can give, although it is only "feasible". */
export function toneOf({ status, orders }: Result): (typeof TONES)[Status] {
  return orders && !orders.provisional ? "good" : TONES[status];
}

/** The status in plain words. */
export function renderVerdict(result: Result, style: Style): string[] {
  const { green, yellow, red, bold } = paletteOf(style);
  const paint = { good: green, doubt: yellow, bad: red }[toneOf(result)];
  return wrap(verdictOf(result), style.width).map((line) => bold(paint(line)));
}

/** The number comes first. The goal or the cost is spoken of only once the number is proved. */
function mostVerdict(result: Result): string | undefined {
  const { status, summaries, goal, gap, blueprint } = result;
  const form = mostOf(result);
  if (!form) {
    if (status !== "feasible" || !summaries.some(asksForMost)) return undefined;
    return "Feasible: every form can be built. `ibd solve` finds the most copies.";
  }
  const built = `${counted(form.copies, "copy", "copies")} of form ${neutralise(form.name)} ${form.copies === 1 ? "meets" : "meet"} the spec`;
  if (!isMostProved(form)) return `Feasible: ${built}, but more may be possible.`;
  const most = `${built}, and ${describeCopiesBound(form)}${blueprint?.budget === undefined ? "" : " within the budget"}.`;
  if (status !== "optimal") {
    const better = goal ? "A better value of the goal" : "A cheaper blueprint";
    return `Feasible: ${most}${goal || !writesNothing(result) ? ` ${better} may exist for that number.` : ""}`;
  }
  if (goal) return `Optimal: ${most} The goal is ${standingOf(goal)} for that number.`;
  if (writesNothing(result)) return `Optimal: ${most}`;
  const price = (gap ?? 0) < NO_GAP ? "the cheapest" : `within ${formatGap(gap ?? 0)} of the cheapest`;
  return `Optimal: ${most} This blueprint is ${price} for that number.`;
}

/** Empty without `copies: most`. */
export function mostFacts(result: Result): [string, string][] {
  const form = mostOf(result);
  return form ? [["Most", neutralise(describeMost(form))]] : [];
}

export function verdictOf(result: Result): string {
  const special =
    orderVerdict(result) ??
    mostVerdict(result) ??
    routedVerdict(result) ??
    goalVerdict(result) ??
    confidenceVerdict(result);
  if (special) return special;
  if (writesNothing(result) && result.cost !== null) {
    return `${result.status === "optimal" ? "Optimal" : "Feasible"}: every ${nounFor(result, "panel")} is assembled from stock, and meets the spec.`;
  }
  switch (result.status) {
    case "optimal":
      return (result.gap ?? 0) < NO_GAP
        ? "Optimal: this is the cheapest blueprint that meets the spec."
        : `Optimal: this blueprint meets the spec and is within ${formatGap(result.gap ?? 0)} of the cheapest.`;
    case "feasible":
      if (result.cost === null) {
        return `Feasible: every ${nounFor(result, "panel")} can be built. \`ibd solve\` ${isStockOnly(result) ? "lists their items" : "finds the cheapest way"}.`;
      }
      return "Feasible: this blueprint meets the spec, but a cheaper one may exist.";
    case "infeasible": {
      const failed = result.summaries.filter((form) => form.status === "infeasible");
      const names = failed.map((form) => neutralise(form.name));
      const noun = failed.every(isModule) ? "module" : "form";
      const cause = `, because ${noun}${names.length === 1 ? "" : "s"} ${listed(names)} cannot be built`;
      return `Infeasible: no blueprint meets the spec${names.length > 0 ? cause : ""}.`;
    }
    case "unknown": {
      const faults = result.paper && faultsOf(result.paper);
      if (!faults) return "Unknown: no blueprint was found, but one may exist.";
      return `Unknown: the paper's procedure gave no valid blueprint: ${faults}. One may still exist, and --method exact looks for it.`;
    }
    case "invalid": {
      const errors = result.diagnostics.filter((diagnostic) => diagnostic.severity === "error").length;
      return `Nothing was solved, because of ${counted(errors, "error")}.`;
    }
  }
}

/** The totals, the cost with its gap, the goal, and the scale. */
export function renderTotals(result: Result, style: Style): string[] {
  const facts = [...mostFacts(result), ...orderFacts(result)];
  if (result.interruption !== null)
    facts.push(["Stopped", routedInterruption(result) ?? TERMINAL_INTERRUPTIONS[result.interruption]]);
  if (isAssembly(result)) facts.push(...assemblyFacts(result));
  if (result.cost !== null && !writesNothing(result) && !result.orders) {
    const unit = nameCostUnit(result);
    facts.push(
      ["Write", `${describeWork(result.write, result.stimuli)}, for ${describePlanned(result)}`],
      ["Cost", formatCost(result.cost) + (unit ? ` (${unit})` : "")],
    );
    if (result.spare) facts.push(["Spare", describeSpare(result.spare)]);
  }
  if (result.bound !== null && result.status !== "infeasible" && !writesNothing(result) && isCostMinimised(result)) {
    const none = `no blueprint${amongAsMany(result)} costs less`;
    const floor = `${none} than ${formatCostBound(result.bound)}`;
    const routed = routedGapOf(result);
    if (routed) {
      facts.push(["Gap", `${formatGap(routed.gap)} (${routed.claim})`], ["Bound", `however they are routed, ${floor}`]);
    } else if (result.gap !== null) {
      facts.push(["Gap", result.gap < NO_GAP ? `0% (${none})` : `${formatGap(result.gap)} (${floor})`]);
    } else if (result.bound > 0) facts.push(["Bound", floor]);
  }
  facts.push(...goalFacts(result));
  facts.push(...sharingFacts(result));
  if (result.paper) facts.push(["Method", "the paper's: relax, then round up"]);
  if (result.scale !== null) facts.push(["Scale", `D = ${formatExact(result.scale)}`]);
  return facts.flatMap(([name, text]) => wrap(text, style.width, `  ${name.padEnd(9)}`, " ".repeat(11)));
}
