// The search for forms with a goal. A value of the goal is just more lines on each form, so the search asks for ever better
// values, and each answer is a better plan or a proved bound.
import { checkPlan } from "@ibd/check";
import type { Form, Goal, Requirement } from "@ibd/language";
import { canWrite } from "@ibd/problem";
import { isWithinGap, type Task } from "@ibd/solver";
import { GOAL_EFFORT } from "../effort.ts";
import { CANCELLED_TOTAL, LEAST_GOAL_SIZE, LEAST_GOAL_STEP, WHOLE_BOUND } from "../tolerances.ts";
import { patiently, until, within } from "./budget.ts";
import type { Helpers } from "./helpers.ts";
import { searchWithPanels } from "./panels/search.ts";
import { type Incumbent, type SearchState, type Subproblem, writeNothing } from "./subproblem.ts";

export function goalKindOf(forms: Form[]): Goal["kind"] | undefined {
  return forms.flatMap(({ goals }) => goals)[0]?.kind;
}

/** Cost comes first, unless there is a budget. */
export function* searchGoal(subproblem: Subproblem, gap: number, state: SearchState, helpers?: Helpers): Task<void> {
  const search = new GoalSearch(subproblem, gap, state);
  const isCostProved = yield* search.settleCost(helpers);
  if (!state.incumbent) return;
  yield* search.improve();
  if (subproblem.budget !== undefined) yield* search.spendLess();
  if (isCostProved) state.end = "optimal";
  else state.isGivenUp = true;
}

