import type { Attribute } from "@ibd/language";
import type { Problem } from "../problem.ts";
import { sizeOf } from "../table/index.ts";

/** How many of each bank's items have each level or interval. A bank that lacks the column is left out. */
export function countLevels({ banks, spec }: Problem, attribute: Attribute): { bank: string; counts: number[] }[] {
  const isCollapsed = spec.cost.collapse.some(({ index }) => index === attribute.index);
  return banks
    .filter(({ items }) => !isCollapsed || !items.some(({ partial }) => partial))
    .map(({ account, items }) => {
      const counts = Array.from({ length: sizeOf(attribute) }, () => 0);
      for (const { profile } of items) counts[profile.positions[attribute.index]]++;
      return { bank: account.name, counts };
    });
}
