// How many of the planned copies the stock supports with nothing written, found by assembling some of them at a time.
import type { Form } from "@ibd/language";
import type { Problem } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { EXPLAINING_EFFORT, STOCK_ALONE_EFFORT } from "../effort.ts";
import { assemble, furthest, type Known } from "../explain/copies.ts";
import type { Run } from "../explain/explain.ts";
import { until, within } from "../search/budget.ts";
import type { Search } from "../search/search.ts";
import { fromStock, type Subproblem } from "../search/subproblem.ts";
import type { Verdict } from "./feasibility.ts";

/** Waits for the first blueprint, which matters more. Keeps `known` current at every pause. */
export function* searchStockAlone(runs: Run[], tied: Search, known: Known): Task<void> {
  const cost = (): number | undefined => tied.outcome().incumbent?.check.cost;
  const isOver = ({ search }: Run): boolean =>
    search === tied ? search.state.end !== undefined : search.state.end === "infeasible";
  while (cost() === undefined && !runs.some(isOver)) yield;
  if (cost() === undefined) return;
  const counting = until(countCopies(tied.subproblem, known), () => cost() === 0);
  yield* within({ pauses: STOCK_ALONE_EFFORT.inAll }, counting);
}

/** `copies` names the form of each copy. */
function someCopies(problem: Problem, copies: Form[]): Subproblem {
  const forms = [...new Set(copies)].map((form) => ({ ...form, copies: copies.filter((one) => one === form).length }));
  return { ...fromStock(problem), forms };
}

/** One copy of each form, then a second of each, and so on. */
function inRounds(forms: Form[]): Form[] {
  return forms
    .flatMap((form) => Array.from({ length: form.copies }, (_, round) => ({ form, round })))
    .sort((left, right) => left.round - right.round)
    .map(({ form }) => form);
}

function* countCopies({ problem, forms }: Subproblem, known: Known): Task<void> {
  const { thorough } = EXPLAINING_EFFORT;
  const allowance = { left: STOCK_ALONE_EFFORT.assembling };
  const verdicts = new Map<Form, Verdict["status"]>();
  for (const form of forms) {
    verdicts.set(form, yield* assemble(someCopies(problem, [form]), thorough, allowance));
    if (verdicts.get(form) === "feasible") known.found = 1;
    if (verdicts.get(form) === "infeasible") known.most -= form.copies;
  }
  const open = forms.filter((form) => verdicts.get(form) !== "infeasible");
  const openCopies = known.most;
  function* attempt(copies: Form[], effort: number): Task<Verdict["status"]> {
    const verdict = yield* assemble(someCopies(problem, copies), effort, allowance);
    if (verdict === "feasible") known.found = Math.max(known.found, copies.length);
    // A failure rules out a number only where no other choice of so many copies exists.
    const isOnlyChoice = open.length === 1 || copies.length === openCopies;
    if (verdict === "infeasible" && isOnlyChoice) known.most = Math.min(known.most, copies.length - 1);
    return verdict;
  }
  const order = inRounds(forms.filter((form) => verdicts.get(form) === "feasible"));
  yield* furthest((count, effort) => attempt(order.slice(0, count), effort), { ...known, most: order.length });
  // The form whose turn it was has failed, but there may be stock left for the others.
  const held = order.slice(0, known.found);
  const failed = new Set([order[known.found]]);
  for (const form of order.slice(known.found)) {
    if (failed.has(form)) continue;
    if ((yield* attempt([...held, form], thorough)) === "feasible") held.push(form);
    else failed.add(form);
  }
}
