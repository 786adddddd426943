import { counted, countOf, grouped } from "@ibd/common";
import type { AttributeDescription, CellDescription, WriteEntry } from "@ibd/schema";
import { describeLabels, hasLabels } from "./labels.ts";
import { formatCosts, formatExact } from "./numbers.ts";
import { type Column, layOutTable, neutralise, type Palette } from "./text.ts";

export function formatLevel(level: CellDescription[string]): string {
  if (typeof level === "string") return neutralise(level);
  return typeof level === "number" ? formatExact(level) : level.map(formatExact).join(" to ");
}

/** The attributes that tell cells apart. */
export function namesOf(attributes: readonly AttributeDescription[]): string[] {
  return attributes.filter((attribute) => !("fixed" in attribute)).map(({ name }) => name);
}

/** A cell has an entry for each cost that its items have. */
export function describeCells(entries: readonly WriteEntry[]): string {
  return `in ${counted(new Set(entries.map(({ cell }) => JSON.stringify(cell))).size, "cell")}`;
}

/** "10 items in 2 cells and 3 stimuli in 1 cell". */
export function describeWork(items: readonly WriteEntry[], stimuli: readonly WriteEntry[]): string {
  if (items.length + stimuli.length === 0) return "nothing";
  const text = `${counted(countOf(items), "item")} ${describeCells(items)}`;
  if (stimuli.length === 0) return text;
  return `${text} and ${counted(countOf(stimuli), "stimulus", "stimuli")} ${describeCells(stimuli)}`;
}

export function renderCellTable(
  heading: string,
  attributes: readonly AttributeDescription[],
  entries: readonly WriteEntry[],
  palette: Palette,
): string[] {
  if (entries.length === 0) return [];
  const names = namesOf(attributes);
  const isLabelled = hasLabels(entries);
  const columns: Column[] = [
    { heading, align: "right" },
    ...names.map((name): Column => ({ heading: neutralise(name), align: "left" })),
    { heading: "Cost each", align: "right" },
    ...(isLabelled ? [{ heading: "Labels", align: "left" } satisfies Column] : []),
  ];
  const costs = formatCosts(entries.map((entry) => entry.unitCost));
  const rows = entries.map((entry, index) => [
    grouped(entry.count),
    ...names.map((name) => formatLevel(entry.cell[name])),
    costs[index],
    ...(isLabelled ? [describeLabels(entry)] : []),
  ]);
  const [first, ...lines] = layOutTable(columns, rows);
  return [palette.dim(first), ...lines];
}
