// New items, or new stimuli, that several copies share. For each cell, n are written, the copies take x of them, and e uses are
// left over: Σx + e = reuse·n. The cost is borne by x and e, so that a column's own cost tells what it is worth.
import type { Dimension } from "@ibd/language";
import { type CellCount, type Cells, type Costs, describeCell, describeInWords, profileOf } from "@ibd/problem";
import { addEntries, entriesOf } from "./sides.ts";
import type { Reader, Site } from "./site.ts";
import { COUNT, Priority, SumRows } from "./sums.ts";

/** A table, and how many copies one thing of it may serve. */
export interface Shareable {
  cells: Cells;
  costs: Costs;
  reuse: number;
  noun: "item" | "stimulus";
}

interface ReuseRows {
  /** The sums that the shared items of so many copies of a form count in. */
  sumsFor: (copies: number) => SumRows[];
  /** Those among them that keep an item from being twice in a copy. */
  limitsFor: (copies: number) => SumRows[];
  /** Adds the columns of what is written, which count in `written`. Call it after every form. */
  close: (written: SumRows[]) => Reader<CellCount[]>;
}

/** A row for each cell that some column has, and none may be above 0. The number of a combination is that of its cell. */
export function openCellRows(site: Site, cells: Cells, whose: string, name: string, lower: number): SumRows {
  const per: Dimension[] = [...cells.categorical, ...cells.quantitative];
  const sum = { per, ...COUNT, lower, upper: 0, priority: Priority.never, name };
  const rows = new SumRows(site.builder, sum, site.problem.response);
  site.scopes.push({ name: whose, sums: [rows], over: "cells" });
  return rows;
}

export function openReuse(site: Site, { cells, costs, reuse, noun }: Shareable): ReuseRows {
  const { builder } = site;
  const open = (name: string, lower: number): SumRows => openCellRows(site, cells, "blueprint", name, lower);
  const which = noun === "item" ? "" : `${noun} `;
  const uses = open(`${which}uses`, 0);
  const limits: { copies: number; rows: SumRows }[] = [];
  const limitsFor = (copies: number): SumRows[] => {
    // No item twice in a copy. With `reuse` copies or more, the row of uses already says as much of their sum.
    if (copies >= reuse) return [];
    const rows = open(`no ${noun} twice`, -Infinity);
    limits.push({ copies, rows });
    return [rows];
  };
  const close: ReuseRows["close"] = (written) => {
    const columns = [...uses.rows].map(([cell, row]) => {
      const profile = profileOf(cells, cell);
      addEntries(builder, [row, -reuse, ...entriesOf(written, profile)]);
      for (const { copies, rows } of limits) {
        const limit = rows.rows.get(cell);
        if (limit !== undefined) builder.addEntry(limit, -copies);
      }
      const column = builder.endColumn(0, { priority: Priority.set });
      builder.addEntry(row, 1);
      builder.endColumn(costs.unit[cell] / reuse);
      const words = site.names ? describeInWords(describeCell(cells, cell)) : "";
      site.names?.columns.set(column, `write ${which}${words}`).set(column + 1, `${which}uses left over ${words}`);
      return { cell, column };
    });
    return (counts) => columns.map(({ cell, column }) => ({ cell, count: counts.get(column) ?? 0 }));
  };
  return { sumsFor: (copies) => [uses, ...limitsFor(copies)], limitsFor, close };
}
