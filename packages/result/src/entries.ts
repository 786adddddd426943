// What must be written for a solved spec, and its selections, in the result's words.
import { remembered, sumOf } from "@ibd/common";
import { type Solved, writingOf } from "@ibd/optimise";
import {
  apportioned,
  type CellCount,
  type Cells,
  type Costs,
  describeCell,
  needsLabels,
  type Problem,
  type Selection,
  usageOf,
} from "@ibd/problem";
import type { ItemEntry, SetEntry, WriteEntry } from "@ibd/schema";
import type { Naming, RowNames } from "./naming.ts";

export interface PricedCount extends CellCount {
  unitCost: number;
}

export interface PricedItems extends PricedCount {
  /** What an item of any cell would cost in their place. */
  unit: Float64Array;
  isInSet: boolean;
}

/** Copies that hold the same items. */
interface Copies {
  copies: number;
  selection: Selection;
}

/** The items of one copy, each at the cost that it has under its stimulus, or under none. */
function priceItems({ costs, stimuli }: Problem, { items, sets = [] }: Selection): PricedItems[] {
  const discrete = new Map(items.map(({ cell, count }) => [cell, count]));
  const priced: PricedItems[] = [];
  for (const set of sets) {
    const { unit } = stimuli?.itemCosts[stimuli.costClass[set.stimulus]] ?? costs;
    for (const { cell, count } of set.items) {
      priced.push({ cell, count, unitCost: unit[cell], unit, isInSet: true });
      discrete.set(cell, (discrete.get(cell) ?? 0) - count);
    }
  }
  const rest = [...discrete].filter(([, count]) => count > 0).map(([cell, count]) => ({ cell, count }));
  return [...priced, ...priceDiscrete(costs, rest)];
}

export function priceDiscrete({ unit }: Costs, items: CellCount[]): PricedItems[] {
  return items.map(({ cell, count }) => ({ cell, count, unitCost: unit[cell], unit, isInSet: false }));
}

/** One entry for each cell and distinct cost, in rising order of both. */
export function writeEntries(cells: Cells, counts: PricedCount[], namesOf?: RowNames): WriteEntry[] {
  const totals = new Map<string, PricedCount>();
  for (const { cell, count, unitCost } of counts) {
    remembered(totals, `${cell} ${unitCost}`, () => ({ cell, count: 0, unitCost })).count += count;
  }
  return [...totals.values()]
    .sort((left, right) => left.cell - right.cell || left.unitCost - right.unitCost)
    .map(({ cell, count, unitCost }) => {
      const labels = namesOf?.(cell, unitCost);
      return { cell: describeCell(cells, cell), count, unitCost, ...(labels && { labels }) };
    });
}

/** As if no two copies shared an item. */
export function itemsOfCopies(problem: Problem, layouts: Copies[]): PricedItems[] {
  return layouts.flatMap(({ copies, selection }) =>
    priceItems(problem, selection).map((entry) => ({ ...entry, count: copies * entry.count })),
  );
}

export function stimulusEntries({ stimuli }: Problem, layouts: Copies[], namesOf?: RowNames): WriteEntry[] {
  if (!stimuli) return [];
  const used = layouts.flatMap(({ copies, selection: { sets = [] } }) =>
    sets
      .filter(({ stockStimulus, paidShare }) => stockStimulus === undefined && paidShare !== 0)
      .map(({ stimulus, paidShare = 1 }) => ({
        cell: stimulus,
        count: copies * paidShare,
        unitCost: stimuli.costs.unit[stimulus],
      })),
  );
  return writeEntries(stimuli.cells, used, namesOf);
}

export function costOfEntries(entries: { count: number; unitCost: number }[]): number {
  return sumOf(entries, ({ count, unitCost }) => count * unitCost);
}

/** The stock first, then the new items. */
export function itemEntries(
  { cells, stock }: Problem,
  held: Pick<Selection, "items" | "stock">,
  naming: Naming,
): ItemEntry[] {
  return [
    ...(stock && held.stock ? held.stock.map((item) => ({ id: stock.items[item].id, count: 1 })) : []),
    ...held.items.map(({ cell, count, labels }) => ({
      cell: describeCell(cells, cell),
      count,
      ...(labels && { labels: labels.map(naming.ofLabel) }),
    })),
  ];
}

export function setEntries(problem: Problem, { sets = [] }: Selection, naming: Naming): SetEntry[] {
  const { stimuli, stock } = problem;
  if (!stimuli) return [];
  return sets.map((set) => {
    const { stimulus, stockStimulus, label, items } = set;
    const { unit } = stimuli.itemCosts[stimuli.costClass[stimulus]];
    const held = stockStimulus === undefined ? undefined : stock?.stimuli[stockStimulus];
    return {
      stimulus: held
        ? { id: held.id }
        : { cell: describeCell(stimuli.cells, stimulus), ...(label !== undefined && { label: naming.ofLabel(label) }) },
      items: itemEntries(problem, set, naming),
      cost: items.reduce((sum, { cell, count }) => sum + count * unit[cell], held ? 0 : stimuli.costs.unit[stimulus]),
    };
  });
}

export function hasBlueprint({ forms }: Solved): boolean {
  return forms.every(({ layouts }) => layouts.length > 0);
}

/** A cell may come more than once. Empty without a blueprint. */
export function writtenItems(problem: Problem, solved: Solved): PricedItems[] {
  const items = itemsOfCopies(problem, writingOf(problem, solved));
  const shared = solved.tied?.incumbent?.check.discrete;
  return shared ? [...items.filter(({ isInSet }) => isInSet), ...priceDiscrete(problem.costs, shared)] : items;
}

/** These add up to the whole cost: shared items are split by use, and surplus items by copies. */
export function costsOfForms(problem: Problem, { tied, forms }: Solved): (number | null)[] {
  const plan = tied?.incumbent?.plan;
  if (!plan) return forms.map(({ layouts: [layout] }) => (layout ? layout.copies * layout.check.cost : null));
  const everyCopy = plan.copies.flat();
  const usage = usageOf(problem, everyCopy);
  const needs = new Map(usage.needs.map(({ cell, count }) => [cell, count]));
  const writtenForEachUse = ({ cell, isInSet }: PricedItems): number =>
    isInSet || needsLabels(problem.spec) ? 1 : (needs.get(cell) ?? 0) / (usage.shared.get(cell)?.total ?? 1);
  const surplus = costOfEntries(priceDiscrete(problem.costs, plan.surplus));
  const shares = apportioned(everyCopy, "evenly").values();
  return plan.copies.map((whole) => {
    const copies = whole.map((copy) => shares.next().value ?? copy);
    const items = copies
      .flatMap((selection) => priceItems(problem, selection))
      .map((entry) => ({ ...entry, count: entry.count * writtenForEachUse(entry) }));
    const layouts = copies.map((selection) => ({ copies: 1, selection }));
    const stimuli = stimulusEntries(problem, layouts);
    return costOfEntries([...items, ...stimuli]) + (surplus * copies.length) / everyCopy.length;
  });
}
