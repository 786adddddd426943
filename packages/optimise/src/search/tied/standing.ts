// The best plan for tied forms and the bound, as local search and the proofs both know them.
import { checkPlan } from "@ibd/check";
import {
  type CellCount,
  costOfCopies,
  type FoundCopies,
  isLimit,
  labelled,
  mergeCounts,
  needsLabels,
  overlapLimitOf,
  reuseOf,
  type Selection,
  usageOf,
} from "@ibd/problem";
import { isWithinGap } from "@ibd/solver";
import { COST_AGREEMENT } from "../../tolerances.ts";
import { ceilingOf, type Incumbent, type SearchState, type Subproblem } from "../subproblem.ts";

export class Standing {
  /** Of the plans that come in an order that no clock decides. Only this one may end the search or steer it. */
  best?: Incumbent;

  constructor(
    readonly subproblem: Subproblem,
    readonly gap: number,
    readonly state: SearchState,
  ) {
    this.best = state.incumbent;
  }

  get isSettled(): boolean {
    const { best, state, gap } = this;
    return best ? isWithinGap(best.value, state.bound, gap) : state.bound >= this.toBeat;
  }

  /** Only a plan that costs less is of use. */
  get toBeat(): number {
    return this.best?.value ?? ceilingOf(this.subproblem.budget);
  }

  /** Nothing if the plan breaks a line. `written` tells what is written beyond sets, given what the copies need. */
  checked(found: FoundCopies[], written: (needs: CellCount[]) => CellCount[]): Incumbent | undefined {
    const { problem, forms, limits } = this.subproblem;
    if (!needsLabels(problem.spec))
      return this.checkedCopies(
        found.map(({ copies }) => copies),
        written,
      );
    const sharing = (reuse: number): Incumbent | undefined =>
      this.checkedCopies(labelled(problem, forms, found, reuse), written);
    // Dealing new items out in a circle takes no heed of overlap.
    const isDealt = found.some(({ copies }) => copies.some(({ items }) => items.some(({ labels }) => !labels)));
    return sharing(reuseOf(problem)) ?? (isDealt && overlapLimitOf(limits) !== undefined ? sharing(1) : undefined);
  }

  private checkedCopies(copies: Selection[][], written: (needs: CellCount[]) => CellCount[]): Incumbent | undefined {
    const { problem, forms, limits } = this.subproblem;
    const { needs } = usageOf(problem, copies.flat());
    const lacks = needs.map(({ cell, count }) => ({ cell, count: -count }));
    const surplus = limits.every(isLimit) ? [] : mergeCounts([...written(needs), ...lacks]);
    const plan = { copies, surplus };
    return checkPlan(problem, forms, limits, plan).valid
      ? { plan, value: costOfCopies(problem, copies.flat(), surplus) }
      : undefined;
  }

  offer(found: Incumbent | undefined): void {
    if (this.isBetter(found, this.best)) this.best = found;
    this.show(found);
  }

  /** For a plan that has come early. It counts only if the search is cut short. */
  show(found: Incumbent | undefined): void {
    if (this.isBetter(found, this.state.incumbent)) this.state.incumbent = found;
  }

  raise(bound: number): void {
    this.state.bound = Math.max(this.state.bound, bound);
  }

  /** Ends the search if nothing is left to find. */
  settle(): boolean {
    const { state, best } = this;
    if (this.isSettled)
      Object.assign(state, { incumbent: best ?? state.incumbent, end: best ? "optimal" : "infeasible" });
    return state.end !== undefined;
  }

  private isBetter(found: Incumbent | undefined, known: Incumbent | undefined): boolean {
    return (
      found !== undefined &&
      found.value < (known ? known.value * (1 - COST_AGREEMENT) : ceilingOf(this.subproblem.budget))
    );
  }
}
