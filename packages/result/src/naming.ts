// What new items and stimuli are called, where a plan says which of them are the same.
import { remembered } from "@ibd/common";
import type { Solved } from "@ibd/optimise";
import { eachLabelled, type Problem } from "@ibd/problem";

/** The names of the things in one row of what to write. */
export type RowNames = (cell: number, unitCost: number) => string[] | undefined;

export interface Naming {
  ofLabel: (label: number) => string;
  ofItems: RowNames;
  ofStimuli: RowNames;
}

/** By label: the row of what to write that it belongs to. */
type Rows = Map<number, { cell: number; unitCost: number }>;

/** Numbers them in the order of what to write, so that each row there is one run. No name is also an id in stock. */
export function namingOf(problem: Problem, solved: Solved): Naming {
  const { stock } = problem;
  const taken = new Set([...(stock?.items ?? []), ...(stock?.stimuli ?? [])].map(({ id }) => id));
  const names = new Map<number, string>();
  const name = (prefix: string, rows: Rows): RowNames => {
    const byRow = new Map<string, string[]>();
    const ordered = [...rows].sort(([, left], [, right]) => left.cell - right.cell || left.unitCost - right.unitCost);
    let number = 0;
    for (const [label, { cell, unitCost }] of ordered) {
      do number++;
      while (taken.has(`${prefix}${number}`));
      names.set(label, `${prefix}${number}`);
      remembered(byRow, `${cell} ${unitCost}`, (): string[] => []).push(`${prefix}${number}`);
    }
    return (cell, unitCost) => byRow.get(`${cell} ${unitCost}`);
  };
  const rows = rowsOf(problem, solved);
  return {
    ofLabel: (label) => names.get(label) ?? "",
    ofItems: name("new-", rows.items),
    ofStimuli: name("new-stimulus-", rows.stimuli),
  };
}

function rowsOf({ costs, stimuli }: Problem, { forms }: Solved): { items: Rows; stimuli: Rows } {
  const rows: { items: Rows; stimuli: Rows } = { items: new Map(), stimuli: new Map() };
  for (const { selection } of forms.flatMap(({ layouts }) => layouts)) {
    for (const { cell, label } of eachLabelled(selection.items))
      rows.items.set(label, { cell, unitCost: costs.unit[cell] });
    if (!stimuli) continue;
    for (const { stimulus, label, items } of selection.sets ?? []) {
      if (label !== undefined) rows.stimuli.set(label, { cell: stimulus, unitCost: stimuli.costs.unit[stimulus] });
      const { unit } = stimuli.itemCosts[stimuli.costClass[stimulus]];
      for (const item of eachLabelled(items))
        rows.items.set(item.label, { cell: item.cell, unitCost: unit[item.cell] });
    }
  }
  return rows;
}
