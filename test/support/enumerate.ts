import { unitCosts } from "./costs.ts";
import type { Description } from "./description.ts";
import { cellsOf, checkerOf, dot, type WholeForm } from "./meaning.ts";

/** The least cost of one copy of a tiny form, or null, by trying every way to fill it. */
export function leastCostByEnumeration(description: Description, form: WholeForm): number | null {
  const { items, cost, scale = 1 } = description;
  const longest = form.requirements.find(({ left }) => left.measure.kind === "length")?.upper;
  if (longest === undefined || !Number.isFinite(longest)) throw new Error("Enumeration needs a greatest length.");
  const cells = cellsOf(items, scale);
  const costs = unitCosts(cost, items, cells);
  const meets = checkerOf(form, cells, scale);
  const counts = cells.map(() => 0);
  let least = Number.POSITIVE_INFINITY;

  function extend(firstCell: number, room: number): void {
    if (meets(counts)) least = Math.min(least, dot(costs, counts));
    for (let cell = firstCell; room >= 1 && cell < cells.length; cell++) {
      counts[cell]++;
      extend(cell, room - 1);
      counts[cell]--;
    }
  }
  extend(0, longest);
  return Number.isFinite(least) ? least : null;
}
