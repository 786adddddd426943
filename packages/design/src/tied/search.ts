// The cheapest blueprint for forms that stock, reuse or lines under `blueprint` tie together. Adding up the copies of
// each form gives the bound, completing one copy at a time gives blueprints, and the exact model settles small cases.
import type { Form, Requirement } from "@ibd/language";
import {
  ceilingBelow,
  isWithinGap,
  type SearchEnd,
  searchWhole,
  solveRelaxation,
  startProgress,
  type Task,
} from "@ibd/solver";
import { everySlot, isLimitedInSets } from "../model/sets.ts";
import type { BankPlan, Problem } from "../problem.ts";
import { linesInRay } from "../solve/model-search.ts";
import { within } from "../solve/turns.ts";
import { solveApart } from "./apart.ts";
import { buildBankModel, type Group } from "./bank-model.ts";
import { groupsOf } from "./complete.ts";
import { Drafts, draftOf } from "./draft.ts";
import { improveBank } from "./improve.ts";
import { shortlistOf } from "./shortlist.ts";
import { usageOf } from "./usage.ts";

/** What is known about the whole bank, as plain data. */
export interface BankState {
  /** Not yet checked. */
  best?: { plan: BankPlan; cost: number };
  /** Proved. */
  bound: number;
  /** Absent while the search could still go on. */
  end?: SearchEnd;
  /** When there is no blueprint, where the lines that the proof leant on start in the text. Only a hint. */
  suspects?: number[];
}

/** The pauses that the added-up model gets for a bound in whole items, and the exact model for its first try. */
const BOUNDING_EFFORT = 300;
const FIRST_EXACT_EFFORT = 100;
/** The exact model is hopeless with more columns than this, and gets a full share of the time with few copies. */
const MOST_EXACT_COLUMNS = 30_000;
const FEW_COPIES = 4;

/**
 * `forms` are those that have copies, and `lines` those under `blueprint`. Keeps `state` current at every pause. With a
 * gap of Infinity it ends at the first blueprint. It may never end by itself.
 */
export function* searchBank(
  problem: Problem,
  forms: Form[],
  lines: Requirement[],
  gap: number,
  state: BankState,
): Task<void> {
  const ties = { lines, usage: usageOf(problem, []) };
  const everyCopy = forms.flatMap((form) => Array<Form>(form.copies).fill(form));
  const relaxed = buildBankModel(problem, groupsOf(forms, everyCopy, true), ties);
  yield;
  const root = yield* solveRelaxation(relaxed.program);
  if (root.status !== "optimal") {
    state.end = root.status;
    if (root.status === "infeasible") state.suspects = linesInRay(relaxed, root.ray).map(({ span }) => span.start);
    return;
  }
  state.bound = Math.max(0, root.bound);
  const drafts = new Drafts();

  /** Raises the bound, and takes the blueprints of an exact model. */
  function* prove(groups: Group[], isExact: boolean): Task<void> {
    const model = buildBankModel(problem, groups, ties);
    const ceiling = ceilingBelow(drafts.best?.cost, gap);
    const proves = !isExact || forms.every(isLimitedInSets);
    const progress = startProgress();
    const search = searchWhole(model.program, { gap: isExact ? gap : gap / 10, ceiling }, progress);
    let taken = progress.best;
    try {
      for (let isDone = false; !isDone; ) {
        yield;
        isDone = search.next().done ?? false;
        if (proves) state.bound = Math.max(state.bound, Math.min(progress.bound, ceiling));
        if (!isExact || !progress.best || progress.best === taken) continue;
        taken = progress.best;
        const { copies, written } = model.read(progress.best);
        drafts.offer(
          draftOf(
            problem,
            copies.map((selection, index) => ({ form: everyCopy[index], selection })),
            written,
          ),
        );
      }
    } finally {
      search.return("trouble");
    }
  }
  function* tryApart(): Task<void> {
    const bound = yield* solveApart(problem, forms, lines, gap, drafts);
    state.bound = Math.max(state.bound, bound);
  }
  function* proveAll(): Task<void> {
    const added = forms.map((form) => ({ form, copies: form.copies, isWhole: true }));
    const isAddedExact = forms.every(({ copies, sets }) => copies === 1 && !sets);
    if (!isAddedExact) yield* within(BOUNDING_EFFORT, prove(added, false));
    if (problem.stock && everyCopy.length <= 2 * FEW_COPIES && everyCopy.length > 1) yield* tryApart();
    if (
      (relaxed.program.cost.length / forms.length) * everyCopy.length > MOST_EXACT_COLUMNS &&
      everyCopy.length > FEW_COPIES
    )
      return;
    // Each new start has the best blueprint so far as its ceiling.
    const exact = everyCopy.map((form) => ({ form, copies: 1, isWhole: true, slots: everySlot }));
    for (let effort = FIRST_EXACT_EFFORT; !(yield* within(effort, prove(exact, true))); effort *= 4);
    if (!isSettled() && forms.every(isLimitedInSets)) state.end = "trouble";
  }
  const isSettled = (): boolean =>
    drafts.best ? isWithinGap(drafts.best.cost, state.bound, gap) : state.bound === Infinity;

  // Without stock this is quick, and settles at once a spec whose limits do not bind.
  if (!problem.stock) yield* tryApart();
  const shortlist = yield* shortlistOf(problem, relaxed, root);
  const improver = improveBank({ problem, lines, shortlist }, forms, shortlist ? undefined : root.basis, drafts);
  const prover = proveAll();
  const turnsAProof = everyCopy.length <= FEW_COPIES ? 1 : everyCopy.length;
  let shown: Drafts["best"];
  try {
    for (let turn = 1; !state.end; turn++) {
      if (!isSettled()) improver.next();
      if (turn % turnsAProof === 0 && !isSettled()) prover.next();
      if (drafts.best && drafts.best !== shown) {
        shown = drafts.best;
        const { copies, surplus, cost } = shown;
        const byForm = forms.map((form) =>
          copies.filter((copy) => copy.form === form).map(({ selection }) => selection),
        );
        state.best = { plan: { copies: byForm, surplus }, cost };
      }
      if (isSettled()) state.end = state.best ? "optimal" : "infeasible";
      state.bound = Math.min(state.bound, state.best?.cost ?? Infinity);
      yield;
    }
  } finally {
    improver.return();
    prover.return();
  }
}
