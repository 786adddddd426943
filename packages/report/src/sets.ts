// Each stimulus of a form with the items to write for it.
import { counted, grouped, sumOf } from "@ibd/common";
import type { CellDescription, FormEntry, FormSummary, ItemEntry, Layout, Result } from "@ibd/schema";
import { formatLevel, namesOf } from "./cells.ts";
import { formatCost } from "./numbers.ts";
import { type Column, layOutTable, neutralise, paletteOf, type Style, wrap } from "./text.ts";

/** One set, or the items in none. Its texts are safe to show. */
export interface ItemGroup {
  name: string;
  /** The kind of stimulus after any label, or its id. Empty for the items in no set, or where all stimuli are alike. */
  stimulus: string;
  size: string;
  items: ItemEntry[];
}

export function firstCopyOf(result: Result, form: FormSummary, layout: Layout): FormEntry | undefined {
  return result.forms.find(({ name, copy }) => name === form.name && copy === layout.firstCopy);
}

function describe(cell: CellDescription = {}): string {
  return Object.entries(cell)
    .map(([name, level]) => `${neutralise(name)} = ${formatLevel(level)}`)
    .join(", ");
}

function sizeOf(items: ItemEntry[]): string {
  const count = sumOf(items, (item) => item.count);
  return counted(count, "item");
}

export function discreteItems({ items, sets }: FormEntry): ItemEntry[] {
  if (sets.length === 0) return items;
  const keyOf = ({ cell, id }: ItemEntry): string => JSON.stringify([cell, id]);
  const left = new Map(items.map((item) => [keyOf(item), { ...item }]));
  for (const item of sets.flatMap((set) => set.items)) {
    const entry = left.get(keyOf(item));
    if (!entry) continue;
    entry.count -= item.count;
    entry.labels &&= entry.labels.filter((label) => !item.labels?.includes(label));
  }
  return [...left.values()].filter(({ count }) => count > 0);
}

/** Empty for a copy without sets. */
export function groupsOf(copy: FormEntry | undefined): ItemGroup[] {
  if (!copy || copy.sets.length === 0) return [];
  const groups = copy.sets.map(({ stimulus, items, cost }, index) => ({
    name: `Set ${index + 1}`,
    stimulus:
      stimulus.id === undefined
        ? [stimulus.label, describe(stimulus.cell)].filter(Boolean).join(", ")
        : `stimulus ${neutralise(stimulus.id)}`,
    size:
      cost === 0 && stimulus.id !== undefined
        ? sizeOf(items)
        : `${sizeOf(items)}, cost ${formatCost(cost)}${stimulus.id === undefined ? " with the stimulus" : ""}`,
    items,
  }));
  const items = discreteItems(copy);
  return items.length > 0 ? [...groups, { name: "In no set", stimulus: "", size: sizeOf(items), items }] : groups;
}

/** "25 items", or "25 items and 4 stimuli". */
export function describeSize(layout: Layout, copy: FormEntry | undefined): string {
  const sets = copy?.sets.length ?? 0;
  return counted(layout.length, "item") + (sets > 0 ? ` and ${counted(sets, "stimulus", "stimuli")}` : "");
}

export function renderSets(result: Result, copy: FormEntry | undefined, style: Style): string[] {
  const groups = groupsOf(copy);
  if (groups.length === 0) return [];
  const palette = paletteOf(style);
  const names = namesOf(result.attributes);
  const columns: Column[] = [
    { heading: "Items", align: "right" },
    ...names.map((name): Column => ({ heading: neutralise(name), align: "left" })),
  ];
  const rows = groups
    .flatMap(({ items }) => items)
    .map(({ cell = {}, count }) => [grouped(count), ...names.map((name) => formatLevel(cell[name]))]);
  // One table for all the sets keeps their columns in line.
  const [heading, ...lines] = layOutTable(columns, rows).map((line) => `  ${line}`);
  return groups.flatMap(({ name, stimulus, size, items }) => [
    "",
    ...wrap(`${name}${stimulus && ` (${stimulus})`}: ${size}`, style.width, "  ", "    "),
    palette.dim(heading),
    ...lines.splice(0, items.length),
  ]);
}
