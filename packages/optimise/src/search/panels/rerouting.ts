// A panel's own lines depend on how examinees are routed, and that depends on its items. So each round assumes the routing,
// searches as for any tied forms, and evaluates what it finds exactly. What a round proves holds only for its assumptions.
import { checkPlan } from "@ibd/check";
import { type Form, panelsOf, type Requirement } from "@ibd/language";
import { isWithinGap, type Task } from "@ibd/solver";
import { PANEL_EFFORT } from "../../effort.ts";
import { until } from "../budget.ts";
import { ceilingOf, type Incumbent, type SearchState, type Subproblem } from "../subproblem.ts";
import { relax, searchTied } from "../tied/search.ts";
import { Assumptions, assuming, thetaOf } from "./assumptions.ts";

export function* searchRerouting(subproblem: Subproblem, gap: number, state: SearchState): Task<void> {
  yield* new Rerouting(subproblem, gap, state).steps();
  if (!state.end) state.isGivenUp = true;
}

class Rerouting {
  private readonly panels: Assumptions[];
  private isBounded = false;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly gap: number,
    private readonly state: SearchState,
  ) {
    this.panels = panelsOf(subproblem.forms).map((own) => new Assumptions(subproblem.problem, own));
  }

  *steps(): Task<void> {
    const { state, panels } = this;
    const { slacks, first, growth, mostDeadEnds } = PANEL_EFFORT;
    for (let pauses = first, slack = 0, deadEnds = 0; !this.settle() && deadEnds < mostDeadEnds; ) {
      const { end, latest } = yield* this.round(slacks[slack], pauses);
      if (this.settle()) return;
      if (state.incumbent || end) yield* this.bound();
      if (this.settle() || (state.incumbent && end && (!latest || latest === state.incumbent))) return;
      if (latest) {
        const { problem, forms, limits } = this.subproblem;
        const checks = checkPlan(problem, forms, limits, latest.plan).panels;
        for (const [place, panel] of panels.entries()) panel.learn(checks[place], slack === 0);
        slack = 0;
      } else if (end) {
        // Looser lines give a plan, and so another routing to try.
        if (slacks[slack] === Infinity) state.end = end;
        for (const panel of panels) panel.narrowMargins();
        [slack, deadEnds] = [slack + 1, deadEnds + Number(slack === 0)];
      }
      if (!end) pauses *= latest ? growth.found : growth.unfound;
    }
  }

  /** Ends the search if what is proved for any routing leaves nothing to find. */
  private settle(): boolean {
    const { state, gap, subproblem } = this;
    if (state.incumbent && isWithinGap(state.incumbent.value, state.bound, gap)) state.end = "optimal";
    else if (!state.incumbent && state.bound >= ceilingOf(subproblem.budget)) state.end ??= "infeasible";
    return state.end !== undefined;
  }

  /** Gives how its search ended, if it did, and the latest plan that it found, whether or not that truly passes. */
  private *round(slack: number, pauses: number): Task<{ end: SearchState["end"]; latest?: Incumbent }> {
    const { subproblem, state, panels } = this;
    const { problem, forms, limits } = subproblem;
    const assumed = forms.map(
      (form, place) => panels.find(({ own }) => own.places.includes(place))?.applyTo(form, slack) ?? form,
    );
    const own: SearchState = { bound: 0, incumbent: state.incumbent };
    let [seen, left] = [own.incumbent, pauses];
    let latest: Incumbent | undefined;
    const pass = (): boolean => {
      state.isRelaxed ||= own.isRelaxed;
      if (own.incumbent && own.incumbent !== seen) {
        seen = latest = own.incumbent;
        if (checkPlan(problem, forms, limits, latest.plan).valid) state.incumbent = latest;
      }
      if (slack === 0 && own.isRelaxed) state.routedBound = own.bound;
      if (own.isRelaxed) left--;
      return own.end !== undefined || left < 0 || this.settle();
    };
    // A looser round is only after a routing.
    yield* until(searchTied({ ...subproblem, forms: assumed }, slack > 0 ? Infinity : this.gap, own), pass);
    pass();
    return { end: own.end, latest };
  }

  /**
   * What holds for any routing, from relaxations: the other lines must be met, and an average can reach a limit only if
   * some route does. That route may differ from copy to copy, so only one copy is asked for.
   */
  private *bound(): Task<void> {
    const { subproblem, state } = this;
    if (this.isBounded) return;
    this.isBounded = true;
    const boundOf = function* (forms: Form[]): Task<number> {
      const { root } = yield* relax({ ...subproblem, forms });
      return root.status === "optimal" ? root.bound : root.status === "infeasible" ? Infinity : 0;
    };
    state.bound = Math.max(state.bound, yield* boundOf(subproblem.forms));
    for (const { own, lines } of this.panels) {
      for (const line of lines.flatMap(sidesOf)) {
        let least = Infinity;
        for (const route of own.panel.routes) {
          if (least <= state.bound) break;
          const chances = new Map([[thetaOf(line), own.places.map((_, module) => Number(route.includes(module)))]]);
          const forms = subproblem.forms.map((form, place) =>
            own.places.includes(place) ? { ...assuming(form, [line], chances), copies: 1 } : form,
          );
          least = Math.min(least, yield* boundOf(forms));
        }
        state.bound = Math.max(state.bound, least);
      }
    }
    state.isRelaxed ||= state.bound < Infinity;
  }
}

function sidesOf(line: Requirement): Requirement[] {
  const { lower, upper } = line.bound;
  return [
    ...(lower > 0 ? [{ ...line, bound: { lower, upper: Infinity } }] : []),
    ...(upper < Infinity ? [{ ...line, bound: { lower: -Infinity, upper } }] : []),
  ];
}
