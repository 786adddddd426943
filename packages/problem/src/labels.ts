// Labels say which new items and stimuli of a plan are the same ones.
import { remembered } from "@ibd/common";
import type { Form } from "@ibd/language";
import { discreteCounts, eachLabelled, mergeLabelled } from "./counts.ts";
import { dealerFor } from "./dealing.ts";
import type { CellCount, ItemSet, Problem, Selection } from "./problem.ts";
import { stimulusReuseOf } from "./sharing.ts";

/** What a search has found for one form. Where it knows which items in no set are the same, they have its own labels. */
export interface FoundCopies {
  /** Without the common part. */
  copies: Selection[];
  common?: Selection;
}

/** By form: whole copies, in which every new thing has a label. An item in no set serves up to `reuse` of them. */
export function labelled(problem: Problem, forms: Form[], found: FoundCopies[], reuse: number): Selection[][] {
  let used = 0;
  const reserve = (count: number): number => {
    used += count;
    return used - count;
  };
  const all = found.flatMap(({ copies }) => copies);
  const items = dealerFor(forms, all.map(discreteCounts), reuse, reserve);
  const stimuli = dealerFor(forms, all.map(newStimuliOf), stimulusReuseOf(problem).written, reserve);
  const given = new Map<number, number>();
  const fresh = (): number => reserve(1);
  const ofOwn = (copy: Selection): Selection => {
    const known = eachLabelled(copy.items);
    const discrete =
      known.length > 0
        ? known.map(({ cell, label }) => ({ cell, label: remembered(given, label, fresh) }))
        : labelEach(discreteCounts(copy), (cell) => items.next(cell));
    return withLabels(copy, discrete, (cell) => stimuli.next(cell), fresh);
  };
  return found.map(({ copies, common }) => {
    const shared = common && withLabels(common, labelEach(discreteCounts(common), fresh), fresh, fresh);
    return copies.map((copy) => (shared ? joined(shared, ofOwn(copy)) : ofOwn(copy)));
  });
}

function newStimuliOf({ sets = [] }: Selection): CellCount[] {
  const counts = new Map<number, number>();
  for (const { stimulus, stockStimulus } of sets)
    if (stockStimulus === undefined) counts.set(stimulus, (counts.get(stimulus) ?? 0) + 1);
  return [...counts].map(([cell, count]) => ({ cell, count }));
}

type Labelled = ReturnType<typeof eachLabelled>;

/** For a search that knows which of a copy's new items in no set are the same as another's. */
export function withKnownItems(copy: Selection, discrete: Labelled): Selection {
  return { ...copy, items: [...mergeLabelled(discrete), ...(copy.sets?.flatMap((set) => set.items) ?? [])] };
}

function labelEach(entries: CellCount[], labelOf: (cell: number) => number): Labelled {
  return entries.flatMap(({ cell, count }) => Array.from({ length: count }, () => ({ cell, label: labelOf(cell) })));
}

function withLabels(
  copy: Selection,
  discrete: Labelled,
  ofStimulus: (cell: number) => number,
  fresh: () => number,
): Selection {
  const sets = copy.sets?.map((set) => ({
    ...set,
    ...(set.stockStimulus === undefined && { label: ofStimulus(set.stimulus) }),
    items: mergeLabelled(labelEach(set.items, fresh)),
  }));
  const inSets = eachLabelled(sets?.flatMap((set) => set.items) ?? []);
  return { ...copy, items: mergeLabelled([...discrete, ...inSets]), ...(sets && { sets }) };
}

function joined(common: Selection, own: Selection): Selection {
  return {
    items: mergeLabelled(eachLabelled([...common.items, ...own.items])),
    stock: own.stock && [...(common.stock ?? []), ...own.stock].sort((left, right) => left - right),
    ...(own.sets && { sets: [...(common.sets ?? []), ...own.sets] }),
    common,
  };
}

/** By label: the places in `copies` of those that hold it. */
function holdersOfLabels(copies: Selection[]): Map<number, number[]> {
  const holders = new Map<number, number[]>();
  for (const [place, { items, sets = [] }] of copies.entries()) {
    for (const label of [...items.flatMap(({ labels = [] }) => labels), ...sets.flatMap((set) => set.label ?? [])])
      remembered(holders, label, (): number[] => []).push(place);
  }
  return holders;
}

/**
 * For adding up what is written. Each labelled thing counts in the first copy that holds it, or else evenly in all of
 * them. Copies without labels stay as they are.
 */
export function apportioned(copies: Selection[], how: "to the first" | "evenly"): Selection[] {
  const holders = holdersOfLabels(copies);
  if (holders.size === 0) return copies;
  return copies.map((copy, place) => {
    const shareOf = (label: number): number => {
      const own = holders.get(label) ?? [place];
      return how === "evenly" ? 1 / own.length : Number(own[0] === place);
    };
    const counted = (entries: CellCount[]): CellCount[] =>
      entries
        .map(({ cell, labels = [] }) => ({ cell, count: labels.reduce((sum, label) => sum + shareOf(label), 0) }))
        .filter(({ count }) => count > 0);
    const sets = copy.sets?.map(
      (set): ItemSet => ({
        ...set,
        items: counted(set.items),
        paidShare: set.label === undefined ? 1 : shareOf(set.label),
      }),
    );
    return { ...copy, items: counted(copy.items), sets };
  });
}
