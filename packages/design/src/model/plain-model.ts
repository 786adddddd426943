// The whole spec as one program with a column for each cell of each form, for other solvers to read.
import { type Program, ProgramBuilder } from "@ibd/solver";
import type { Problem } from "../problem.ts";
import { describeCell, describeInWords, profileOf } from "../table/index.ts";
import { openScope } from "./scope.ts";
import { entriesOf } from "./sides.ts";
import { levelsOfCombination } from "./sums.ts";

/** Names are plain text in the author's words, and need not be unique. Rows without bounds have no use here. */
export interface PlainModel {
  program: Program;
  rowName: (row: number) => string;
  columnName: (column: number) => string;
}

/** Copies of a form are alike, so one stands for all of them at their total cost. */
export function plainModel({ spec, cells, response, costs }: Problem): PlainModel {
  const builder = new ProgramBuilder();
  const rowNames = new Map<number, string>();
  const columns: { form: string; cell?: number }[] = [];
  for (const form of spec.forms.filter(({ copies }) => copies > 0)) {
    const scope = openScope(builder, form.requirements, form.shift, response);
    const sums = scope.sums.filter(({ sum }) => sum.lower > -Infinity || sum.upper < Infinity);
    for (let cell = 0; cell < cells.count; cell++) {
      if (!cells.allowed[cell]) continue;
      const entries = entriesOf(sums, profileOf(cells, cell));
      for (let index = 0; index < entries.length; index += 2) builder.addEntry(entries[index], entries[index + 1]);
      columns[builder.endColumn(form.copies * costs.unit[cell])] = { form: form.name, cell };
    }
    scope.close();
    if (builder.columnCount > columns.length) columns.push({ form: form.name });
    for (const { sum, rows } of sums) {
      const line = sum.requirement ? `line ${sum.requirement.span.line} ${sum.requirement.label}` : "number of items";
      for (const [combination, row] of rows) {
        rowNames.set(row, `${form.name} ${line} ${describeInWords(levelsOfCombination(sum.per, combination))}`.trim());
      }
    }
  }
  return {
    program: builder.build(),
    rowName: (row) => rowNames.get(row) ?? "",
    columnName: (column) => {
      const { form, cell } = columns[column];
      return `${form} ${cell === undefined ? "number of items" : describeInWords(describeCell(cells, cell))}`;
    },
  };
}
