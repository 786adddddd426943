// The rows for some requirements over one collection of items.
import type { Requirement } from "@ibd/language";
import type { ProgramBuilder } from "@ibd/solver";
import type { ResponseModel } from "../problem.ts";
import { sizeOf } from "../table/index.ts";
import { COUNT, isBounded, Priority, type Sum, SumRows, sumsOf, UNBOUNDED } from "./sums.ts";

export interface Scope {
  sums: SumRows[];
  /** The most items that the requirements allow, as far as is plain to see. */
  most: number;
  /** Call once every column that counts in the scope has been added. */
  close: () => void;
}

export function mostItems(requirements: Requirement[]): number {
  const limits = requirements
    .filter(({ measure, filter }) => (measure.kind === "length" || measure.kind === "count") && !filter)
    .map(({ per, bound }) => per.reduce((most, attribute) => most * sizeOf(attribute), Math.floor(bound.upper + 1e-9)));
  return Math.max(0, Math.min(...limits));
}

/** Sums to branch on: the number of items, and for a sum that weighs only some of them, how many of each weight. */
function marginsOf(sums: Sum[]): Sum[] {
  const margins = new Map<string, Sum>([["all", { per: [], ...COUNT, ...UNBOUNDED, priority: Priority.size }]]);
  for (const { per, filter, reads } of sums) {
    const weighed = reads.filter((attribute) => attribute.kind !== "fixed");
    if (weighed.length === 0 || (!filter && per.length === 0)) continue;
    for (const attributes of [per, [...new Set([...per, ...weighed])]]) {
      const key = JSON.stringify([attributes, filter], (_, value) => value?.index ?? value);
      margins.set(key, { per: attributes, filter, ...COUNT, ...UNBOUNDED, priority: Priority.margin });
    }
  }
  return [...margins.values()];
}

export function openScope(
  builder: ProgramBuilder,
  requirements: Requirement[],
  shift: number,
  response: ResponseModel,
  isRelaxed = false,
): Scope {
  const bounded = requirements.flatMap((requirement) => sumsOf(requirement, shift, response));
  const all = isRelaxed ? bounded.filter(isBounded) : [...bounded, ...marginsOf(bounded)];
  const sums = all.map((sum) => new SumRows(builder, sum, response));
  const most = mostItems(requirements);
  const shares = sums.filter(({ sum }) => sum.perItem !== undefined);
  if (shares.length === 0) return { sums, most, close: () => undefined };
  // One column holds the number of items, so that a share's row need not touch the items that it does not count.
  const total = new SumRows(builder, { per: [], ...COUNT, lower: 0, upper: 0, priority: Priority.never }, response);
  const close = (): void => {
    for (const row of total.rows.values()) builder.addEntry(row, -1);
    for (const { sum, rows } of shares) for (const row of rows.values()) builder.addEntry(row, sum.perItem ?? 0);
    builder.endColumn(0, { upper: most, priority: Priority.size });
  };
  return { sums: [...sums, total], most, close };
}
