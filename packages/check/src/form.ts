// The check of one copy of a form.
import { countOf, sumOf } from "@ibd/common";
import type { Profile } from "@ibd/irt";
import { type Form, MOST_SET_ITEMS, type Requirement } from "@ibd/language";
import type { CellCount, Cells, Problem, Selection, StockPiece } from "@ibd/problem";
import type { RequirementResult } from "@ibd/schema";
import { decodeCell, satisfies } from "./profiles.ts";
import { measureLine, resultOf } from "./requirement.ts";
import { checkStock, checkValues, measureRule, piecesAt } from "./stock.ts";

export interface FormCheck {
  valid: boolean;
  faults: string[];
  /** Of the new items and stimuli of this one copy, as if no other shared them. */
  cost: number;
  length: number;
  /** In the order of the form's requirements. */
  requirements: RequirementResult[];
  /** The values achieved, in the order of the form's goals. */
  goals: RequirementResult[];
}

/** Works out every requirement of a form from the items and sets of one copy. */
export function checkForm(problem: Problem, form: Form, selection: Selection): FormCheck {
  return examineForm(problem, form, selection).check;
}

function valuesOf(problem: Problem, line: Requirement, shift: number, contents: Contents): RequirementResult["values"] {
  const { part } = line;
  if (!part || part.kind === "blueprint") return measureLine(problem, line, shift, contents.items);
  if (part.kind === "discrete") return measureLine(problem, line, shift, contents.discrete);
  if (part.kind === "common") return measureLine(problem, line, shift, contents.common);
  if (part.kind === "stimuli") {
    const stimuli = contents.sets.map(({ stimulus }) => ({ profile: stimulus, count: 1 }));
    return measureLine(problem, line, shift, stimuli);
  }
  return contents.sets
    .filter(({ stimulus }) => !part.filter || satisfies(part.filter, stimulus, problem.response))
    .flatMap(({ set, items }) =>
      measureLine(problem, line, shift, items).map(({ levels, value, met }) => ({ levels, set, value, met })),
    );
}

/** Describes the first value of a line that is not met. */
export function faultOf({ rule, per, boundText }: Requirement, result: RequirementResult): string {
  const { line, label, part, values } = result;
  const missed = values.find(({ met }) => !met);
  if (rule) return `Line ${line}: ${label} is broken, with ${missed?.value} of those that it names in the form.`;
  const levels = per.length > 0 ? ` for ${JSON.stringify(missed?.levels)}` : "";
  const where = missed?.set ? ` in set ${missed.set}` : part === "stimuli" ? " over the stimuli" : "";
  const found = missed?.value === null ? "has no information" : `is ${missed?.value}`;
  return `Line ${line}: ${label} ${found}${levels}${where}, but must be ${boundText}.`;
}

export function examineForm(
  problem: Problem,
  form: Form,
  selection: Selection,
): { check: FormCheck; contents: Contents } {
  const faults: string[] = [];
  const contents = contentsOf(problem, form, selection, faults);
  checkStock(problem, selection, faults);
  checkValues(problem, form, selection, faults);
  if (problem.spec.blueprint?.isStockOnly && selection.items.length > 0) faults.push("Nothing can be written.");
  const requirements = form.requirements.map((line) => {
    const values = line.rule
      ? measureRule(problem, line, line.rule, selection)
      : valuesOf(problem, line, form.shift, contents);
    const result = resultOf(line, form.shift, values);
    if (!result.met) faults.push(faultOf(line, result));
    return result;
  });
  const check = {
    valid: faults.length === 0,
    faults,
    cost: contents.cost,
    length: countOf(contents.items),
    requirements,
    goals: form.goals.map(({ line }) => resultOf(line, form.shift, valuesOf(problem, line, form.shift, contents))),
  };
  return { check, contents };
}

export type Entry = CellCount & { profile: Profile };

/** Stock is counted in, except in the lists named "new" and in the costs. */
export interface Contents {
  items: Entry[];
  discrete: Entry[];
  common: Entry[];
  /** `set` counts from 1. */
  sets: { set: number; stimulus: Profile; items: Entry[] }[];
  newDiscrete: Entry[];
  newInSets: Entry[];
  cost: number;
  costOfSets: number;
}

