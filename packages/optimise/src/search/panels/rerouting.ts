// A panel's own lines depend on how examinees are routed, and that depends on its items. So each round assumes a routing for
// the relaxation, and local search is then steered by the true one. A round's bound holds only for its assumption.
import { type Form, isPrecision, type PanelOfForms, panelsOf, type Requirement } from "@ibd/language";
import {
  isWithinGap,
  type PackedAssembly,
  type Placement,
  pack,
  type RelaxedOptimum,
  steeredRound,
  type Task,
} from "@ibd/solver";
import { PANEL_EFFORT } from "../../effort.ts";
import type { TiedModel } from "../../model/tied-model.ts";
import { CONTRADICTION } from "../../tolerances.ts";
import { until, within } from "../budget.ts";
import type { SearchState, Subproblem } from "../subproblem.ts";
import { assemblyOf } from "../tied/assembly.ts";
import { Proofs } from "../tied/proofs.ts";
import { relax, searchTied } from "../tied/search.ts";
import type { Sources } from "../tied/sources.ts";
import { Standing } from "../tied/standing.ts";
import { assuming, type Chances, guessedChances, thetaOf } from "./assumptions.ts";
import { Steering } from "./steering.ts";

export function searchRerouting(subproblem: Subproblem, gap: number, state: SearchState): Task<void> {
  return new Rerouting(subproblem, gap, state).steps();
}

/** What is known under one assumed routing. */
interface Assumption {
  assumed: Subproblem;
  relaxed: TiedModel;
  root: RelaxedOptimum;
  /** Its lines are the true ones, and not looser. */
  isStrict: boolean;
  local?: { assembly: PackedAssembly; sources: Sources };
  proving?: { steps: Task<void>; state: SearchState };
}

