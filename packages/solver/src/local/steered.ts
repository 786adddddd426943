// A round of local search in which some rows only approximate what is wanted. The caller looks at the placement every so
// often, and corrects their limits for it. Few pieces change in between, so the corrections stay nearly right.
import { seededRandom, sumOf } from "@ibd/common";
import { LOCAL } from "../effort.ts";
import type { Task } from "../program.ts";
import { COST_DRIFT } from "../tolerances.ts";
import { Annealer } from "./annealer.ts";
import type { Limits, Placement } from "./assembly.ts";
import type { PackedAssembly } from "./packed.ts";
import type { Brief } from "./round.ts";
import { FORCING, STEERED, type Style } from "./schedules.ts";
import { dealingOrder, roundedGroups } from "./start.ts";

/** Gives the limits that are right for a placement, and whether it truly meets what those rows stand for. */
export type Steer = (placement: Placement) => { limits: Limits[]; passes: boolean };

/** `onFound` hears of each placement that breaks no row, passes, and is the cheapest so far. */
export function* steeredRound(
  assembly: PackedAssembly,
  brief: Brief,
  steer: Steer,
  onFound: (placement: Placement) => void,
): Task<void> {
  const { shapes, unit, hasCosts } = assembly;
  const annealer = new Annealer(assembly, brief.round);
  const random = seededRandom(brief.round);
  const slots = Math.max(
    LOCAL.leastSlots,
    sumOf(shapes, ({ copies, room }) => copies * room),
  );
  const times = Math.min(LOCAL.mostTimes, LOCAL.firstTimes * LOCAL.growth ** brief.round);
  const interval = LOCAL.slicesUnsteered * Math.ceil(slots / LOCAL.leastSlots);
  let [toBeat, isFound] = [brief.toBeat / unit - COST_DRIFT, false];

  function* anneal(style: Style, work: number, takesFirst: boolean): Task<void> {
    const enough = takesFirst && toBeat === Infinity ? Infinity : -1;
    let unsteered = interval;
    for (const cost of annealer.slices(
      { ...style, work: work * slots * times, enough, ceiling: Infinity },
      () => toBeat,
    )) {
      if (cost < Infinity || ++unsteered > interval) {
        const placement = cost < Infinity ? annealer.placement(cost) : annealer.present();
        const { limits, passes } = steer(placement);
        for (const own of limits) annealer.limit(own);
        unsteered = 0;
        if (passes && cost < toBeat) {
          [toBeat, isFound] = [cost - COST_DRIFT, true];
          onFound(placement);
          if (takesFirst) return;
        }
      }
      yield;
    }
  }

  try {
    const { work } = LOCAL;
    yield* annealer.seat(
      shapes.map((shape) => dealingOrder(roundedGroups(shape, random), random)),
      false,
    );
    const caresForCost = hasCosts && brief.enough < Infinity;
    if (toBeat === Infinity || !caresForCost) yield* anneal(FORCING, work.steeredForcing, true);
    if (!caresForCost && (isFound || !hasCosts)) return;
    yield* anneal(STEERED, work.steered, !caresForCost);
    if (toBeat === Infinity) yield* anneal(FORCING, work.steeredForcing, true);
  } finally {
    annealer.close();
  }
}
