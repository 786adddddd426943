// Lines of a spec that leave no cell to act on.
import type { Diagnostic, Filter, Span, Spec } from "@ibd/language";
import type { Cells, ResponseModel } from "../problem.ts";
import { cellMask } from "./filter.ts";

export function noAllowedCell(cells: Cells): Diagnostic | undefined {
  if (cells.allowed.includes(1)) return undefined;
  return {
    severity: "error",
    code: "no-cells",
    message: "The `never` lines rule out every cell, so no item can be written.",
    hint: "A cell is ruled out when it passes any one `never` line. Remove a line, or narrow it with `and`.",
    span: cells.table.span,
  };
}

export function unmatchedFilters(spec: Spec, cells: Cells, response: ResponseModel): Diagnostic[] {
  // Forms share the lines that they inherit.
  const requirements = new Set(spec.forms.flatMap((form) => form.requirements));
  const lines: { filter?: Filter; span: Span }[] = [...spec.cost.adjustments, ...requirements];
  return lines.flatMap(({ filter, span }): Diagnostic[] => {
    if (!filter) return [];
    const mask = cellMask(cells, filter, response);
    for (let cell = 0; cell < cells.count; cell++) if (mask[cell] & cells.allowed[cell]) return [];
    const ruledOut = mask.includes(1);
    return [
      {
        severity: "warning",
        code: "filter-passes-nothing",
        message: `${ruledOut ? "`never` rules out every cell that passes this filter" : "No cell passes this filter"}, so the line applies to no item.`,
        hint: ruledOut
          ? "Change the filter or the `never` line, or remove this line."
          : "Check its values against `items`: an interval compares by its midpoint, and `and` needs both sides to hold.",
        span,
      },
    ];
  });
}
