import type { CellDescription, Result } from "@ibd/design";
import { formatCosts, formatExact } from "./numbers.ts";
import { type Column, layOutTable } from "./table.ts";
import { neutralise, type Palette } from "./text.ts";

export function formatLevel(level: CellDescription[string]): string {
  if (typeof level === "string") return neutralise(level);
  return typeof level === "number" ? formatExact(level) : level.map(formatExact).join(" to ");
}

/** The table of items to write. */
export function renderWriteList(result: Result, palette: Palette): string[] {
  if (result.write.length === 0) return [];
  const names = result.attributes.filter((attribute) => !("fixed" in attribute)).map((attribute) => attribute.name);
  const columns: Column[] = [
    { heading: "Items", align: "right" },
    ...names.map((name): Column => ({ heading: neutralise(name), align: "left" })),
    { heading: "Cost each", align: "right" },
  ];
  const costs = formatCosts(result.write.map((entry) => entry.unitCost));
  const rows = result.write.map((entry, index) => [
    entry.count.toLocaleString("en-US"),
    ...names.map((name) => formatLevel(entry.cell[name])),
    costs[index],
  ]);
  const [heading, ...lines] = layOutTable(columns, rows);
  return [palette.bold("What to write"), palette.dim(heading), ...lines];
}
