// Ever dearer ways to prove the best plan for tied forms the cheapest, or that there is none. Some also find plans.
import { observe } from "@ibd/common";
import { isModule } from "@ibd/language";
import {
  canWrite,
  type FoundCopies,
  hasCommon,
  type Problem,
  reuseOf,
  type Selection,
  stimulusReuseOf,
} from "@ibd/problem";
import {
  ceilingBelow,
  type Program,
  type RelaxedOptimum,
  type Solution,
  searchWhole,
  startProgress,
  type Task,
} from "@ibd/solver";
import { TIED_EFFORT } from "../../effort.ts";
import { sharingSize } from "../../model/holders.ts";
import { everySlot, isLimitedInSets } from "../../model/sets.ts";
import { buildTiedModel, type TiedModel } from "../../model/tied-model.ts";
import { within } from "../budget.ts";
import { searchForm } from "../form.ts";
import { copiesOf, formAlone, type SearchState, selectionOf } from "../subproblem.ts";
import { priceProgram } from "./price-bound.ts";
import type { Standing } from "./standing.ts";

export class Proofs {
  /** Whether the exact model is small, and whether it may well end the search. */
  readonly isSmall: boolean;
  readonly isHopeful: boolean;
  /** The relaxation does not see how new items overlap, so the bound by prices has much to add. */
  readonly needsPrices: boolean;
  private readonly isExactTried: boolean;
  private readonly copies: number;
  private pricedBelow = Infinity;

  constructor(
    private readonly standing: Standing,
    private readonly relaxed: TiedModel,
    private readonly root: RelaxedOptimum,
  ) {
    const { problem, forms, limits } = standing.subproblem;
    const { smallExactColumns, mostExactColumns, fewCopies } = TIED_EFFORT;
    this.copies = copiesOf(forms);
    const ofPairs = sharingSize(problem, forms, limits);
    const columns = (relaxed.program.cost.length / forms.length) * this.copies + ofPairs;
    const hasFewCopies = this.copies <= fewCopies && ofPairs <= mostExactColumns;
    this.isSmall = columns <= smallExactColumns;
    this.needsPrices = relaxed.overlapRow !== undefined && canWrite(problem, limits);
    this.isHopeful = this.isSmall || hasFewCopies || this.needsPrices;
    this.isExactTried = columns <= mostExactColumns || hasFewCopies;
  }

  *steps(): Task<void> {
    const { standing, copies } = this;
    const { problem, forms, limits } = standing.subproblem;
    const { bounding, firstExact, fewCopies } = TIED_EFFORT;
    // 1. Aggregated copies give bounds.
    yield* this.boundByPrices();
    if (forms.some((form) => form.copies > 1 || form.sets)) {
      const { program } = buildTiedModel(
        problem,
        forms.map((form) => ({ form, copies: form.copies })),
        limits,
      );
      yield* within({ pauses: bounding }, this.search(program, standing.gap / 10));
    }
    // 2. So does each form by itself, and copies that leave the stock alone are a last resort.
    if (problem.stock && copies > 1 && copies <= 2 * fewCopies) yield* this.apart(problem);
    if (problem.stock && !standing.best && this.relaxed.places.some(({ holders }) => holders.length > 0)) {
      yield* this.apart({ ...problem, stock: undefined });
    }
    // 3. The exact model starts afresh now and then, with the best plan so far as its ceiling.
    for (let pauses = firstExact, isDone = false; !isDone; pauses *= 4) {
      yield* this.boundByPrices();
      if (this.isExactTried) isDone = (yield* within({ pauses }, this.searchExactly())) ?? false;
      else for (let left = firstExact; left > 0; left--) yield;
    }
    // Counts alone do not quite tell how few shared stimuli keep each from being twice on a route.
    const isExact = forms.every(isLimitedInSets) && !(forms.some(isModule) && stimulusReuseOf(problem).written > 1);
    if (!standing.isSettled && isExact) standing.state.end = "trouble";
  }

  /**
   * Each form by itself, as if it had the whole stock of `problem`. No copy can cost less than that, and where the ties do
   * not bind, such copies are the answer.
   */
  *apart(problem: Problem): Task<void> {
    const { standing } = this;
    const { forms } = standing.subproblem;
    const proves = problem === standing.subproblem.problem;
    // Only the very cheapest copies tell whether a budget can be kept.
    const gap = standing.subproblem.budget === undefined ? standing.gap / 2 : 0;
    const copies: FoundCopies[] = [];
    let [total, dearest] = [0, 0];
    for (const form of forms) {
      const state: SearchState = { bound: 0 };
      yield* within({ pauses: TIED_EFFORT.apart }, searchForm(formAlone(problem, form), gap, state));
      if (state.end === "infeasible") return proves ? standing.raise(Infinity) : undefined;
      total += form.copies * state.bound;
      dearest = Math.max(dearest, state.bound);
      if (state.incumbent) copies.push({ copies: Array<Selection>(form.copies).fill(selectionOf(state.incumbent)) });
    }
    if (copies.length === forms.length) standing.offer(standing.checked(copies, (needs) => needs));
    const inCommon = forms.map((form) => (hasCommon(form) ? form.copies : 1));
    const mostUses = Math.max(reuseOf(problem), stimulusReuseOf(problem).written, ...inCommon);
    if (proves) standing.raise(Math.max(dearest, total / mostUses));
  }

  /** A cheaper plan makes its program smaller, so it is tried again until it has once been solved. */
  private *boundByPrices(): Task<void> {
    const { standing } = this;
    const ceiling = standing.toBeat;
    if (ceiling >= this.pricedBelow) return;
    this.pricedBelow = ceiling;
    const program = priceProgram(this.relaxed, this.root, ceiling);
    const { bounding, pairedBounding } = TIED_EFFORT;
    const pauses = this.needsPrices ? pairedBounding : bounding;
    if (program && (yield* within({ pauses }, this.search(program, standing.gap / 10)))) this.pricedBelow = 0;
  }

  private searchExactly(): Task<true> {
    const { standing } = this;
    const { problem, forms, limits } = standing.subproblem;
    const groups = forms.flatMap((form) =>
      Array.from({ length: form.copies }, () => ({ form, copies: 1, slots: everySlot })),
    );
    const model = buildTiedModel(problem, groups, limits);
    return this.search(model.program, standing.gap, forms.every(isLimitedInSets), (solution) => {
      const { found, written } = model.read(solution);
      standing.offer(standing.checked(found, written));
    });
  }

  private *search(
    program: Program,
    gap: number,
    proves: boolean = true,
    onFound?: (solution: Solution) => void,
  ): Task<true> {
    const { standing } = this;
    const ceiling = standing.best ? ceilingBelow(standing.best.value, standing.gap) : standing.toBeat;
    const progress = startProgress();
    const earlier = standing.state.bound;
    let taken = progress.incumbent;
    const pass = (): void => {
      // The solver withdraws a bound that a solution has refuted.
      if (proves) standing.state.bound = Math.max(earlier, Math.min(progress.bound, ceiling));
      if (progress.incumbent && progress.incumbent !== taken) onFound?.(progress.incumbent);
      taken = progress.incumbent;
    };
    yield;
    yield* observe(searchWhole(program, { gap, ceiling }, progress), pass);
    pass();
    return true;
  }
}
