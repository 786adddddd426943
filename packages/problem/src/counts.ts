// Lists of new items by cell.
import { remembered } from "@ibd/common";
import type { CellCount, Selection } from "./problem.ts";

/** One entry for each cell, in rising order, without those that add up to nothing. It keeps no labels. */
export function mergeCounts(entries: CellCount[]): CellCount[] {
  const totals = new Map<number, number>();
  for (const { cell, count } of entries) totals.set(cell, (totals.get(cell) ?? 0) + count);
  return [...totals]
    .filter(([, count]) => count !== 0)
    .map(([cell, count]) => ({ cell, count }))
    .sort((left, right) => left.cell - right.cell);
}

/** The same for items that each have a label. */
export function mergeLabelled(items: { cell: number; label: number }[]): CellCount[] {
  const byCell = new Map<number, number[]>();
  for (const { cell, label } of items) remembered(byCell, cell, (): number[] => []).push(label);
  return [...byCell]
    .map(([cell, labels]) => ({ cell, count: labels.length, labels: labels.sort((left, right) => left - right) }))
    .sort((left, right) => left.cell - right.cell);
}

/** Each labelled item by itself. */
export function eachLabelled(entries: CellCount[]): { cell: number; label: number }[] {
  return entries.flatMap(({ cell, labels = [] }) => labels.map((label) => ({ cell, label })));
}

/** A copy's new items that are in no set. */
export function discreteCounts({ items, sets = [] }: Selection): CellCount[] {
  return mergeCounts([...items, ...sets.flatMap((set) => set.items).map((one) => ({ ...one, count: -one.count }))]);
}
