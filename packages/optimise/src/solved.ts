// Puts the outcomes of a problem's searches together, form by form.
import type { FormCheck } from "@ibd/check";
import { sumOf } from "@ibd/common";
import { type Diagnostic, type Form, type Goal, isPrecision, MOST_COPIES, withoutLinesAcross } from "@ibd/language";
import { apportioned, costWarnings, needsLabels, type Problem, type Selection } from "@ibd/problem";
import type { ConfidenceAccount, Interruption, OrderAccount } from "@ibd/schema";
import { type Conflict, conflictDiagnostics } from "./explain/conflict.ts";
import type { Run } from "./explain/explain.ts";
import { goalKindOf } from "./search/goal.ts";
import type { CheckedIncumbent, Outcome } from "./search/search.ts";
import { linesOf, type SearchState } from "./search/subproblem.ts";

export type ExplainedOutcome = Outcome & { conflict?: Conflict };

export interface SolvedForm {
  /** A module has only its own lines and goals. */
  form: Form;
  status: Outcome["status"];
  /** Of all its copies. Null when it is infeasible, or tied to others. */
  bound: number | null;
  /** With `copies: most`: it is proved that no more can be built. `form` then has the copies that were. */
  copiesBound?: number | null;
  /** Consecutive copies that hold the same items. Empty without a blueprint. */
  layouts: { copies: number; selection: Selection; check: FormCheck }[];
  conflict?: Conflict;
}

export interface SolvedOrder {
  /** By lot. */
  counts: number[];
  account: Omit<OrderAccount, "sets">;
}

export interface Solved {
  /** Those whose values add up to the blueprint's: one for each form, or one for all if they are tied. */
  outcomes: ExplainedOutcome[];
  /** How tied forms fared together. Their conflict is one that no form has alone. */
  tied?: Pick<ExplainedOutcome, "status" | "incumbent" | "conflict" | "routedBound"> & { bound: number | null };
  forms: SolvedForm[];
  /** So many copies were assembled at once from stock alone, and it is proved that at most so many can be. */
  stockAlone?: { found: number; most: number };
  /** The goal's value in the blueprint, and what is proved of the best value. */
  goal?: { kind: Goal["kind"]; value: number; bound: number | null };
  confidence?: ConfidenceAccount;
  /** With `order by`, once there is an order. The forms then have no layouts. */
  order?: SolvedOrder;
  interruption: Interruption | null;
  diagnostics: Diagnostic[];
}

export interface Progress {
  /** The copies of a form count as one. */
  formsSolved: number;
  formCount: number;
  /** Null until every form has a blueprint. */
  cost: number | null;
  bound: number;
  /** Under the routing that is assumed of a panel. */
  routedBound?: number;
  /** Of the best blueprint so far, where the forms have one. */
  goal?: number;
  /** The most that have been built so far, with `copies: most`. */
  copies?: number;
  /** The best so far. */
  snapshot: () => Solved;
}

export function outcomesOf(runs: Run[]): ExplainedOutcome[] {
  return runs.map(({ search, conflict }) => ({ ...search.outcome(), conflict }));
}

/** Beside tied forms, the outcome of a form alone tells only whether it is to blame. */
export function settle(problem: Problem, all: ExplainedOutcome[], stop: Interruption | null): Solved {
  const together = all.find(({ subproblem }) => !subproblem.form);
  const isImpossible = !together?.incumbent && all.some(({ status }) => status === "infeasible");
  const tied = together && (isImpossible ? { ...together, status: "infeasible" as const } : together);
  const outcomes = tied ? [tied] : all;
  const forms = outcomes.flatMap((outcome) => formsOf(outcome, all));
  const kind = tied && goalKindOf(tied.subproblem.forms);
  const troubles = outcomes.flatMap((outcome) => troubleOf(outcome) ?? []);
  const conflicts = [...forms, tied].flatMap((solved) => solved?.conflict ?? []);
  const ofCosts = costWarnings(problem, writingOf(problem, { forms }), tied?.incumbent?.check.discrete);
  return {
    outcomes,
    ...(tied && { tied: { ...tied, bound: isImpossible ? null : tied.bound } }),
    forms,
    ...(kind && tied?.goal && { goal: { kind, ...tied.goal } }),
    interruption: stop ?? (troubles.length > 0 ? "numerical-trouble" : null),
    diagnostics: [
      ...troubles,
      ...conflictDiagnostics(conflicts),
      ...[...ofCosts, copiesWarning(forms), routingWarning(tied)].flatMap((one) => one ?? []),
    ],
  };
}

/** The copies of a whole blueprint, with each labelled item and stimulus counted only once. Empty without one. */
export function writingOf(
  { spec }: Problem,
  { forms }: Pick<Solved, "forms">,
): { copies: number; selection: Selection }[] {
  const held = forms.every(({ layouts }) => layouts.length > 0) ? forms.flatMap(({ layouts }) => layouts) : [];
  if (!needsLabels(spec)) return held;
  const every = held.flatMap(({ copies, selection }) => Array<Selection>(copies).fill(selection));
  return apportioned(every, "to the first").map((selection) => ({ copies: 1, selection }));
}

