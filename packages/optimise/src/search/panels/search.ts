// The search for tied forms among which there may be panels.
import { isModule, isPrecision } from "@ibd/language";
import { needsLabels, reuseOf, type Selection } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { until } from "../budget.ts";
import type { Helpers } from "../helpers.ts";
import { type Incumbent, linesOf, type SearchState, type Subproblem } from "../subproblem.ts";
import { searchTied } from "../tied/search.ts";
import { searchRerouting } from "./rerouting.ts";

export function searchWithPanels(
  subproblem: Subproblem,
  gap: number,
  state: SearchState,
  helpers?: Helpers,
): Task<void> {
  const times = repeatsOf(subproblem);
  if (times > 1) return searchRepeated(subproblem, times, gap, state, helpers);
  if (linesOf(subproblem).some(isPrecision)) return searchRerouting(subproblem, gap, state);
  return searchTied(subproblem, gap, state, helpers);
}

/** Where nothing ties the copies of panels to each other, the blueprint is so many times a smaller one. */
function repeatsOf({ problem, forms, limits }: Subproblem): number {
  const areFree = !problem.stock && limits.length === 0 && reuseOf(problem) === 1 && !needsLabels(problem.spec);
  const divisor = (left: number, right: number): number => (right === 0 ? left : divisor(right, left % right));
  return areFree && forms.some(isModule) ? forms.map(({ copies }) => copies).reduce(divisor) : 1;
}

function* searchRepeated(
  subproblem: Subproblem,
  times: number,
  gap: number,
  state: SearchState,
  helpers?: Helpers,
): Task<void> {
  const forms = subproblem.forms.map((form) => ({ ...form, copies: form.copies / times }));
  const own: SearchState = { bound: 0 };
  let taken: Incumbent | undefined;
  const pass = (): boolean => {
    const { incumbent, bound, routedBound, ...rest } = own;
    Object.assign(state, rest, { bound: times * bound, routedBound: routedBound && times * routedBound });
    if (incumbent && incumbent !== taken) {
      const copies = incumbent.plan.copies.map((some) => some.flatMap((copy) => Array<Selection>(times).fill(copy)));
      state.incumbent = { plan: { copies, surplus: [] }, value: times * incumbent.value };
    }
    taken = incumbent;
    return false;
  };
  const budget = subproblem.budget && subproblem.budget / times;
  yield* until(searchWithPanels({ ...subproblem, forms, budget }, gap, own, helpers), pass);
  pass();
}
