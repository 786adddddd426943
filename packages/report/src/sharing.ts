// What the forms have in common, in the words that every format shares.

import { counted, grouped, listed, remembered, sumOf } from "@ibd/common";
import type { ColumnRule, RequirementResult, Result } from "@ibd/schema";
import { describeLengths, idsOf } from "./copies.ts";
import { formatAchieved } from "./numbers.ts";
import { describePlanned, hasPanels, nounFor } from "./panels.ts";

/** With more different numbers of uses than this, a sentence gives only their range. */
const MOST_USES_LISTED = 6;

/** The labelled facts that stand in place of costs when nothing is written. */
export function assemblyFacts(result: Result): [string, string][] {
  const { forms, summaries, health } = result;
  if (!health) return [];
  const { count, unused } = health.items;
  const lengths = describeLengths({ layouts: summaries.flatMap(({ layouts }) => layouts) });
  return [
    hasPanels(result)
      ? ["Panels", describePlanned(result)]
      : ["Forms", `${counted(forms.length, "form")} of ${lengths}`],
    ["Stock", `${grouped(count - unused.length)} of ${counted(count, "item")} used`],
    ...(forms.length > 1 && !result.overlap
      ? [["Overlap", `none: no item is in two ${nounFor(result, "module")}s`] satisfies [string, string]]
      : []),
  ];
}

export function overlapLineOf({ blueprint }: Result): RequirementResult | undefined {
  return blueprint?.requirements.find(({ measure }) => measure === "overlap");
}

/** Follows an overlap that is more than its line counts, since the line would otherwise seem to be broken. */
export function describeExempt(result: Result): string {
  const line = overlapLineOf(result);
  const value = line?.values[0].value ?? Infinity;
  if (!line || value >= (result.overlap?.most ?? 0)) return "";
  return `; ${value === 0 ? "none" : `at most ${value}`} ${value > 1 ? "count" : "counts"} towards line ${line.line}`;
}

/** Empty unless items are shared. */
export function sharingFacts(result: Result): [string, string][] {
  const { overlap, blueprint, forms } = result;
  if (!overlap || !blueprint) return [];
  const most = counted(overlap.most, "item");
  const exempt = describeExempt(result);
  const noun = nounFor(result, "module");
  return [
    [
      "Overlap",
      forms.length === 2
        ? `the two ${noun}s share ${most}${exempt}`
        : `two ${noun}s share at most ${most}, and ${formatMeanOverlap(overlap.mean)} on average${exempt}`,
    ],
    ["Item use", describeUses(blueprint.uses, noun)],
  ];
}

/** Never shown as 0, since some items are shared. */
export function formatMeanOverlap(mean: number): string {
  return formatAchieved(mean, { lower: Number.MIN_VALUE, upper: null }, true);
}

function describeUses(uses: { forms: number; items: number }[], noun: string): string {
  if (uses.length <= MOST_USES_LISTED) {
    return listed(uses.map(({ forms, items }) => `${counted(items, "item")} in ${counted(forms, noun)}`));
  }
  const total = sumOf(uses, ({ items }) => items);
  return `${counted(total, "item")}, each in ${uses[0].forms} to ${counted(uses[uses.length - 1].forms, noun)}`;
}

/** The number of forms that hold each stock item in use. */
export function usesById({ forms }: Result): Map<string, number> {
  const uses = new Map<string, number>();
  for (const { items } of forms) for (const id of idsOf(items)) uses.set(id, (uses.get(id) ?? 0) + 1);
  return uses;
}

/** By the number of forms that hold them. */
export function idsByUse(result: Result): Map<number, string[]> {
  const ids = new Map<number, string[]>();
  for (const [id, forms] of usesById(result)) remembered(ids, forms, (): string[] => []).push(id);
  return ids;
}

/** One sentence, however many groups the column makes. The checker has passed every form on it. */
export function describeColumnRule({ rule, column, groups }: ColumnRule, holder = "form"): string {
  const kept = {
    enemies: `${counted(groups, "pair")} of enemies, and no ${holder} holds both of a pair`,
    "enemy group": `${counted(groups, "group")} of enemies, and no ${holder} holds two items of a group`,
    together: `${counted(groups, "unit")}, and each form holds all of a unit or none`,
  };
  return `Column ${column} gives ${kept[rule]}.`;
}
