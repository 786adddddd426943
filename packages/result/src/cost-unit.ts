import type { Spec } from "@ibd/language";
import type { CostUnit } from "@ibd/schema";

/** Items and stimuli are added up, so one block sets the unit for both. */
export function costUnitOf({ cost, stimuli }: Spec): CostUnit {
  const blocks = stimuli ? [cost, stimuli.cost] : [cost];
  // A price that is divided by a count of items is no longer one that anybody pays.
  if (blocks.some(({ frequency }) => frequency)) return "rarity";
  if (blocks.some(({ each, table }) => each !== 1 || table)) return "stated";
  return blocks.some(({ adjustments }) => adjustments.length > 0) ? "weight" : "count";
}
