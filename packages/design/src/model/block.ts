// The columns that choose cells for one collection of items. For each pool there is a run of columns, one for each
// group of quantities, which bears the cost; a column for each category in the pool; and a row that makes the two
// totals agree. That is the same program as one with a column for every cell, and far smaller.
import type { ProgramBuilder } from "@ibd/solver";
import type { Cells, ResponseModel, Selection } from "../problem.ts";
import { remembered } from "../remembered.ts";
import { responseAttributes } from "../response/index.ts";
import { profileOf } from "../table/index.ts";
import { cheapestCell, type Pool, poolCategories } from "./pools.ts";
import { addEntries, entriesOf, type Group, groupSide, sortSums } from "./sides.ts";
import { Priority, type SumRows } from "./sums.ts";

/** The cells to choose from, and what each costs. */
export interface Supply {
  cells: Cells;
  response: ResponseModel;
  unitCosts: Float64Array;
}

export interface Block {
  supply: Supply;
  quantities: Group[];
  /** The categories' columns follow the run, unless there is only one category. */
  pools: (Pool & { firstColumn: number })[];
}

/**
 * Rows to branch on: the totals for each value of each response parameter, and for each group of quantities. Cells that
 * share a quantity are near twins, so branching on one of them would only move the fraction to the next.
 */
function addMargins(builder: ProgramBuilder, { cells, response }: Supply, quantities: Group[], priority: number): void {
  const read = responseAttributes(response);
  const parameters = cells.quantitative.filter((attribute) => read.includes(attribute));
  const rows = parameters.map(() => new Map<number, number>());
  const addMargin = (): number => builder.addRow(-Infinity, Infinity, priority);
  for (const group of quantities) {
    const { positions } = profileOf(cells, group.members[0]);
    parameters.forEach((attribute, index) => {
      if (parameters.length > 1) group.entries.push(remembered(rows[index], positions[attribute.index], addMargin), 1);
    });
    group.entries.push(addMargin(), 1);
  }
}

/** The parts for the mixed sums, by class of category: the first of a part for each group of quantities. */
function addMixedParts(
  builder: ProgramBuilder,
  { cells }: Supply,
  mixed: SumRows[],
  pools: Pool[],
  quantities: Group[],
): Map<number, number> {
  const poolsByClass = new Map<number, Pool[]>();
  for (const pool of mixed.length > 0 ? pools : []) {
    remembered(poolsByClass, pool.categories[0].mixedClass, (): Pool[] => []).push(pool);
  }
  const firstParts = new Map<number, number>();
  const profiles = mixed.length > 0 ? quantities.map(({ members }) => profileOf(cells, members[0])) : [];
  for (const [mixedClass, members] of poolsByClass) {
    firstParts.set(mixedClass, builder.nextPart);
    const category = profileOf(cells, members[0].categories[0].members[0]);
    profiles.forEach((profile, index) => {
      for (const { index: attribute } of cells.categorical) {
        profile.positions[attribute] = category.positions[attribute];
        profile.values[attribute] = category.values[attribute];
      }
      // A combination with no allowed cell must not get a row.
      if (members.some((pool) => pool.costs[index] < Infinity)) {
        addEntries(builder, entriesOf(mixed, profile));
      }
      builder.endPart();
    });
  }
  return firstParts;
}

/** `most` is a limit on the number of items that the sums imply, and `priority` that of branching on margins. */
export function addBlock(
  builder: ProgramBuilder,
  supply: Supply,
  sums: SumRows[],
  most: number,
  priority: number,
): Block {
  const { cells, response, unitCosts } = supply;
  const sorted = sortSums(cells, response, sums);
  const quantities = groupSide(cells, response, sorted, "quantitative");
  const pools = poolCategories(cells, unitCosts, groupSide(cells, response, sorted, "categorical"), quantities);
  addMargins(builder, supply, quantities, priority);
  const varying = builder.nextPart;
  for (const quantity of quantities) {
    addEntries(builder, quantity.entries);
    builder.endPart();
  }
  const mixedParts = addMixedParts(builder, supply, sorted.mixed, pools, quantities);
  const placed = pools.map((pool) => {
    const { categories, costs } = pool;
    const link = categories.length > 1 ? builder.addRow(0, 0) : -1;
    addEntries(builder, link < 0 ? categories[0].entries : [link, 1]);
    builder.addEntry(builder.addRow(-Infinity, Infinity, Math.min(priority, Priority.content)), 1);
    const parts = { common: builder.endPart(), varying, extra: mixedParts.get(categories[0].mixedClass) ?? -1 };
    const firstColumn = builder.addRun(costs, parts, { upper: most, priority: Priority.cell });
    for (const category of link < 0 ? [] : categories) {
      addEntries(builder, [link, -1, ...category.entries]);
      builder.endColumn(0, { upper: most, priority: Priority.cell });
    }
    return { ...pool, firstColumn };
  });
  return { supply, quantities, pools: placed };
}

/** Deals each pool's quantities out to its categories. `counts` holds the columns that are not zero. */
export function readBlock({ supply, quantities, pools }: Block, counts: Map<number, number>): Selection["items"] {
  const items: Selection["items"] = [];
  for (const { categories, firstColumn } of pools) {
    const left = categories.map((_, index) =>
      categories.length > 1 ? (counts.get(firstColumn + quantities.length + index) ?? 0) : Infinity,
    );
    let category = 0;
    quantities.forEach((quantity, index) => {
      for (let wanted = counts.get(firstColumn + index) ?? 0; wanted > 0 && category < left.length; ) {
        const count = Math.min(wanted, left[category]);
        if (count > 0)
          items.push({ cell: cheapestCell(supply.cells, supply.unitCosts, categories[category], quantity), count });
        wanted -= count;
        left[category] -= count;
        if (left[category] <= 0) category++;
      }
    });
  }
  return items.sort((left, right) => left.cell - right.cell);
}
