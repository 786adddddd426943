// The goal and the budget, in the words that every report and the editor share.

import type { GoalAccount, GoalResult, Result } from "@ibd/schema";
import { amongAsMany, isMostProved, mostOf } from "./most.ts";
import { formatCost, formatExact, formatGap, NO_GAP } from "./numbers.ts";
import { linesOf, nounFor, panelsOf, plainForms } from "./panels.ts";
import { achievedRange } from "./requirements.ts";
import { neutralise } from "./text.ts";
import { isStockOnly } from "./work.ts";

/** Enough to tell apart two assemblies that differ by the default gap, and to compare with other programs. */
const GOAL_DIGITS = 7;

const GOAL_VALUES: Record<GoalAccount["kind"], string> = {
  maximise: "the weakest value",
  minimise: "the greatest value",
  aim: "the greatest distance from a target",
};

export function formatGoal(value: number): string {
  return String(Number(value.toPrecision(GOAL_DIGITS)));
}

/** Rounded outwards, so that "none does better than this" stays true. */
export function formatGoalBound(kind: GoalAccount["kind"], bound: number): string {
  const nearest = Number(formatGoal(bound));
  const outwards = kind === "maximise" ? 1 : -1;
  if (outwards * (nearest - Number(formatExact(bound))) >= 0) return String(nearest);
  return formatGoal(nearest + outwards * 10 ** (Math.floor(Math.log10(Math.abs(bound))) + 1 - GOAL_DIGITS));
}

/** With a budget the goal comes first, so nothing is claimed of the cost. */
export function isCostMinimised({ goal, blueprint }: Result): boolean {
  return !goal || blueprint?.budget === undefined;
}

/** The blueprints that the goal chooses among. */
function rivalsOf(result: Result): string {
  if (isStockOnly(result)) return `no assembly${amongAsMany(result)}`;
  if (mostOf(result)) return `no blueprint${amongAsMany(result)}${isCostMinimised(result) ? "" : " within the budget"}`;
  return isCostMinimised(result) ? "no blueprint as cheap" : "no blueprint within the budget";
}

/** Of a goal that is proved to be within the gap. */
export function standingOf({ gap }: GoalAccount): string {
  if (gap !== null && gap < NO_GAP) return "the best";
  return `within ${gap === null ? "the gap" : formatGap(gap)} of the best`;
}

export function goalVerdict(result: Result): string | undefined {
  const { goal, status, gap, cost, blueprint } = result;
  if (blueprint?.budget !== undefined && status === "feasible" && cost === null) {
    return "Feasible: every form can be built within the budget. `ibd solve` finds the best way.";
  }
  if (!goal) return undefined;
  const isExact = goal.gap !== null && goal.gap < NO_GAP;
  const standing = standingOf(goal);
  const isCostExact = (gap ?? 1) < NO_GAP;
  if (isStockOnly(result) || !isCostMinimised(result)) {
    const [subject, among] = isStockOnly(result)
      ? [`every ${nounFor(result, "panel")} is assembled from stock and meets the spec`, ""]
      : ["this blueprint meets the spec and the budget", " that the budget allows"];
    const claim = `${subject}, and the goal is ${standing}${among || " possible"}`;
    if (status === "optimal") return `Optimal: ${claim}.`;
    // The search was stopped while it looked for a way to spend less.
    if (isExact && among) return `Feasible: ${claim}, but a cheaper one may be as good.`;
    return `Feasible: ${subject}, but a better value of the goal may exist.`;
  }
  const price = isCostExact ? "is the cheapest" : `is within ${formatGap(gap ?? 1)} of the cheapest`;
  if (status === "optimal") {
    return `Optimal: this blueprint meets the spec and ${price}, and its goal is ${standing} at that cost.`;
  }
  return isCostExact
    ? "Feasible: this blueprint meets the spec and is the cheapest, but a better value of the goal may exist at that cost."
    : "Feasible: this blueprint meets the spec, but a cheaper one, or one with a better value of the goal, may exist.";
}

/** What is proved of the best value. */
export function describeGoalBound(result: Result, { kind, bound, gap }: GoalAccount): string {
  if (bound === null) return "how much better it could be is not known";
  if (gap !== null && gap < NO_GAP) return `${rivalsOf(result)} does better`;
  const limit = `${rivalsOf(result)} does better than ${formatGoalBound(kind, bound)}`;
  return gap === null ? limit : `${limit}, a gap of ${formatGap(gap)}`;
}

/** Each goal with its results in all copies, and the words that say whose it is. */
function goalsOf(result: Result): { all: GoalResult[]; place: string }[] {
  const ofForms = plainForms(result).flatMap(({ name, layouts }) =>
    (layouts.at(0)?.goals ?? []).map((_, index) => ({
      all: layouts.map(({ goals }) => goals[index]),
      place: result.summaries.length > 1 ? ` in form ${name}` : "",
    })),
  );
  const ofPanels = panelsOf(result).flatMap((panel) =>
    linesOf(panel, ({ goals }) => goals).map(({ owner, all }) => ({
      all,
      place: ` in ${owner ? `${owner} of ` : ""}panel ${panel.name}`,
    })),
  );
  return [...ofForms, ...ofPanels];
}

/** What the goal's value is the value of. */
export function nameGoal(result: Result, { kind }: GoalAccount): string {
  const isWeighted = kind !== "aim" && goalsOf(result).some(({ all }) => all[0].amount !== 1);
  return `${GOAL_VALUES[kind]}${isWeighted ? " divided by its weight" : ""}`;
}

/** Each goal of each form and panel, with its range over the copies and levels. */
export function describeGoalLines(result: Result): string[] {
  return goalsOf(result).map(({ all, place }) => {
    const [goal] = all;
    const values = all.flatMap((own) => own.values);
    const amount = goal.amount !== 1 || goal.label.startsWith("aim") ? `: ${formatExact(goal.amount)}` : "";
    return neutralise(`${goal.label}${amount} achieves ${achievedRange({ ...goal, values })}${place}`);
  });
}

/** Rows for a summary. One without a name belongs to the row above. */
export function goalFacts(result: Result): [name: string, text: string][] {
  const { goal, blueprint } = result;
  const facts: [string, string][] = blueprint?.budget === undefined ? [] : [["Budget", formatCost(blueprint.budget)]];
  if (!goal) return facts;
  return [
    ...facts,
    ["Goal", `${formatGoal(goal.value)}, ${nameGoal(result, goal)} (${describeGoalBound(result, goal)})`],
    ...describeGoalLines(result).map((line): [string, string] => ["", line]),
  ];
}

/** For the editor's lenses and status bar. */
export function describeGoalBriefly({ kind, value, bound, gap }: GoalAccount): string {
  const isOpen = bound !== null && (gap === null || gap >= NO_GAP);
  return `goal ${formatGoal(value)}${isOpen ? ` (bound ${formatGoalBound(kind, bound)})` : ""}`;
}

/** What a form's heading says when its blueprint is not proved. */
export function unprovedOf(result: Result): string {
  const most = mostOf(result);
  if (most && !isMostProved(most)) return "not proved the most";
  return result.goal ? "not proved the best" : "not proved the cheapest";
}
