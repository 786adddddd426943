// The search for as many copies of one form as can be built. Each number is a search of its own, whose answer is a plan
// or a proved bound. The goal, or else the cost, comes after the number.
import { checkPlan } from "@ibd/check";
import { isOverlap, MOST_COPIES } from "@ibd/language";
import { canWrite } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { MOST_EFFORT, TIED_EFFORT } from "../effort.ts";
import { until } from "./budget.ts";
import { goalKindOf, searchGoal } from "./goal.ts";
import type { Helpers } from "./helpers.ts";
import { copiesOf, type Incumbent, type SearchState, type Subproblem, withoutOverlap } from "./subproblem.ts";
import type { PackedCopies } from "./tied/packing.ts";
import { packTied, searchTied } from "./tied/search.ts";

export function* searchMost(subproblem: Subproblem, gap: number, state: SearchState, helpers?: Helpers): Task<void> {
  const search = new MostSearch(subproblem, state);
  yield* search.buildOne();
  if (!state.incumbent) return;
  const hasMoreToSettle = goalKindOf(subproblem.forms) !== undefined || canWrite(subproblem.problem, subproblem.limits);
  yield* search.increase(hasMoreToSettle ? MOST_EFFORT.patience : Infinity);
  const isRestProved = !hasMoreToSettle || (yield* search.settleRest(gap, helpers));
  if (isRestProved && search.isProved) state.end = "optimal";
  else state.isGivenUp = true;
}

class MostSearch {
  private readonly place: number;
  /** The most that a result has room for. */
  private readonly room: number;
  private found = 0;
  /** It is proved that so many cannot be built. */
  private impossible = Infinity;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly state: SearchState,
  ) {
    this.place = subproblem.forms.findIndex(({ wantsMost }) => wantsMost);
    this.room = MOST_COPIES - copiesOf(subproblem.forms.toSpliced(this.place, 1));
  }

  get isProved(): boolean {
    return this.found + 1 === this.impossible;
  }

  /** The most that is worth trying. */
  private get most(): number {
    return Math.min(this.room, this.impossible - 1);
  }

  *buildOne(): Task<void> {
    const { incumbent: _, ...known } = yield* this.attempt(this.asking(1), Infinity);
    if (this.found === 0) Object.assign(this.state, known);
  }

  /** Relaxations are cheap and nearly always right. They find the limit by doubling and then by halving. */
  private *boundByRelaxations(loosened: (asked: Subproblem) => Subproblem = (asked) => asked): Task<void> {
    const relax = (copies: number): Task<unknown> => this.attempt(loosened(this.asking(copies)), 0);
    const highest = Math.min(this.room + 1, this.impossible - 1);
    yield* relax(highest);
    for (let allowed = this.found; this.impossible <= highest && allowed + 1 < this.impossible; ) {
      const copies = Math.min(MOST_EFFORT.growth * allowed, Math.floor((allowed + this.impossible) / 2));
      yield* relax(copies);
      if (copies < this.impossible) allowed = copies;
    }
  }

  /** Packing, where it can be used, takes turns with tries at certain numbers. Each turn has twice the effort of the last. */
  *increase(patience: number): Task<void> {
    const { problem, limits } = this.subproblem;
    // The rows of overlap are slow to solve, and seldom bind on thousands of copies. So they wait for packing.
    yield* this.boundByRelaxations(withoutOverlap);
    let isBounded = !limits.some(isOverlap);
    if (this.found === this.most) return;
    const packing = canWrite(problem, limits) ? undefined : yield* packTied(this.asking(this.most), this.place);
    const built = (): number => Math.max(this.found, packing?.count() ?? 0);
    try {
      for (let effort = MOST_EFFORT.first, idle = 0; built() < this.most && idle < patience; effort *= 2) {
        const before = built();
        if (packing) yield* this.packFor(packing, MOST_EFFORT.packingShare * effort);
        if (!packing || built() < TIED_EFFORT.packing.many) {
          this.takePacked(packing);
          if (!isBounded && this.found < this.most) yield* this.boundByRelaxations();
          isBounded = true;
          yield* this.tryNumbers(effort);
        }
        idle = built() > before ? 0 : idle + 1;
      }
    } finally {
      // Also when the time is up.
      this.takePacked(packing);
      packing?.close();
    }
  }

  private *packFor(packing: PackedCopies, pauses: number): Task<void> {
    for (let left = pauses; left > 0 && !packing.steps.next().done; left--) {
      const count = packing.count();
      if (count >= MOST_EFFORT.shownGrowth * this.found) this.takePacked(packing);
      this.publish(Math.max(count, this.found));
      yield;
    }
  }

  private takePacked(packing?: PackedCopies): void {
    if (!packing || packing.count() <= this.found) return;
    this.take(packing.incumbent(), 0);
    this.publish();
  }

  /**
   * A limit that is not large is tried at once. Failures are dear and successes cheap, so after that it doubles what it has,
   * and halves what lies between success and failure.
   */
  private *tryNumbers(effort: number): Task<void> {
    const { boldCopies, usualCopies } = MOST_EFFORT;
    let failed = this.most + 1;
    for (let isBold = this.most <= boldCopies; this.found + 1 < failed; isBold = false) {
      const copies = isBold ? this.most : Math.min(2 * this.found, Math.floor((this.found + failed) / 2));
      yield* this.attempt(this.asking(copies), effort * Math.max(1, copies / usualCopies));
      if (this.found < copies) failed = copies;
    }
  }

  /** Returns whether the goal or the cost is proved for the copies that were found. */
  *settleRest(gap: number, helpers?: Helpers): Task<boolean> {
    const { state } = this;
    const own: SearchState = { bound: state.bound, incumbent: state.incumbent };
    const search = goalKindOf(this.subproblem.forms) ? searchGoal : searchTied;
    const pass = (): boolean => {
      Object.assign(state, { incumbent: own.incumbent, bound: own.bound, goal: own.goal ?? state.goal });
      return own.end !== undefined;
    };
    yield* until(search(this.asking(this.found), gap, own, helpers), pass);
    pass();
    return own.end === "optimal";
  }

  private asking(copies: number): Subproblem {
    const { forms } = this.subproblem;
    return { ...this.subproblem, forms: forms.with(this.place, { ...forms[this.place], copies }) };
  }

  /** Gives the relaxation all that it needs, and the rest so many pauses. */
  private *attempt(asked: Subproblem, pauses: number): Task<SearchState> {
    const { copies } = asked.forms[this.place];
    const own: SearchState = { bound: 0 };
    let left = pauses;
    const steps = searchTied(asked, Infinity, own);
    yield* until(steps, () => own.end !== undefined || (own.isRelaxed === true && left-- <= 0));
    if (own.incumbent) this.take(own.incumbent, own.bound);
    else if (own.end === "infeasible") this.impossible = copies;
    if (this.found > 0) this.publish();
    return own;
  }

  private take(incumbent: Incumbent, bound: number): void {
    this.found = incumbent.plan.copies[this.place].length;
    Object.assign(this.state, { incumbent, bound, isRelaxed: true });
    const { problem, forms, limits } = this.asking(this.found);
    if (goalKindOf(forms))
      this.state.goal = { value: checkPlan(problem, forms, limits, incumbent.plan).goal ?? 0, bound: null };
  }

  private publish(found: number = this.found): void {
    this.state.copies = { found, bound: this.impossible < Infinity ? this.impossible - 1 : null };
  }
}
