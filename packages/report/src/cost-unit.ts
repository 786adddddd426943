// What a cost is measured in, where a reader might take it for money.
import type { Result } from "@ibd/schema";

const UNIT = "relative effort, not money";

function basisOf({ costUnit, stimuli }: Result): string | undefined {
  const thing = stimuli.length > 0 ? "item or stimulus" : "item";
  switch (costUnit) {
    case "count":
      return `each ${thing} counts as 1`;
    case "weight":
      return `each ${thing} counts as 1 before \`times\` and \`plus\``;
    case "rarity":
      return `the rarer a kind of ${thing} is in the bank, the more it costs`;
    default:
      return undefined;
  }
}

/** A sentence to stand by a table of costs. Nothing where the spec states prices, whose unit its author knows. */
export function describeCostUnit(result: Result): string | undefined {
  const basis = basisOf(result);
  return basis && `Costs are ${UNIT}: ${basis}.`;
}

/** The few words to stand by a total. */
export function nameCostUnit(result: Result): string | undefined {
  return basisOf(result) && UNIT;
}