function entryOf({ cell, profile }: StockPiece): Entry {
  return { cell, count: 1, profile };
}

export function costOf(entries: CellCount[], unit: Float64Array): number {
  return sumOf(entries, ({ cell, count }) => count * unit[cell]);
}

/** Leaves out what names no cell. `whose` starts each fault. */
export function decoded(problem: Problem, cells: Cells, list: CellCount[], whose: string, faults: string[]): Entry[] {
  return list.flatMap(({ cell, count }) => {
    if (!Number.isInteger(cell) || cell < 0 || cell >= cells.count) {
      faults.push(`${whose}There is no cell ${cell}.`);
      return [];
    }
    if (!Number.isSafeInteger(count) || count <= 0) {
      faults.push(`${whose}Cell ${cell} has ${count} items, which is not a whole number above zero.`);
    }
    const profile = decodeCell(cells, cell);
    if (cells.table.never.some((never) => satisfies(never, profile, problem.response))) {
      faults.push(`${whose}Cell ${cell} is ruled out by a \`never\` line.`);
    }
    return [{ cell, count, profile }];
  });
}

/** The items that are left once the sets have taken theirs. */
function discreteOf(items: Entry[], inSets: Entry[], faults: string[]): Entry[] {
  const left = new Map<number, Entry>();
  const add = (entry: Entry, sign: number): void => {
    left.set(entry.cell, { ...entry, count: (left.get(entry.cell)?.count ?? 0) + sign * entry.count });
  };
  for (const entry of items) add(entry, 1);
  for (const entry of inSets) add(entry, -1);
  for (const { cell, count } of left.values()) {
    if (count < 0) faults.push(`The sets have ${-count} more items of cell ${cell} than the form has.`);
  }
  return [...left.values()].filter(({ count }) => count > 0);
}

export function contentsOf(problem: Problem, form: Form, selection: Selection, faults: string[]): Contents {
  const { cells, costs, stimuli, stock } = problem;
  const items = decoded(problem, cells, selection.items, "", faults);
  const sets: Contents["sets"] = [];
  const newInSets: Entry[] = [];
  let costOfSets = 0;
  for (const [index, { stimulus: cell, stockStimulus, items: list, stock: places }] of (
    selection.sets ?? []
  ).entries()) {
    const set = index + 1;
    if (!form.sets || !stimuli) {
      faults.push("The form has sets, but no `stimuli` block.");
      break;
    }
    const [stimulus] = decoded(problem, stimuli.cells, [{ cell, count: 1 }], `Set ${set}'s stimulus: `, faults);
    const members = decoded(problem, cells, list, `Set ${set}: `, faults);
    const all = [...members, ...piecesAt(stock?.items, places).map(entryOf)];
    const size = countOf(all);
    if (!(size >= 1 && size <= MOST_SET_ITEMS)) {
      faults.push(`Set ${set} has ${size} items, but must have 1 to ${MOST_SET_ITEMS}.`);
    }
    if (!stimulus) continue;
    const inHand = stock?.stimuli[stockStimulus ?? -1];
    sets.push({ set, stimulus: (inHand ?? stimulus).profile, items: all });
    newInSets.push(...members);
    costOfSets +=
      (inHand ? 0 : stimuli.costs.unit[cell]) + costOf(members, stimuli.itemCosts[stimuli.costClass[cell]].unit);
  }
  const newDiscrete = discreteOf(items, newInSets, faults);
  const inSets = new Set(selection.sets?.flatMap((set) => set.stock ?? []));
  const loose = selection.stock?.filter((place) => !inSets.has(place));
  const discrete = [...newDiscrete, ...piecesAt(stock?.items, loose).map(entryOf)];
  if (form.sets && !form.sets.allowsDiscrete && discrete.length > 0) {
    faults.push(`The form has no \`discrete\` line, but ${countOf(discrete)} of its items are in no set.`);
  }
  return {
    items: [...items, ...piecesAt(stock?.items, selection.stock).map(entryOf)],
    discrete,
    common: selection.common ? contentsOf(problem, form, selection.common, faults).items : [],
    sets,
    newDiscrete,
    newInSets,
    cost: costOfSets + costOf(newDiscrete, costs.unit),
    costOfSets,
  };
}