/** Its scores are the goal's values, with the sign that makes a higher one better. */
class GoalSearch {
  private readonly sign: number;
  private readonly goals: Goal[];
  /** The score of a value of 1, on the goal with the greatest weight. */
  private readonly unit: number;
  /** A distance is only as exact as its target. */
  private readonly leastSize: number;
  private best = -Infinity;
  /** No plan scores as much as `impossible`, and the relaxation allows `allowed`. */
  private impossible = Infinity;
  private allowed = -Infinity;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly gap: number,
    private readonly state: SearchState,
  ) {
    const kind = goalKindOf(subproblem.forms);
    this.sign = kind === "maximise" ? 1 : -1;
    this.goals = subproblem.forms.flatMap(({ goals }) => goals);
    const amount = Math.max(...this.goals.map((goal) => Math.abs(goal.amount)));
    this.unit = kind === "aim" ? 1 : 1 / amount;
    this.leastSize = Math.max(LEAST_GOAL_SIZE * this.unit, kind === "aim" ? amount / 10 : 0);
    if (kind === "aim") this.impossible = 0;
  }

  /** Finds the least cost, or with a budget any plan within it. Returns whether that is settled. */
  *settleCost(helpers?: Helpers): Task<boolean> {
    const { subproblem, state } = this;
    const own: SearchState = { bound: 0, incumbent: state.incumbent };
    if (own.incumbent) this.take(own.incumbent);
    const steps = searchWithPanels(subproblem, subproblem.budget === undefined ? this.gap : Infinity, own, helpers);
    const pass = (): boolean => {
      Object.assign(state, {
        bound: own.bound,
        routedBound: own.routedBound,
        isRelaxed: own.isRelaxed,
        suspects: own.suspects,
      });
      if (own.incumbent && own.incumbent !== state.incumbent) this.take(own.incumbent);
      return own.end !== undefined;
    };
    yield* until(patiently(steps, own, GOAL_EFFORT.cost), pass);
    pass();
    helpers?.abandon();
    // Dearer plans on the way may have scored more.
    this.allowed = this.best;
    if (!own.incumbent) state.end = own.end;
    return own.end === "optimal";
  }

  /** Ends only once the goal is proved. It aims boldly at first, and after each failure more modestly, and then tries harder. */
  *improve(): Task<void> {
    const { shares, first, coarse } = GOAL_EFFORT;
    while (!this.isProved && !(this.impossible - this.allowed <= coarse * this.size)) yield* this.tightenRelaxed();
    for (let pauses = first, place = 0; !this.isProved; ) {
      const { best, impossible } = this;
      const score = Math.max(best + shares[place] * (impossible - best), best + this.step);
      const hasLearnt = yield* this.attempt(score, pauses);
      if (this.best > best) place = Math.min(place, shares.length - 2);
      else if (hasLearnt) place = Math.min(place + 1, shares.length - 1);
      else if (++place === shares.length) [pauses, place] = [2 * pauses, 1];
      if (!this.isProved && this.impossible - this.allowed > this.step) yield* this.tightenRelaxed();
    }
    // Nothing that the last step passes over counts as better.
    if (this.impossible <= this.best + this.step) this.impossible = this.best;
    this.publish();
  }

  /** A budget need not be spent. */
  *spendLess(): Task<void> {
    const own: SearchState = { bound: 0 };
    const cost = this.state.incumbent?.value ?? 0;
    if (cost === 0) return;
    const steps = searchWithPanels(this.asking(this.best, cost), this.gap, own);
    yield* within(
      { pauses: GOAL_EFFORT.saving },
      until(steps, () => own.end !== undefined),
    );
    if (own.incumbent) this.take(own.incumbent);
  }

  private get size(): number {
    return Math.max(Math.abs(this.best), Number.isFinite(this.impossible) ? Math.abs(this.impossible) : 0);
  }

  /** The least gain that is asked for. */
  private get step(): number {
    const { best, goals, unit, leastSize } = this;
    // A value of 0 has no size to go by, and no line that close to it could be proved out of reach.
    const size = Math.abs(best) <= CANCELLED_TOTAL * unit ? unit : Math.abs(best);
    const toNextValue = Math.min(...goals.map((goal) => gainToWhole(goal, best)));
    return Math.max(LEAST_GOAL_STEP * Math.max(size, leastSize), toNextValue);
  }

  private get isProved(): boolean {
    const { best, impossible, gap } = this;
    return impossible <= best + this.step || isWithinGap(best, 2 * best - impossible, gap);
  }

  /** Halves what is not known of the relaxation's limit, or looks further for one. */
  private *tightenRelaxed(): Task<void> {
    const { allowed, impossible } = this;
    const score = impossible < Infinity ? (allowed + impossible) / 2 : allowed + Math.max(Math.abs(allowed), 1);
    if (!(yield* this.attempt(score, 0))) this.allowed = score;
  }

  /** Gives the relaxation all that it needs, and the rest so many pauses. Returns whether it found a plan or a proof. */
  private *attempt(score: number, pauses: number): Task<boolean> {
    const { subproblem, state, best } = this;
    const own: SearchState = { bound: 0 };
    let left = pauses;
    const steps = searchWithPanels(this.asking(score, subproblem.budget ?? state.incumbent?.value ?? 0), Infinity, own);
    yield* until(steps, () => own.end !== undefined || (own.isRelaxed === true && left-- <= 0));
    if (own.incumbent) this.take(own.incumbent);
    else if (own.end === "infeasible") this.impossible = score;
    this.publish();
    return this.best > best || (own.end === "infeasible" && !own.incumbent);
  }

  /** The forms with lines that ask for this score, at no more than this cost. */
  private asking(score: number, budget: number): Subproblem {
    const { problem, forms, limits } = withGoalsAt(this.subproblem, this.sign * score);
    if (budget > 0) return { problem, forms, limits, budget, isTight: true };
    // Leaving the cells out makes the search far smaller.
    return {
      problem,
      forms,
      limits: canWrite(problem, limits) ? [...limits, writeNothing(problem)] : limits,
      isTight: true,
    };
  }

  private take(found: Incumbent): void {
    const { problem, forms, limits } = this.subproblem;
    const { goal } = checkPlan(problem, forms, limits, found.plan);
    this.best = this.sign * (goal ?? 0);
    // A goal over no levels at all has no value to improve.
    if (goal === null) this.impossible = this.best;
    this.allowed = Math.max(this.allowed, this.best);
    this.state.incumbent = found;
    this.publish();
  }

  private publish(): void {
    const { sign, best, impossible } = this;
    this.state.goal = { value: sign * best + 0, bound: impossible < Infinity ? sign * impossible + 0 : null };
  }
}

/** The same forms, with lines that ask for this value of their goals. */
export function withGoalsAt(subproblem: Subproblem, value: number): Subproblem {
  const forms = subproblem.forms.map((form) => ({
    ...form,
    requirements: [...form.requirements, ...form.goals.map((goal) => lineFor(goal, value))],
  }));
  return { ...subproblem, forms };
}

/** A number of items cannot gain less than one. Of other goals nothing is known. */
function gainToWhole({ kind, line, amount }: Goal, score: number): number {
  if (kind === "aim" || (line.measure.kind !== "count" && line.measure.kind !== "length")) return 0;
  return (Math.floor(score * amount + WHOLE_BOUND) + 1) / amount - score;
}

function lineFor({ kind, line, amount }: Goal, value: number): Requirement {
  if (kind === "aim") return { ...line, bound: { lower: amount - value, upper: amount + value } };
  return {
    ...line,
    bound:
      kind === "maximise" ? { lower: value * amount, upper: Infinity } : { lower: -Infinity, upper: value * amount },
  };
}
