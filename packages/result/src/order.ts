// An order in the result's words.
import { measureLine, resultOf } from "@ibd/check";
import { countOf, remembered, sumOf } from "@ibd/common";
import { isOverlap, type Ordering } from "@ibd/language";
import type { SolvedOrder } from "@ibd/optimise";
import { type Cells, describeOrdered, type Problem, profileOf } from "@ibd/problem";
import type { Result, WriteEntry } from "@ibd/schema";
import { costOfEntries, type PricedCount } from "./entries.ts";
import { workOrdersOf } from "./health/writers.ts";

type Lot = NonNullable<Problem["order"]>["lots"][number];

/** Only the ordered attributes of a lot's cell mean anything. */
export function orderedLots({ order }: Problem, { counts }: SolvedOrder): (Lot & PricedCount & { place: number })[] {
  return (order?.lots ?? [])
    .map((lot, place) => ({ ...lot, place, count: counts[place], unitCost: lot.cost }))
    .filter(({ count }) => count > 0);
}

/** `result` is that of the same problem with no blueprint. */
export function withOrder(result: Result, problem: Problem, ordering: Ordering, order: SolvedOrder): Result {
  const { spec, cells, stimuli } = problem;
  const lots = orderedLots(problem, order);
  const [items, sets] = (["item", "stimulus"] as const).map((kind) => lots.filter((lot) => lot.kind === kind));
  const entriesOf = (table: Cells, some: PricedCount[]): WriteEntry[] => {
    const rows = new Map<string, PricedCount[]>();
    for (const lot of some) remembered(rows, `${lot.cell} ${lot.unitCost}`, (): PricedCount[] => []).push(lot);
    return [...rows.values()].map((own) => ({
      cell: describeOrdered(table, own[0].cell, ordering.by),
      count: countOf(own),
      unitCost: own[0].unitCost,
    }));
  };
  const cost = costOfEntries(lots);
  const copies = sumOf(result.summaries, (form) => form.copies);
  const counted = items.map(({ cell, count }) => ({ profile: profileOf(cells, cell), count }));
  const limits = spec.blueprint?.requirements.filter((line) => !isOverlap(line)) ?? [];
  return {
    ...result,
    cost,
    write: entriesOf(cells, items),
    stimuli: stimuli ? entriesOf(stimuli.cells, sets) : [],
    summaries: result.summaries.map((form) => ({ ...form, cost: (cost * form.copies) / copies })),
    blueprint: result.blueprint && {
      ...result.blueprint,
      requirements: limits.map((line) => resultOf(line, 0, measureLine(problem, line, 0, counted))),
    },
    orders: {
      ...order.account,
      sets: sets.map(({ cell, count, place }) => ({
        stimulus: describeOrdered(stimuli?.cells ?? cells, cell, ordering.by),
        count,
        items: entriesOf(
          cells,
          items.filter(({ set }) => set === place),
        ),
      })),
    },
    workOrders: workOrdersOf(problem, items, [], (some) => entriesOf(cells, some)),
  };
}
