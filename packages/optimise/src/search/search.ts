// The one way to search: a subproblem, an objective and a budget give a checked incumbent and a proved bound.
import { checkPlan, type PlanCheck } from "@ibd/check";
import type { Status } from "@ibd/schema";
import { BOUND_EXCESS, type Task } from "@ibd/solver";
import { OBJECTIVES, type Objective, pricedFor } from "../model/objective.ts";
import { COST_AGREEMENT } from "../tolerances.ts";
import { type Budget, type Patience, patiently, until, within } from "./budget.ts";
import { searchForm } from "./form.ts";
import { goalKindOf, searchGoal } from "./goal.ts";
import type { Helpers } from "./helpers.ts";
import { searchMost } from "./most.ts";
import { searchWithPanels } from "./panels/search.ts";
import { ceilingOf, type Incumbent, type SearchState, type Subproblem, sizedFor } from "./subproblem.ts";

export interface CheckedIncumbent extends Incumbent {
  check: PlanCheck;
}

/** What may be said of a subproblem. */
export interface Outcome {
  subproblem: Subproblem;
  objective: Objective;
  status: Exclude<Status, "invalid">;
  incumbent?: CheckedIncumbent;
  /** Proved. Infinite for an infeasible subproblem. */
  bound: number;
  /** Where a panel's routing had to be assumed: a bound that holds for that routing alone. */
  routedBound?: number;
  /** Of forms with a goal, once there is an incumbent. */
  goal?: SearchState["goal"];
  /** With `copies: most`, once there is an incumbent. `subproblem` then has the copies that were built. */
  copiesBound?: number | null;
  /** What went wrong numerically, as a clause. */
  trouble?: string;
}

/** Minimises cost. It keeps `state` current at every pause, reads no clock, and may never end by itself. */
type Method = (subproblem: Subproblem, gap: number, state: SearchState, helpers?: Helpers) => Task<void>;

function methodFor({ form, forms }: Subproblem, { kind }: Objective): Method {
  if (form) return searchForm;
  if (kind === "cost" && forms.some(({ wantsMost }) => wantsMost)) return searchMost;
  return kind === "cost" && goalKindOf(forms) ? searchGoal : searchWithPanels;
}

export class Search {
  private examined?: Incumbent;
  /** The latest incumbent that passed the checker, and why a later one did not. */
  private checked?: CheckedIncumbent;
  private fault?: string;
  /** Waiting for them takes pauses, so a search that has them is given no budget of pauses. */
  helpers?: Helpers;
  patience?: Patience;

  constructor(
    readonly subproblem: Subproblem,
    readonly objective: Objective,
    public state: SearchState = { bound: 0 },
  ) {}

  *run(budget: Budget = {}): Task<Outcome> {
    const { subproblem, objective, state } = this;
    const method = methodFor(subproblem, objective);
    // A budget is in the spec's own costs.
    const problem = subproblem.budget === undefined ? pricedFor(subproblem.problem, objective) : subproblem.problem;
    const steps = method({ ...subproblem, problem }, objective.gap, state, this.helpers);
    const untilEnd = until(
      this.patience ? patiently(steps, state, this.patience) : steps,
      () => state.end !== undefined,
    );
    yield* within(budget, untilEnd);
    return this.outcome();
  }

  /** The only step from a state to a claim, so no blueprint gets past without the checker. Ask at any pause. */
  outcome(): Outcome {
    this.examine();
    const { subproblem, objective, checked: incumbent, fault } = this;
    const asked = { subproblem: incumbent ? sizedFor(subproblem, incumbent.plan) : subproblem, objective };
    const { end, bound } = this.state;
    const isUnproved = end === "trouble" || end === "unbounded";
    const trouble = fault ?? (isUnproved ? "the search could not finish its proof." : undefined);
    if (!incumbent && end === "infeasible") return { ...asked, status: "infeasible", bound: Infinity };
    if (!incumbent) return { ...asked, status: "unknown", bound, trouble };
    const { value } = incumbent;
    const hasValues = OBJECTIVES[objective.kind].checkedValue !== undefined;
    if (end === "infeasible" || (hasValues && bound > value * (1 + BOUND_EXCESS))) {
      const refuted = "a blueprint was found that its proof had ruled out.";
      return { ...asked, status: "feasible", incumbent, bound: 0, trouble: refuted };
    }
    // A plan that came early, from another thread, may have met the bound before the search was cut short.
    const meetsBound = hasValues && !this.state.goal && !this.state.copies && bound >= value * (1 - COST_AGREEMENT);
    const status = (end === "optimal" || (meetsBound && value > 0)) && !fault ? "optimal" : "feasible";
    const goal = this.state.goal && { ...this.state.goal, value: incumbent.check.goal ?? this.state.goal.value };
    const proved = {
      bound: bound >= value * (1 - COST_AGREEMENT) ? value : bound,
      copiesBound: this.state.copies?.bound,
      routedBound: this.state.routedBound && Math.min(value, Math.max(bound, this.state.routedBound)),
    };
    return { ...asked, status, incumbent, ...proved, goal, trouble };
  }

  private examine(): void {
    const { incumbent } = this.state;
    if (!incumbent || incumbent === this.examined) return;
    this.examined = incumbent;
    const { problem, forms, limits, budget } = sizedFor(this.subproblem, incumbent.plan);
    const check = checkPlan(problem, forms, limits, incumbent.plan);
    const value = OBJECTIVES[this.objective.kind].checkedValue?.(check) ?? incumbent.value;
    const passes =
      check.valid &&
      check.cost < ceilingOf(budget) &&
      Math.abs(value - incumbent.value) <= COST_AGREEMENT * incumbent.value;
    if (passes) this.checked = { plan: incumbent.plan, value, check };
    this.fault = passes
      ? undefined
      : `the blueprint found did not pass the final check. ${check.faults[0] ?? ""}`.trim();
  }
}
