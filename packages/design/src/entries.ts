// Selections in the result's words.
import type { CellCount, Cells, Problem, Selection } from "./problem.ts";
import { remembered } from "./remembered.ts";
import type { ItemEntry, SetEntry, WriteEntry } from "./result.ts";
import { describeCell } from "./table/index.ts";

export interface PricedCount extends CellCount {
  unitCost: number;
}

/** Copies that hold the same items. */
interface Copies {
  copies: number;
  selection: Selection;
}

/** The items of one copy, each at the cost that it has under its stimulus, or under none. */
function priceItems({ costs, stimuli }: Problem, { items, sets = [] }: Selection): PricedCount[] {
  const discrete = new Map(items.map(({ cell, count }) => [cell, count]));
  const priced: PricedCount[] = [];
  for (const set of sets) {
    const { unit } = stimuli?.itemCosts[stimuli.costClass[set.stimulus]] ?? costs;
    for (const { cell, count } of set.items) {
      priced.push({ cell, count, unitCost: unit[cell] });
      discrete.set(cell, (discrete.get(cell) ?? 0) - count);
    }
  }
  for (const [cell, count] of discrete) if (count > 0) priced.push({ cell, count, unitCost: costs.unit[cell] });
  return priced;
}

/** One entry for each cell and distinct cost, in rising order of both. */
export function writeEntries(cells: Cells, counts: PricedCount[]): WriteEntry[] {
  const totals = new Map<string, PricedCount>();
  for (const { cell, count, unitCost } of counts) {
    remembered(totals, `${cell} ${unitCost}`, () => ({ cell, count: 0, unitCost })).count += count;
  }
  return [...totals.values()]
    .sort((left, right) => left.cell - right.cell || left.unitCost - right.unitCost)
    .map(({ cell, count, unitCost }) => ({ cell: describeCell(cells, cell), count, unitCost }));
}

export function writeLists(problem: Problem, layouts: Copies[]): { write: WriteEntry[]; stimuli: WriteEntry[] } {
  const { cells, stimuli } = problem;
  const items = layouts.flatMap(({ copies, selection }) =>
    priceItems(problem, selection).map((entry) => ({ ...entry, count: copies * entry.count })),
  );
  const write = writeEntries(cells, items);
  if (!stimuli) return { write, stimuli: [] };
  const used = layouts.flatMap(({ copies, selection: { sets = [] } }) =>
    sets.map(({ stimulus }) => ({ cell: stimulus, count: copies, unitCost: stimuli.costs.unit[stimulus] })),
  );
  return { write, stimuli: writeEntries(stimuli.cells, used) };
}

export function itemEntries(cells: Cells, items: CellCount[]): ItemEntry[] {
  return items.map(({ cell, count }) => ({ cell: describeCell(cells, cell), count }));
}

export function setEntries({ cells, stimuli }: Problem, { sets = [] }: Selection): SetEntry[] {
  if (!stimuli) return [];
  return sets.map(({ stimulus, items }) => {
    const { unit } = stimuli.itemCosts[stimuli.costClass[stimulus]];
    return {
      stimulus: { cell: describeCell(stimuli.cells, stimulus) },
      items: itemEntries(cells, items),
      cost: items.reduce((sum, { cell, count }) => sum + count * unit[cell], stimuli.costs.unit[stimulus]),
    };
  });
}