/** Of all the copies that a subproblem stands for. Null without a blueprint. */
export function costOfOutcomes(outcomes: Pick<Outcome, "subproblem" | "incumbent">[]): number | null {
  const cost = sumOf(
    outcomes,
    ({ subproblem, incumbent }) => (subproblem.form?.copies ?? 1) * (incumbent?.check.cost ?? Infinity),
  );
  return cost < Infinity ? cost : null;
}

/** Asked at every pause, so its figures are the searches' own. Only a snapshot is checked. */
export function progressOf(problem: Problem, runs: Run[]): Progress {
  const tied = runs.filter(({ search }) => !search.subproblem.form);
  const searches = (tied.length > 0 ? tied : runs).map(({ search }) => search);
  const total = (amount: (state: SearchState) => number): number =>
    sumOf(searches, ({ subproblem, state }) => (subproblem.form?.copies ?? 1) * amount(state));
  const cost = total(({ incumbent }) => incumbent?.value ?? Infinity);
  return {
    formsSolved: sumOf(searches, ({ subproblem, state }) => (state.end ? subproblem.forms.length : 0)),
    formCount: sumOf(searches, ({ subproblem }) => subproblem.forms.length),
    cost: cost < Infinity ? cost : null,
    bound: total(({ bound }) => (bound < Infinity ? bound : 0)),
    routedBound: tied[0]?.search.state.routedBound,
    goal: tied[0]?.search.state.goal?.value,
    copies: tied[0]?.search.state.copies?.found,
    snapshot: () => settle(problem, outcomesOf(runs), null),
  };
}

function formsOf(
  { subproblem, status, bound, incumbent, conflict, copiesBound }: ExplainedOutcome,
  all: ExplainedOutcome[],
): SolvedForm[] {
  const { form, forms } = subproblem;
  if (form) {
    const layouts = incumbent ? layoutsOf(incumbent, 0).map((layout) => ({ ...layout, copies: form.copies })) : [];
    return [{ form, status, bound: status === "infeasible" ? null : form.copies * bound, layouts, conflict }];
  }
  return forms.map((tied, index) => {
    const shown = withoutLinesAcross(tied);
    if (incumbent) return { form: shown, status, bound: null, copiesBound, layouts: layoutsOf(incumbent, index) };
    const alone = all.find((outcome) => outcome.subproblem.form === tied);
    const own = alone?.status === "infeasible" ? "infeasible" : "unknown";
    return { form: shown, status: own, bound: null, layouts: [], conflict: alone?.conflict };
  });
}

function layoutsOf({ plan, check }: CheckedIncumbent, form: number): SolvedForm["layouts"] {
  const layouts: SolvedForm["layouts"] = [];
  for (const [copy, selection] of plan.copies[form].entries()) {
    const last = layouts.at(-1);
    if (last && JSON.stringify(last.selection) === JSON.stringify(selection)) last.copies++;
    else layouts.push({ copies: 1, selection, check: check.copies[form][copy] });
  }
  return layouts;
}

function copiesWarning(forms: SolvedForm[]): Diagnostic | undefined {
  const open = forms.find(({ form, copiesBound }) => form.wantsMost && form.copies !== copiesBound)?.form;
  if (!open || sumOf(forms, ({ form }) => form.copies) < MOST_COPIES) return undefined;
  return {
    severity: "warning",
    code: "most-copies-reached",
    message: `More copies of form ${open.name} may be possible, but a result holds at most ${MOST_COPIES.toLocaleString("en-US")} forms.`,
    hint: "For fewer forms that differ more, lower `reuse` or `overlap` under `blueprint`.",
    span: open.copiesSpan ?? open.span,
  };
}

function routingWarning(tied: Outcome | undefined): Diagnostic | undefined {
  const line = tied?.status === "unknown" ? linesOf(tied.subproblem).find(isPrecision) : undefined;
  return (
    line && {
      severity: "warning",
      code: "precision-not-reached",
      message: `No blueprint was found that meets the lines on the precision of panel ${line.owner}, but it is not proved that there is none.`,
      hint: "Allow more time, or else ease those lines, lengthen the modules or move the cuts. To see what the panel can reach, put a goal such as `maximise information at 0` in place of a line.",
      span: line.span,
    }
  );
}

function troubleOf({ subproblem: { problem, form }, trouble }: Outcome): Diagnostic | undefined {
  if (trouble === undefined) return undefined;
  return {
    severity: "warning",
    code: "numerical-trouble",
    message: `${form ? `Form ${form.name}` : "The bank as a whole"} ran into numerical trouble: ${trouble}`,
    hint: "Try a larger gap, costs that differ less, or bounds that are less extreme.",
    span: (form ?? problem.spec.blueprint)?.span,
  };
}
