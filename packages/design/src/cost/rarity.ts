import type { Cost } from "@ibd/language";
import type { BankItem, Cells } from "../problem.ts";
import { poolCells } from "./pools.ts";

/** Without an `empty` line, an empty pool is this many times as rare as the rarest other. */
const EMPTY_FACTOR = 10;

/** By cell: allowed cells in its pool ÷ weighted bank items in its pool, and whether the pool has no item. */
export function raritiesOf(
  cells: Cells,
  cost: Cost,
  banks: { items: BankItem[]; weight: number }[],
): { rarity: Float64Array; unseen: Uint8Array } {
  const keys = [...cells.categorical, ...cells.quantitative]
    .filter(({ index }) => !cost.collapse.some((collapsed) => collapsed.index === index))
    .map((attribute) => ({
      attribute,
      pools: cost.groups.find((group) => group.attribute.index === attribute.index)?.pools,
    }));
  const { count, poolOf } = poolCells(cells, keys);
  const sizes = new Int32Array(count);
  for (let cell = 0; cell < cells.count; cell++) sizes[poolOf[cell]] += cells.allowed[cell];

  // Counting before weighting keeps the order of the rows out of the rounding.
  const weighted = new Float64Array(count);
  for (const { items, weight } of banks) {
    const counts = new Int32Array(count);
    for (const { cell } of items) counts[poolOf[cell]]++;
    for (let pool = 0; pool < count; pool++) weighted[pool] += weight * counts[pool];
  }
  let greatest = 0;
  for (let pool = 0; pool < count; pool++) {
    if (weighted[pool] > 0) greatest = Math.max(greatest, sizes[pool] / weighted[pool]);
  }
  const empty = cost.empty ?? EMPTY_FACTOR * greatest;

  const rarity = new Float64Array(cells.count);
  const unseen = new Uint8Array(cells.count);
  for (let cell = 0; cell < cells.count; cell++) {
    if (!cells.allowed[cell]) continue;
    const pool = poolOf[cell];
    rarity[cell] = weighted[pool] > 0 ? sizes[pool] / weighted[pool] : empty;
    unseen[cell] = weighted[pool] > 0 ? 0 : 1;
  }
  return { rarity, unseen };
}