class Rerouting {
  private readonly standing: Standing;
  private readonly panels: PanelOfForms[];
  /** By panel: those of the best plan or, while there is none, of the latest attempt. */
  private chances: Chances[];
  private isBounded = false;
  /** Whether the other lines are known to have a plan. */
  private areOthersMet = false;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly gap: number,
    private readonly state: SearchState,
  ) {
    this.standing = new Standing(subproblem, gap, state);
    this.panels = panelsOf(subproblem.forms);
    this.chances = this.panels.map(({ panel, first }) => guessedChances(panel, first.requirements.filter(isPrecision)));
  }

  *steps(): Task<void> {
    const { standing, state, gap } = this;
    if (this.panels.some(({ first }) => contradict(first.requirements.filter(isPrecision)))) standing.raise(Infinity);
    let known: Assumption | undefined;
    const forget = (): void => {
      known?.proving?.steps.return();
      known = undefined;
    };
    try {
      for (let round = 0; !standing.settle(); round++) {
        known ??= yield* this.relaxation();
        // A finite bound that settles it leaves only the budget to blame.
        if (standing.isSettled && state.bound < Infinity) state.isRelaxed = true;
        if (standing.settle()) return;
        if (!known) state.end = "trouble";
        else if (standing.best && isWithinGap(standing.best.value, state.routedBound ?? 0, gap)) state.isGivenUp = true;
        if (!known || state.isGivenUp) return;
        state.isRelaxed = true;
        const before = this.chances;
        yield* this.round(known, round);
        if (!standing.settle()) yield* this.bound();
        if (this.chances !== before) forget();
        else if (known.isStrict && !standing.settle()) yield* this.prove(known);
        if (!standing.best && !standing.settle() && !this.areOthersMet)
          yield* this.meetOthers(PANEL_EFFORT.others * 2 ** round);
      }
    } finally {
      forget();
    }
  }

  /** Where the assumed routing allows no solution, looser lines still guide local search. */
  private *relaxation(): Task<Assumption | undefined> {
    const { subproblem, state, panels } = this;
    for (const slack of PANEL_EFFORT.slacks) {
      const forms = subproblem.forms.map((form, place) => {
        const lines = form.requirements.filter(isPrecision).map((line) => loosened(line, slack));
        return assuming(form, lines, this.chances[panels.findIndex(({ places }) => places.includes(place))]);
      });
      const assumed = { ...subproblem, forms };
      const { relaxed, root } = yield* relax(assumed);
      if (root.status === "optimal") {
        state.routedBound = slack === 0 ? root.bound : undefined;
        // A budget that only the assumption rules out may yet be proved too small.
        if (root.bound >= this.standing.toBeat) yield* this.bound();
        return { assumed, relaxed, root, isStrict: slack === 0 };
      }
      yield* this.bound();
      if (this.standing.isSettled) break;
    }
    return undefined;
  }

  private *round(known: Assumption, round: number): Task<void> {
    const { assumed, relaxed, root } = known;
    const { standing, subproblem, gap } = this;
    if (!known.local) {
      const { assembly, sources } = yield* assemblyOf(assumed, relaxed, root);
      known.local = { assembly: yield* pack(assembly), sources };
    }
    const { assembly, sources } = known.local;
    const steering = new Steering(subproblem, this.chances, relaxed, sources, assembly.shapes.length);
    let found: { placement: Placement; chances: Chances[] } | undefined;
    const take = (): void => {
      const [read, before] = [found && sources.read(found.placement), standing.best];
      if (read) standing.offer(standing.checked(read.found, () => read.written));
      if (found && standing.best !== before) this.chances = found.chances;
      found = undefined;
    };
    const brief = { round, toBeat: standing.toBeat, enough: gap < 1 ? root.bound : Infinity };
    const steps = steeredRound(assembly, brief, steering.steer, (placement) => {
      found = { placement, chances: steering.latest };
    });
    // The checker takes as long as many pauses, so it sees only some of a run of ever cheaper plans.
    let pauses = 0;
    yield* until(steps, () => {
      if (!standing.best || ++pauses % PANEL_EFFORT.betweenChecks === 0) take();
      return standing.settle();
    });
    take();
    if (!standing.best) this.chances = steering.latest;
  }

  /** Goes on raising the bound under the assumed routing. A plan that this finds counts only if it truly passes. */
  private *prove(known: Assumption): Task<void> {
    const { standing, state } = this;
    if (!known.proving) {
      const own = { bound: known.root.bound, incumbent: standing.best };
      const proofs = new Proofs(new Standing(known.assumed, this.gap, own), known.relaxed, known.root);
      known.proving = { steps: proofs.steps(), state: own };
    }
    const { steps, state: own } = known.proving;
    for (let left = PANEL_EFFORT.proving; left > 0 && !steps.next().done; left--) {
      state.routedBound = own.bound;
      yield;
    }
    state.routedBound = own.bound;
    standing.offer(own.incumbent);
  }

  /** The other lines alone may have no plan in whole items. */
  private *meetOthers(pauses: number): Task<void> {
    const { subproblem, standing } = this;
    const forms = subproblem.forms.map((form) => assuming(form, [], new Map()));
    const own: SearchState = { bound: 0 };
    yield* within(
      { pauses },
      until(searchTied({ ...subproblem, forms }, Infinity, own), () => own.end !== undefined),
    );
    this.areOthersMet = own.incumbent !== undefined;
    if (own.end === "infeasible") standing.raise(Infinity);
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
    for (const own of this.panels) {
      for (const line of own.first.requirements.filter(isPrecision).flatMap(sidesOf)) {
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
  }
}

/** Lines at one ability bound the same figure, although a different route could meet each. */
function contradict(lines: Requirement[]): boolean {
  return lines.some((line) =>
    lines.some(
      (other) =>
        thetaOf(line) === thetaOf(other) &&
        line.bound.lower - other.bound.upper > CONTRADICTION * Math.max(1, line.bound.lower),
    ),
  );
}

function sidesOf(line: Requirement): Requirement[] {
  const { lower, upper } = line.bound;
  return [
    ...(lower > 0 ? [{ ...line, bound: { lower, upper: Infinity } }] : []),
    ...(upper < Infinity ? [{ ...line, bound: { lower: -Infinity, upper } }] : []),
  ];
}

/** By a share of each limit. At 1 it asks for nothing. */
function loosened(line: Requirement, slack: number): Requirement {
  const { lower, upper } = line.bound;
  const moved = (limit: number, by: number): number => (Number.isFinite(limit) ? limit + by : limit);
  const rise = slack < 1 ? slack * Math.abs(upper) : PANEL_EFFORT.vastInformation;
  return { ...line, bound: { lower: moved(lower, -slack * Math.abs(lower)), upper: moved(upper, rise) } };
}
