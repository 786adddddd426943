import { counted, countOf, sum } from "@ibd/common";
import type { Interruption, OrderAccount, Result } from "@ibd/schema";
import { describeCells } from "../../cells.ts";
import { nameCostUnit } from "../../cost-unit.ts";
import { describeGoalBound, describeGoalLines, formatGoal, isCostMinimised, nameGoal } from "../../goal.ts";
import { amongAsMany, asksForMost, describeCopiesBound, mostOf } from "../../most.ts";
import { formatCost, formatCostBound, formatExact, formatGap, NO_GAP } from "../../numbers.ts";
import {
  asksForOrder,
  describeBy,
  formatAsked,
  formatChance,
  nameKind,
  orderFacts,
  plannedForms,
} from "../../order.ts";
import { describePlanned, hasPanels, nounFor } from "../../panels.ts";
import { routedGapOf, routedInterruption } from "../../routed-gap.ts";
import { describeExempt, formatMeanOverlap } from "../../sharing.ts";
import { toneOf, verdictOf } from "../../summary.ts";
import { isAssembly, writesNothing } from "../../work.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, prose } from "../page.ts";

/** Unlike a terminal's, these name no flags, since the editor has settings in their place. */
const INTERRUPTIONS: Record<Interruption, string> = {
  "time-limit": "The time ran out. Raise the time limit, or accept a wider gap.",
  stalled: "The search had stopped improving. Set a time limit to search for all of that time.",
  cancelled: "The search was stopped before it had finished.",
  "numerical-trouble": "The search met numerical trouble. Look for very large or very small numbers in the spec.",
};

function total(name: string, figure: string, note: string): Html {
  return html`<div><dt>${name}</dt><dd class="figure">${figure}</dd><dd class="note">${note}</dd></div>`;
}

function formsBuilt(result: Result): Html {
  const { summaries, panels, cost } = result;
  if (hasPanels(result)) {
    const planned = describePlanned(result);
    return total("Panels built", formatCount(panels.length), cost === null ? `planned: ${planned}` : planned);
  }
  const copies = sum(summaries.map((form) => form.copies));
  const built = sum(summaries.map((form) => (form.cost === null ? 0 : form.copies)));
  const figure = built < copies ? `${formatCount(built)} of ${formatCount(copies)}` : formatCount(copies);
  return total("Forms built", figure, "counting each copy");
}

function orderTotals(result: Result, orders: OrderAccount): Html[] {
  const { cost, write, stimuli } = result;
  return [
    total("Items to commission", formatCount(countOf(write)), describeBy(orders)),
    ...(stimuli.length > 0 ? [total("Stimuli to commission", formatCount(countOf(stimuli)), "for item sets")] : []),
    total("Cost", formatCost(cost ?? 0), nameCostUnit(result) ?? "for all that is ordered"),
    ...(orders.stockSuffices
      ? []
      : [total("Chance of success", formatChance(orders, orders).rate, `${formatAsked(orders)} was asked for`)]),
    total("Forms planned", formatCount(plannedForms(result)), "counting each copy"),
  ];
}

function blueprintTotals(result: Result): Html[] {
  const { status, cost, gap, goal, blueprint, write, stimuli, summaries, spare, health, overlap } = result;
  const bound = writesNothing(result) || !isCostMinimised(result) ? null : result.bound;
  const most = mostOf(result);
  // With `copies: most`, the one form's own figure says it all, and without a blueprint there is no number.
  const forms = summaries.length > (summaries.some(asksForMost) ? 1 : 0) ? [formsBuilt(result)] : [];
  const none = `no blueprint${amongAsMany(result)} costs less`;
  const totals = [
    ...(most ? [total(`Copies of ${most.name}`, formatCount(most.copies), describeCopiesBound(most))] : []),
    ...(isAssembly(result) ? forms : []),
  ];
  if (goal)
    totals.push(total("Goal", formatGoal(goal.value), `${nameGoal(result, goal)}; ${describeGoalBound(result, goal)}`));
  if (cost !== null && !writesNothing(result)) {
    totals.push(
      total("Items to write", formatCount(countOf(write)), describeCells(write)),
      ...(stimuli.length > 0 ? [total("Stimuli to write", formatCount(countOf(stimuli)), describeCells(stimuli))] : []),
      total("Cost", formatCost(cost), nameCostUnit(result) ?? `for all ${nounFor(result, "panel")}s`),
    );
    if (spare)
      totals.push(total("Spare items", formatCount(countOf(spare.items)), `cost ${formatCost(spare.cost)} more`));
  }
  if (blueprint?.budget !== undefined)
    totals.push(total("Budget", formatCost(blueprint.budget), "the most it may cost"));
  if (health) {
    const { count, unused } = health.items;
    totals.push(total("Stock used", formatCount(count - unused.length), `of ${counted(count, "item")}`));
  }
  const routed = routedGapOf(result);
  if (routed && bound !== null) {
    totals.push(
      total("Gap", formatGap(routed.gap), routed.claim),
      total("Bound", formatCostBound(bound), `however they are routed, ${none}`),
    );
  } else if (bound !== null && gap !== null) {
    totals.push(
      gap < NO_GAP ? total("Gap", "0%", none) : total("Gap", formatGap(gap), `${none} than ${formatCostBound(bound)}`),
    );
  } else if (bound !== null && bound > 0 && status !== "infeasible") {
    totals.push(total("Bound", formatCostBound(bound), none));
  }
  if (!isAssembly(result)) totals.push(...forms);
  if (overlap)
    totals.push(
      total(
        "Most overlap",
        counted(overlap.most, "item"),
        `${formatMeanOverlap(overlap.mean)} on average${describeExempt(result)}`,
      ),
    );
  else if (isAssembly(result) && result.forms.length > 1)
    totals.push(total("Overlap", "none", `no item is in two ${nounFor(result, "module")}s`));
  return totals;
}

function describeInterruption(result: Result, interruption: Interruption): string {
  // An order has no gap to accept.
  if (interruption === "time-limit" && asksForOrder(result)) return "The time ran out. Raise the time limit.";
  return routedInterruption(result) ?? INTERRUPTIONS[interruption];
}

export function renderOverview({ result, title }: Page): Html {
  // The warnings come after the answer, where they could be missed.
  const warnings = result.diagnostics.filter(({ severity }) => severity === "warning").length;
  return html`<header>
    <h1><small>${nameKind(result)}</small> ${title}</h1>
    <div class="callout ${toneOf(result)}">
    <p class="verdict">${result.orders ? prose(verdictOf(result)) : verdictOf(result)}</p>${orderFacts(result).map(([, text]) => html`<p>${prose(text)}</p>`)}
    ${result.interruption && html`<p>${describeInterruption(result, result.interruption)}</p>`}
    ${warnings > 0 && html`<p>See <a href="#messages">${counted(warnings, "warning")}</a> below.</p>`}
    </div>
    <dl class="totals">${result.orders ? orderTotals(result, result.orders) : blueprintTotals(result)}</dl>${describeGoalLines(result).map((line) => html`<p>${line}</p>`)}
    ${result.scale !== null && html`<p class="note">The scale of the logistic model is D = ${formatExact(result.scale)}.</p>`}
    </header>`;
}
