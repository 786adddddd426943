// Which forms hold each item: how often items are used, and how far forms overlap. Each copy counts as a form.
import { pairsOf, remembered, sumOf } from "@ibd/common";
import type { Solved } from "@ibd/optimise";
import { discreteCounts, eachLabelled, needsLabels, type Problem, usageOf } from "@ibd/problem";
import type { BlueprintAccount, Overlap } from "@ibd/schema";

/** Items that are in just the same forms. Taking anchors as one keeps thousands of copies quick. */
interface Group {
  /** Places in the result's `forms`, in rising order. */
  holders: number[];
  items: number;
}

/** How many of a cell's new items one form holds. */
interface Hand {
  form: number;
  count: number;
}

export interface Sharing {
  formCount: number;
  groups: Group[];
}

/** Has no forms unless they are tied together and have a blueprint. */
export function sharingOf(problem: Problem, { tied, forms }: Solved): Sharing {
  const layouts = tied?.incumbent ? forms.flatMap((form) => form.layouts) : [];
  const copies = layouts.flatMap(({ copies, selection }) => Array.from({ length: copies }, () => selection));
  const isLabelled = needsLabels(problem.spec);
  const needs = isLabelled ? [] : usageOf(problem, copies).needs;
  const ofLabels = new Map<number, number[]>();
  const hands = new Map<number, Hand[]>();
  const ofStock = new Map<number, number[]>();
  const groups = new Map<string, Group>();
  const add = (holders: number[], items: number): void => {
    remembered(groups, holders.join(), () => ({ holders, items: 0 })).items += items;
  };
  for (const [form, copy] of copies.entries()) {
    const { stock = [], sets = [] } = copy;
    for (const item of stock) remembered(ofStock, item, (): number[] => []).push(form);
    for (const { label } of eachLabelled(copy.items)) remembered(ofLabels, label, (): number[] => []).push(form);
    if (isLabelled) continue;
    for (const { count } of sets.flatMap((set) => set.items)) add([form], count);
    for (const { cell, count } of discreteCounts(copy)) {
      remembered(hands, cell, (): Hand[] => []).push({ form, count });
    }
  }
  for (const holders of [...ofStock.values(), ...ofLabels.values()]) add(holders, 1);
  for (const { cell, count } of needs) {
    for (const { holders, items } of dealOut(count, hands.get(cell) ?? [])) add(holders, items);
  }
  return { formCount: copies.length, groups: [...groups.values()] };
}

/** A cell's new items go to the forms in a circle, which `Usage.needs` counts on. It is cut only where a hand ends. */
function dealOut(size: number, hands: Hand[]): Group[] {
  const ends = new Set([size]);
  let dealt = 0;
  for (const { count } of hands) {
    dealt += count;
    ends.add(dealt % size || size);
  }
  const cuts = [0, ...[...ends].sort((left, right) => left - right)];
  const arcs = cuts.slice(1).map((end, index): Group => ({ holders: [], items: end - cuts[index] }));
  let next = 0;
  for (const { form, count } of hands) {
    for (let left = count; left > 0; next = (next + 1) % arcs.length) {
      arcs[next].holders.push(form);
      left -= arcs[next].items;
    }
  }
  return arcs;
}

export function usesOf({ groups }: Sharing): BlueprintAccount["uses"] {
  const counts = new Map<number, number>();
  for (const { holders, items } of groups) counts.set(holders.length, (counts.get(holders.length) ?? 0) + items);
  return [...counts].map(([forms, items]) => ({ forms, items })).sort((left, right) => left.forms - right.forms);
}

export function overlapOf(sharing: Sharing): Overlap | null {
  const total = sumOf(sharing.groups, ({ holders, items }) => items * pairsOf(holders.length));
  if (total === 0) return null;
  let most = 0;
  for (const [form, held] of sharedByForm(sharing).entries()) {
    // A form has no more in common with one other than it shares at all.
    if (sumOf(held, ({ items }) => items) <= most) continue;
    const counts = withEarlierForms(form, held);
    for (let other = 0; other < form; other++) most = Math.max(most, counts[other]);
  }
  return { most, mean: total / pairsOf(sharing.formCount) };
}

/** For each form, the items that it has in common with each form before it. */
export function pairwiseOverlap(sharing: Sharing): number[][] {
  return sharedByForm(sharing).map((held, form) => [...withEarlierForms(form, held)]);
}

function sharedByForm({ formCount, groups }: Sharing): Group[][] {
  const held = Array.from({ length: formCount }, (): Group[] => []);
  for (const group of groups.filter(({ holders }) => holders.length > 1)) {
    for (const form of group.holders) held[form].push(group);
  }
  return held;
}

function withEarlierForms(form: number, held: Group[]): Int32Array {
  const counts = new Int32Array(form);
  for (const { holders, items } of held) {
    for (let at = 0; holders[at] < form; at++) counts[holders[at]] += items;
  }
  return counts;
}
