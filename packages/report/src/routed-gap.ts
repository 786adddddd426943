// Lines on a panel's precision leave the proved bound weak, so reports lead with the one for the routing last assumed.
import type { Result } from "@ibd/schema";
import { isCostMinimised } from "./goal.ts";
import { formatCostBound, formatGap, NO_GAP } from "./numbers.ts";
import { writesNothing } from "./work.ts";

/** Within this, a longer search has little left to find. */
const NARROW_GAP = 0.05;

const ASSUMED = "with examinees routed as the search last assumed";

export interface RoutedGap {
  gap: number;
  /** What the gap rests on. */
  claim: string;
}

/** Nothing unless it says more than the result's own gap. */
export function routedGapOf(result: Result): RoutedGap | undefined {
  const { status, cost, bound, routedBound } = result;
  if (status !== "feasible" || !cost || !routedBound || routedBound <= (bound ?? 0)) return undefined;
  if (writesNothing(result) || !isCostMinimised(result)) return undefined;
  // The blueprint may come from an earlier round, and so lie below the last one's bound.
  const gap = (cost - routedBound) / cost;
  if (gap < NO_GAP) return { gap: 0, claim: `${ASSUMED}, no blueprint costs less` };
  return { gap, claim: `${ASSUMED}, no blueprint costs less than ${formatCostBound(routedBound)}` };
}

export function routedVerdict(result: Result): string | undefined {
  const routed = routedGapOf(result);
  if (!routed) return undefined;
  const price = routed.gap === 0 ? "the cheapest" : `within ${formatGap(routed.gap)} of the cheapest`;
  const rivals = `A cheaper panel that routes them otherwise${result.goal ? ", or a better value of the goal," : ""} may exist.`;
  return `Feasible: this blueprint meets the spec, and is ${price} ${ASSUMED}. ${rivals}`;
}

/** Why the search ended, without the advice to search for longer, where only the weak bound would call for that. */
export function routedInterruption(result: Result): string | undefined {
  if (result.goal || (routedGapOf(result)?.gap ?? 1) > NARROW_GAP) return undefined;
  if (result.interruption === "time-limit") return "The time ran out.";
  return result.interruption === "stalled" ? "The search had stopped improving." : undefined;
}
