// Which copies share each new item, for an exact model in which that matters: under a limit on overlap, or on routes.
import { pairsOf, remembered, sum } from "@ibd/common";
import { type Form, formKey, isModule, type Requirement } from "@ibd/language";
import {
  canWrite,
  describeCell,
  describeInWords,
  overlapLimitOf,
  type Problem,
  profileOf,
  reuseOf,
} from "@ibd/problem";
import { openCellRows } from "./reuse.ts";
import { addEntries, entriesOf } from "./sides.ts";
import type { Reader, Site } from "./site.ts";
import { Priority, type SumRows } from "./sums.ts";

/** The sums of each copy's new items in no set, and then which of them are the same ones. */
export interface HolderSets {
  sumsFor: (group: number) => SumRows[];
  close: (written: SumRows[]) => Reader<{ cell: number; label: number }[][]>;
}

/** `lines` are those under `blueprint`. */
export function needsHolderSets(forms: Form[], lines: Requirement[]): boolean {
  return overlapLimitOf(lines) !== undefined || forms.some(isModule);
}

/** The columns that an exact model adds for who shares what, at the most. */
export function sharingSize(problem: Problem, forms: Form[], lines: Requirement[]): number {
  if (!needsHolderSets(forms, lines)) return 0;
  const copies = sum(forms.map((form) => form.copies));
  const reuse = Math.min(reuseOf(problem), copies);
  const inStock = problem.stock?.items.filter(({ isAnchor }) => isAnchor || reuse > 1).length ?? 0;
  let subsets = 0;
  for (
    let size = 1, count = copies;
    canWrite(problem, lines) && reuse > 1 && size <= reuse && subsets < Infinity;
    size++
  ) {
    subsets += count;
    count *= (copies - size) / (size + 1);
  }
  const ofStock = overlapLimitOf(lines) === undefined ? 0 : inStock * pairsOf(copies);
  return ofStock + (subsets > 0 ? subsets * sum(problem.cells.allowed) : 0);
}

/**
 * New items have no names yet, so a column counts those of one cell that are in just one set of copies. As under `reuse`,
 * each use bears its share of the cost, and this column the rest. `forms` has one for each copy.
 */
export function openHolderSets(site: Site, forms: Form[], pairRows?: number[][]): HolderSets {
  const { builder, problem, names } = site;
  const { cells, costs } = problem;
  const reuse = Math.min(reuseOf(problem), forms.length);
  const uses = forms.map(({ name }) => openCellRows(site, cells, name, "new items", 0));
  const rivals = rivalsOf(forms);
  const close = (written: SumRows[]): Reader<{ cell: number; label: number }[][]> => {
    const columns: { cell: number; holders: number[]; column: number }[] = [];
    for (const cell of new Set(uses.flatMap(({ rows }) => [...rows.keys()]))) {
      const able = [...forms.keys()].filter((copy) => uses[copy].rows.has(cell));
      const ofWritten = entriesOf(written, profileOf(cells, cell));
      const words = names ? describeInWords(describeCell(cells, cell)) : "";
      for (const holders of subsetsOf(able, reuse, rivals)) {
        addEntries(builder, ofWritten);
        for (const [place, copy] of holders.entries()) {
          builder.addEntry(uses[copy].rows.get(cell) ?? 0, -1);
          if (pairRows) for (const earlier of holders.slice(0, place)) builder.addEntry(pairRows[copy][earlier], 1);
        }
        const column = builder.endColumn((costs.unit[cell] * (reuse - holders.length)) / reuse, {
          priority: Priority.cell,
        });
        names?.columns.set(column, `write ${words} for ${holders.map((copy) => forms[copy].name).join(" and ")}`);
        columns.push({ cell, holders, column });
      }
    }
    return (counts) => {
      const held = forms.map((): { cell: number; label: number }[] => []);
      let label = 0;
      for (const { cell, holders, column } of columns) {
        for (let left = counts.get(column) ?? 0; left > 0; left--, label++)
          for (const copy of holders) held[copy].push({ cell, label });
      }
      return held;
    };
  };
  return { sumsFor: (group) => [uses[group]], close };
}

/** Those that are not empty and hold no two rivals, each in the order of the list. */
function subsetsOf(list: number[], largest: number, rivals: Set<number>[]): number[][] {
  const subsets: number[][] = [[]];
  for (const entry of list) {
    for (const subset of subsets.filter(
      (own) => own.length < largest && !own.some((other) => rivals[entry].has(other)),
    ))
      subsets.push([...subset, entry]);
  }
  return subsets.slice(1);
}

/** By copy: the others that an examinee may take with it. */
function rivalsOf(forms: Form[]): Set<number>[] {
  const seen = new Map<string, number[]>();
  const turns = forms.map((form, copy) => remembered(seen, formKey(form), (): number[] => []).push(copy));
  return forms.map(({ module }, copy) => {
    const routes = module?.panel.routes.filter((route) => route.includes(module.index)) ?? [];
    const isRival = (other: number): boolean =>
      turns[other] === turns[copy] &&
      forms[other].module?.panel === module?.panel &&
      routes.some((route) => route.includes(forms[other].module?.index ?? -1));
    return new Set(module ? [...forms.keys()].filter(isRival) : []);
  });
}
