// Forms whose copies differ, told without a table for each copy.
import { counted, countOf } from "@ibd/common";
import type { FormEntry, FormSummary, ItemEntry, RequirementResult, Result } from "@ibd/schema";
import { inOrder } from "./labels.ts";
import { groupsOf } from "./sets.ts";
import { fillList, neutralise, type Style, wrap } from "./text.ts";

/** Of a form with too many copies to list, so many are shown as a sample. */
const SAMPLE_OF_COPIES = 5;

/** Each line with only its least and greatest value over all copies, sets and combinations. */
export function overCopies({ layouts }: FormSummary): RequirementResult[] {
  return layouts[0].requirements.map((_, index) => overAll(layouts.map(({ requirements }) => requirements[index])));
}

/** The results of one line as one. */
export function overAll(all: RequirementResult[]): RequirementResult {
  if (all.length === 1) return all[0];
  const ends = endsOf(all).map(({ value, met }) => ({ levels: {}, value, met }));
  return { ...all[0], met: all.every(({ met }) => met), values: ends };
}

/** The least and the greatest value, or the first if none is known. */
function endsOf(lines: RequirementResult[]): RequirementResult["values"] {
  let ends: RequirementResult["values"] = [];
  for (const { values } of lines) {
    for (const entry of values) {
      if (entry.value === null) continue;
      if (ends.length === 0) ends = [entry, entry];
      if (entry.value < Number(ends[0].value)) ends[0] = entry;
      if (entry.value >= Number(ends[1].value)) ends[1] = entry;
    }
  }
  return ends.length > 0 ? ends : lines.flatMap(({ values }) => values).slice(0, 1);
}

/** All its copies, or the first few of more than `most`, with a sentence on the rest. */
export function listedCopies(
  { forms }: Result,
  form: FormSummary,
  most: number,
): { copies: FormEntry[]; rest?: string } {
  const copies = forms.filter(({ name }) => name === form.name);
  if (copies.length <= most) return { copies };
  const rest = `The other ${counted(copies.length - SAMPLE_OF_COPIES, "copy", "copies")} are listed in a saved workbook or JSON file.`;
  return { copies: copies.slice(0, SAMPLE_OF_COPIES), rest };
}

/** "25 items", or "24 to 26 items". */
export function describeLengths({ layouts }: { layouts: { length: number }[] }): string {
  const lengths = layouts.map(({ length }) => length).sort((a, b) => a - b);
  const longest = lengths[lengths.length - 1];
  return (lengths[0] < longest ? `${lengths[0]} to ` : "") + counted(longest, "item");
}

export function idsOf(items: readonly ItemEntry[]): string[] {
  return items.flatMap(({ id }) => id ?? []);
}

/** "20 from stock, 5 new". */
export function describeSources(items: readonly ItemEntry[]): string {
  const held = idsOf(items).length;
  const fresh = countOf(items) - held;
  return held === 0 ? `${fresh} new` : `${held} from stock, ${fresh === 0 ? "none" : fresh} new`;
}

/** The ids of the stock, and then the labels of any new items that have them. */
export function namesOfItems(items: readonly ItemEntry[]): string[] {
  return [...idsOf(items), ...inOrder(items.flatMap(({ labels = [] }) => labels))];
}

/** The items in one copy that have names, set by set where it has sets. */
export function renderItemsOf(copy: FormEntry, common: ReadonlySet<string>, { width }: Style): string[] {
  const marked = (name: string): string => neutralise(name) + (common.has(name) ? "*" : "");
  const ids = (items: ItemEntry[], indent: string): string[] =>
    fillList(namesOfItems(items).map(marked), width, indent);
  const groups = groupsOf(copy).flatMap(({ name, stimulus, items }) => [
    ...wrap(`${name}${stimulus && ` (${stimulus})`}: ${describeSources(items)}`, width, "    ", "        "),
    ...ids(items, "      "),
  ]);
  return [
    `  Copy ${copy.copy}: ${describeSources(copy.items)}`,
    ...(groups.length > 0 ? groups : ids(copy.items, "    ")),
  ];
}
