import { counted } from "@ibd/common";
import type { Progress } from "@ibd/optimise";
import type { Result } from "@ibd/schema";
import { renderBanks } from "./banks.ts";
import { renderBlueprint } from "./blueprint.ts";
import { renderConfidence } from "./confidence.ts";
import { renderForm } from "./forms.ts";
import { formatGoal } from "./goal.ts";
import { renderHealth } from "./health.ts";
import { formatCost, formatGap } from "./numbers.ts";
import { renderOutlook } from "./outlook.ts";
import { renderPanel } from "./panel-text.ts";
import { panelsOf, plainForms } from "./panels.ts";
import { renderPaper } from "./paper.ts";
import { renderTotals, renderVerdict } from "./summary.ts";
import type { Style } from "./text.ts";
import { renderWriteLists } from "./work.ts";

/** The report for a terminal, apart from the diagnostics. The verdict comes last, where the eye lands. */
export function renderResult(result: Result, style: Style): string {
  const sections = [
    renderBanks(result.banks, style),
    ...renderWriteLists(result, style),
    ...renderOutlook(result, style),
    ...plainForms(result)
      // The stages say what became of such a form.
      .filter(({ status }) => !result.paper || status !== "unknown")
      .map((form) => renderForm(form, result, style)),
    ...panelsOf(result).map((panel) => renderPanel(panel, result, style)),
    renderBlueprint(result, style),
    renderConfidence(result, style),
    renderHealth(result, style),
    ...renderPaper(result, style),
    [...renderVerdict(result, style), ...(result.status === "invalid" ? [] : renderTotals(result, style))],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

/** As `renderProgress`. An order has no gap, and its forms are not done one by one. */
export function renderOrderProgress({ cost }: Pick<Progress, "cost">, seconds: number): string {
  const state = cost === null ? "no order yet" : `provisional order, cost ${formatCost(cost)}`;
  return `Solving, ${Math.floor(seconds)} s: ${state} (Ctrl-C stops)`;
}

/** One line of plain ASCII, so that it can be cut to a terminal's width. */
export function renderProgress(
  { formsSolved, formCount, cost, bound, routedBound, goal, copies }: Progress,
  seconds: number,
): string {
  const parts = [`Solving, ${Math.floor(seconds)} s: ${formsSolved} of ${formCount} done`];
  if (cost === null) parts.push("no blueprint yet");
  else if (copies !== undefined) {
    // A gap would be about the cost, while the search is for the number.
    parts.push(`${counted(copies, "copy", "copies")} so far`);
    if (goal !== undefined) parts.push(`goal ${formatGoal(goal)}`);
    if (cost > 0) parts.push(`cost ${formatCost(cost)}`);
  } else if (goal !== undefined)
    parts.push(`goal ${formatGoal(goal)}`, ...(cost > 0 ? [`cost ${formatCost(cost)}`] : []));
  else if (routedBound && cost > 0)
    parts.push(
      `cost ${formatCost(cost)}`,
      `gap ${formatGap(Math.max(0, 1 - routedBound / cost))} for the routing assumed`,
    );
  else parts.push(`cost ${formatCost(cost)}`, `gap ${formatGap(cost > 0 ? (cost - Math.max(0, bound)) / cost : 0)}`);
  return `${parts.join(", ")} (Ctrl-C stops)`;
}
