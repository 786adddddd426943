// Tells when a search for tied forms has stopped getting anywhere. Their proof is often out of reach.
import { STALL } from "../effort.ts";
import type { Progress } from "../solved.ts";

export class StallWatch {
  private readonly start: number;
  /** The figures when the search last got noticeably further, and the milliseconds that it had taken by then. */
  private mark?: { cost: number; gap: number; goal?: number; copies?: number; taken: number };

  constructor(private readonly now: () => number) {
    this.start = now();
  }

  /** Never without a blueprint. Small gains add up, since they are measured from the mark. */
  hasStalled({ cost, bound, goal, copies }: Pick<Progress, "cost" | "bound" | "goal" | "copies">): boolean {
    if (cost === null) return false;
    const { mark } = this;
    const [gap, taken] = [cost - bound, this.now() - this.start];
    if (
      mark &&
      goal === mark.goal &&
      copies === mark.copies &&
      cost >= mark.cost * (1 - STALL.costFall) &&
      gap >= mark.gap * (1 - STALL.gapFall)
    ) {
      return taken - mark.taken >= Math.max(STALL.leastMilliseconds, mark.taken);
    }
    this.mark = { cost, gap, goal, copies, taken };
    return false;
  }
}
