// The rows that limit overlap: exactly, for each pair of copies, or else for all the pairs added up.
import { pairsOf, remembered, sumOf } from "@ibd/common";
import type { Form } from "@ibd/language";
import { includedItems, reuseOf } from "@ibd/problem";
import { mostItems } from "./scope.ts";
import { addEntries } from "./sides.ts";
import type { Site } from "./site.ts";

/** Each further slope of the lower bound on an item's pairs is this many times the last. */
const SLOPE_GROWTH = 1.6;

/** The numbers of uses from 1 to `most`: every one at first, and then ever fewer. */
function someUses(most: number): number[] {
  const uses = [];
  for (let count = 1; count < most; count = Math.max(count + 1, Math.floor(SLOPE_GROWTH * count))) uses.push(count);
  return [...uses, most];
}

export interface OverlapRows {
  /** Row, amount, row, amount: of a piece of stock in a group of copies. */
  entriesOf: (group: number, piece: number) => number[];
  /** The row of all the pairs added up. */
  total?: number;
  /** Where each copy stands alone: the row of each pair, by the later and then the earlier. */
  pairRows?: number[][];
}

/**
 * An item in k forms is shared by k(k − 1) ÷ 2 pairs, and all the pairs together may share only so much (Johnson, 1962).
 * Nothing if that cannot bind. New items get their entries only in the bound by prices.
 */
export function openTotalOverlap(
  site: Site,
  groups: { form: Form; copies: number }[],
  limit: number,
): OverlapRows | undefined {
  const { builder, problem } = site;
  const copies = sumOf(groups, (group) => group.copies);
  const reuse = Math.min(reuseOf(problem), copies);
  const uses = sumOf(groups, ({ form, copies: own }) => own * mostItems(form.requirements.filter(({ part }) => !part)));
  if (reuse === 1 || (uses * (reuse - 1)) / 2 <= limit * pairsOf(copies)) return undefined;
  const total = builder.addRow(-Infinity, limit * pairsOf(copies));
  // The chord from k to k + 1 uses has the slope k, and lies nowhere above the number of pairs.
  const slopes = [0, ...someUses(reuse - 1)];
  const ends = slopes.map((slope, index) => (index + 1 < slopes.length ? (slope + slopes[index + 1] + 1) / 2 : reuse));
  const rows = (problem.stock?.items ?? []).map(({ isAnchor }) => {
    if (isAnchor) return [];
    const row = builder.addRow(-Infinity, ends[0]);
    for (let index = 1; index < slopes.length; index++) {
      addEntries(builder, [row, -1, total, slopes[index]]);
      builder.endColumn(0, { upper: ends[index] - ends[index - 1], isWhole: false });
    }
    return [row, 1];
  });
  return { entriesOf: (_, piece) => rows[piece] ?? [], total };
}

/** `forms` has one for each copy. An item in stock has a column for each pair, which is 1 if both hold it. */
export function openPairOverlap(site: Site, forms: Form[], limit: number): OverlapRows {
  const { builder, problem, names } = site;
  const { stock } = problem;
  const included = forms.map((form) => (stock ? includedItems(stock, form) : new Set<number>()));
  const entries = forms.map(() => new Map<number, number[]>());
  // Whole items imply that one in k forms is shared by at least so many pairs, but fractions of items need telling.
  const slopes = someUses(Math.min(reuseOf(problem), forms.length)).slice(0, -1);
  const ofPairs = (stock?.items ?? []).map(({ id, isAnchor }, item) =>
    (isAnchor ? [] : slopes).flatMap((slope) => {
      const row = builder.addRow(-Infinity, pairsOf(slope + 1));
      names?.rows.set(row, `pairs that share ${id} beyond ${slope} uses`);
      for (const own of entries) remembered(own, item, (): number[] => []).push(row, slope);
      return [row, -1];
    }),
  );
  const pairRows = forms.map((form, later) =>
    forms.slice(0, later).map((other, earlier) => {
      const pair = builder.addRow(-Infinity, limit);
      names?.rows.set(pair, `overlap of ${other.name} and ${form.name}`);
      for (const [item, { id, isAnchor }] of stock?.items.entries() ?? []) {
        if (isAnchor ? included[earlier].has(item) && included[later].has(item) : reuseOf(problem) === 1) continue;
        const both = builder.addRow(-Infinity, 1);
        for (const copy of [earlier, later]) remembered(entries[copy], item, (): number[] => []).push(both, 1);
        addEntries(builder, [both, -1, pair, 1, ...ofPairs[item]]);
        const column = builder.endColumn(0, { upper: 1, isWhole: false });
        names?.rows.set(both, `${id} is in ${other.name} and ${form.name}`);
        names?.columns.set(column, `${other.name} and ${form.name} share ${id}`);
      }
      return pair;
    }),
  );
  return {
    entriesOf: (group, piece) => entries[group].get(piece) ?? [],
    pairRows,
  };
}
