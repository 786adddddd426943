// Who writes what.
import { type Dimension, nameKey, type Spec } from "@ibd/language";
import { describePosition, type Problem, positionOf, sizeOf } from "@ibd/problem";
import type { WorkOrder, WriteEntry } from "@ibd/schema";
import { costOfEntries, type PricedCount, writeEntries } from "../entries.ts";

/** The attribute that says by its name that it lists the writers. */
export function namedWriters({ items }: Spec): Dimension | undefined {
  const dimensions = items.attributes.filter((attribute) => attribute.kind !== "fixed");
  return ["writer", "author"].flatMap((key) => dimensions.filter(({ name }) => nameKey(name) === key))[0];
}

/** Failing a name, the only attribute that a line under `blueprint` is repeated for by itself. */
function writersOf(spec: Spec): Dimension | undefined {
  const lines = spec.blueprint?.requirements ?? [];
  const alone = new Map(lines.flatMap(({ per }) => (per.length === 1 ? [[per[0].index, per[0]] as const] : [])));
  return namedWriters(spec) ?? (alone.size === 1 ? [...alone.values()][0] : undefined);
}

/** For each writer who has work, in the order declared. */
export function workOrdersOf(
  { spec, cells }: Problem,
  written: PricedCount[],
  spare: PricedCount[],
  entriesOf: (written: PricedCount[]) => WriteEntry[],
): WorkOrder[] {
  const attribute = writersOf(spec);
  const ordered = spec.blueprint?.order?.by;
  if (!attribute || (ordered && !ordered.some(({ name }) => name === attribute.name))) return [];
  return Array.from({ length: sizeOf(attribute) }, (_, position): WorkOrder => {
    const isOwn = ({ cell }: PricedCount): boolean => positionOf(cells, cell, attribute) === position;
    const write = entriesOf(written.filter(isOwn));
    return {
      attribute: attribute.name,
      writer: describePosition(attribute, position),
      write,
      cost: costOfEntries(write),
      spare: writeEntries(cells, spare.filter(isOwn)),
    };
  }).filter((order) => order.write.length + order.spare.length > 0);
}
