import type { Spec } from "@ibd/language";
import type { CostUnit } from "@ibd/schema";

/** One stated price sets the unit for all, since items and stimuli are added up. */
export function costUnitOf({ cost, stimuli }: Spec): CostUnit {
  const blocks = stimuli ? [cost, stimuli.cost] : [cost];
  if (blocks.some(({ each, table }) => each !== 1 || table)) return "stated";
  if (blocks.some(({ frequency }) => frequency)) return "rarity";
  return blocks.some(({ adjustments }) => adjustments.length > 0) ? "weight" : "count";
}
