// The cheapest blueprint for forms that stock, reuse or lines under `blueprint` tie together. The relaxation gives the first
// bound and guides local search, whose rounds then take turns with the proofs.
import { remembered } from "@ibd/common";
import { isAcross } from "@ibd/language";
import { canWrite } from "@ibd/problem";
import {
  type Brief,
  fitsInMemory,
  pack,
  type Relaxation,
  type RoundResult,
  solveRelaxation,
  type Task,
} from "@ibd/solver";
import { TIED_EFFORT } from "../../effort.ts";
import { buildTiedModel, type TiedModel } from "../../model/tied-model.ts";
import { linesInRay } from "../branch-and-bound.ts";
import { within } from "../budget.ts";
import type { Helpers } from "../helpers.ts";
import { copiesOf, type Incumbent, linesOf, type SearchState, type Subproblem, withoutOverlap } from "../subproblem.ts";
import { assemblyOf } from "./assembly.ts";
import { type PackedCopies, startPacking } from "./packing.ts";
import { Proofs } from "./proofs.ts";
import { Rounds } from "./rounds.ts";
import { Standing } from "./standing.ts";

export function* relax({ problem, forms, limits }: Subproblem): Task<{ relaxed: TiedModel; root: Relaxation }> {
  const groups = forms.map((form) => ({ form, copies: form.copies }));
  const relaxed = buildTiedModel(problem, groups, limits, true);
  yield;
  return { relaxed, root: yield* solveRelaxation(relaxed.program) };
}

/** For up to as many copies of the form at `last` as it has. */
export function* packTied(subproblem: Subproblem, last: number): Task<PackedCopies | undefined> {
  // Packing needs no guidance on overlap, whose rows are slow to solve.
  const { relaxed, root } = yield* relax(withoutOverlap(subproblem));
  if (root.status !== "optimal") return undefined;
  const { assembly, sources } = yield* assemblyOf(subproblem, relaxed, root);
  return yield* startPacking(assembly, sources, last);
}

export function* searchTied(subproblem: Subproblem, gap: number, state: SearchState, helpers?: Helpers): Task<void> {
  const { problem, forms, limits } = subproblem;
  // 1. The relaxation.
  const { relaxed, root } = yield* relax(subproblem);
  if (root.status !== "optimal") {
    state.end = root.status;
    if (root.status === "infeasible") state.suspects = linesInRay(relaxed, root.ray).map(({ span }) => span.start);
    return;
  }
  Object.assign(state, { bound: Math.max(0, root.bound), isRelaxed: true });
  const standing = new Standing(subproblem, gap, state);
  if (standing.settle()) return;
  yield;
  const proofs = new Proofs(standing, relaxed, root);
  const proving = proofs.steps();
  let rounds: Rounds | undefined;
  let packing: PackedCopies | undefined;
  /** Gives packing so many steps after each of a task's. Once packing has built all the copies, the task is dropped. */
  function* besidePacking<Answer>(task: Task<Answer>, steps: number): Task<Answer | undefined> {
    let isPacked = false;
    const interruption = (): "cancelled" | null => {
      for (let left = steps; packing && left > 0 && !isPacked; left--) isPacked = packing.steps.next().done === true;
      return isPacked ? "cancelled" : null;
    };
    const answer = yield* within({ interruption }, task);
    const found = isPacked && packing?.incumbent().plan.copies.map((copies) => ({ copies }));
    if (!found) return answer;
    standing.offer(standing.checked(found, (needs) => needs));
    packing?.close();
    packing = undefined;
    return answer;
  }
  function* prove(pauses: number): Task<void> {
    for (let left = pauses; left > 0 && !standing.settle() && !proving.next().done; left--) {
      rounds?.offer();
      yield;
    }
  }
  try {
    // 2. What is often settled at once: limits that do not bind, any blueprint where all may be written, and a small model.
    const mayStandApart = !linesOf(subproblem).some(isAcross);
    if (mayStandApart && !problem.stock) yield* proofs.apart(problem);
    else if (mayStandApart && gap === Infinity && limits.length === 0 && canWrite(problem, limits))
      yield* proofs.apart({ ...problem, stock: undefined });
    if ((proofs.isSmall || proofs.needsPrices) && !subproblem.isLoose) yield* prove(TIED_EFFORT.headStart);
    if (standing.settle()) return;

    // 3. Rounds of local search, each followed by a turn for the proofs.
    helpers?.prepare();
    const { assembly, sources } = yield* assemblyOf(subproblem, relaxed, root);
    // Under a limit on overlap packing runs beside them, and for very many copies it has the better chance.
    const { least, many, stepsIfMany } = TIED_EFFORT.packing;
    const largest = forms.reduce((best, form, place) => (form.copies > forms[best].copies ? place : best), 0);
    if (assembly.overlap !== undefined && copiesOf(forms) >= least)
      packing = yield* startPacking(assembly, sources, largest);
    const packingSteps = copiesOf(forms) >= many && !subproblem.isTight ? stepsIfMany : 1;
    if (!fitsInMemory(assembly)) {
      yield* besidePacking(prove(Infinity), packingSteps);
      standing.settle();
      return;
    }
    const plans = new WeakMap<RoundResult, { found?: Incumbent }>();
    const planOf = (result: RoundResult): Incumbent | undefined =>
      remembered(plans, result, () => {
        const read = result.placement && sources.read(result.placement);
        return { found: read && standing.checked(read.found, () => read.written) };
      }).found;
    const briefing = (margins?: number[]): Omit<Brief, "round"> => ({
      margins,
      toBeat: standing.toBeat,
      enough: gap < 1 ? state.bound / (1 - gap) : (subproblem.budget ?? Infinity),
    });
    const tight = assembly.shapes.map(({ copies }) => (copies > 1 ? TIED_EFFORT.tightMargin : 0));
    rounds = new Rounds(yield* pack(assembly), briefing(subproblem.isTight ? tight : undefined), helpers);
    const { hopeful, hopeless, most } = TIED_EFFORT.proofShare;
    let share = proofs.isHopeful ? hopeful : hopeless;
    while (!standing.settle()) {
      const before = standing.best;
      const result = yield* besidePacking(
        rounds.next((early) => standing.show(planOf(early))),
        packingSteps,
      );
      if (!result) continue;
      standing.offer(planOf(result));
      rounds.take(briefing(result.margins));
      if (proofs.isSmall) share = standing.best === before ? Math.min(most, 2 * share) : hopeful;
      yield* prove(Math.ceil((1 + result.pauses) * share));
    }
  } finally {
    rounds?.close();
    packing?.close();
    proving.return();
  }
}
