// Asks whether some lines can hold together. Every step of an explanation is made of such trials.
import { checkForm, checkPlan, type FormCheck } from "@ibd/check";
import { isAcross, isPrecision, type Requirement } from "@ibd/language";
import type { Plan } from "@ibd/problem";
import type { RequirementResult } from "@ibd/schema";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT } from "../effort.ts";
import { ANY_BLUEPRINT } from "../model/objective.ts";
import { Search } from "../search/search.ts";
import {
  copiesOf,
  hasLine,
  isOfBlueprint,
  type SearchState,
  type Subproblem,
  withLines,
} from "../search/subproblem.ts";

export type TrialResult =
  | {
      status: "feasible";
      /** What the blueprint that was found achieves on any line. */
      measure: (line: Requirement) => RequirementResult;
    }
  | { status: "infeasible"; suspects: Requirement[] }
  | { status: "unknown" };

/** `effort` is in pauses for one copy, and quick when left out. */
export type Trial = (lines: Requirement[], effort?: number) => Task<TrialResult>;

/** The pauses that some trials of tied forms may still spend, between them, on assembling. */
export interface Allowance {
  left: number;
}

export function allowanceFor({ forms }: Subproblem, pauses: number): Allowance {
  return { left: Math.ceil(pauses * Math.max(1, copiesOf(forms) / EXPLAINING_EFFORT.usualCopies)) };
}

export function trialOf(whole: Subproblem, allowance: Allowance = { left: Infinity }): Trial {
  return function* (lines, effort = EXPLAINING_EFFORT.quick) {
    const tried = withLines(whole, lines);
    const search = new Search(tried, ANY_BLUEPRINT);
    if (whole.form) yield* search.run({ pauses: effort });
    else yield* searchWithin(search, effort, allowance);
    const { status, incumbent } = search.outcome();
    if (status === "infeasible") return { status, suspects: suspectsAmong(lines, search.state) };
    if (!incumbent) return { status: "unknown" };
    return { status: "feasible", measure: (line) => measureIn(whole, tried, incumbent.plan, line) };
  };
}

/** The relaxation is always solved to its end, and costs nothing of the allowance. */
function* searchWithin(search: Search, effort: number, allowance: Allowance): Task<void> {
  const copies = copiesOf(search.subproblem.forms) + EXPLAINING_EFFORT.extraCopies;
  let left = Math.min(effort * copies, allowance.left);
  for (const _ of search.run()) {
    if (search.state.isRelaxed && left-- <= 0) return;
    if (search.state.isRelaxed) allowance.left--;
    yield;
  }
}

export function suspectsAmong(lines: Requirement[], { suspects }: SearchState): Requirement[] {
  // The length also limits each column, which a proof may lean on without naming its row.
  return lines.filter(({ span, measure }) => !suspects || suspects.includes(span.start) || measure.kind === "length");
}

/** Over every copy of every form that has the line. A form that was left out of the trial is empty. */
function measureIn(
  { problem, forms }: Subproblem,
  tried: Subproblem,
  plan: Plan,
  line: Requirement,
): RequirementResult {
  if (isOfBlueprint(line)) return checkPlan(problem, tried.forms, [line], plan).requirements[0];
  const asked = forms.filter((form) => hasLine(form, line)).map((form) => ({ ...form, requirements: [line] }));
  const copies = asked.map(
    (form) => plan.copies[tried.forms.findIndex(({ name }) => name === form.name)] ?? [{ items: [] }],
  );
  const checks = isAcross(line)
    ? checkPlan(problem, asked, [], { copies, surplus: [] })
        .panels.flat()
        .flatMap<Pick<FormCheck, "requirements">>((check) => (isPrecision(line) ? check : check.routes))
    : asked.flatMap((form, place) => copies[place].map((copy) => checkForm(problem, form, copy)));
  const results = checks.map(({ requirements }) => requirements[0]);
  return { ...results[0], met: results.every(({ met }) => met), values: results.flatMap(({ values }) => values) };
}
