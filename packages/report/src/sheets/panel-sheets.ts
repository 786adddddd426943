// The sheets that only panels have. Each holds one table for every copy of every panel.
import type { PanelEntry } from "@ibd/schema";
import type { Report } from "../page/page.ts";
import {
  estimatesTable,
  fixedFormOf,
  isEvaluated,
  precisionTable,
  routingTable,
  sharesTable,
} from "../panel-tables.ts";
import { columnsOf, type Table } from "../table.ts";
import { type Sheet, sheetOf } from "./sheet.ts";

export function panelSheets({ result, charts }: Report): Sheet[] {
  const copies = result.panels.filter(isEvaluated);
  if (copies.length === 0) return [];
  const withFixedForm = (copy: PanelEntry): Table => {
    const fixed = fixedFormOf(charts, copy);
    const table = precisionTable(copy, fixed);
    if (!fixed) return table;
    return {
      ...table,
      notes: [...table.notes, "The fixed form is the middle route, given to everyone."],
      columns: [...table.columns, ...columnsOf("left", "Fixed route")],
      rows: table.rows.map((row) => [...row, fixed.route]),
    };
  };
  return [routingTable, sharesTable, withFixedForm, estimatesTable].map((tableOf) => {
    const sheets = copies.map((copy) => sheetOf(tableOf(copy)));
    return {
      ...sheets[0],
      headings: ["Panel", "Copy", ...sheets[0].headings],
      rows: copies.flatMap(({ name, copy }, at) => sheets[at].rows.map((row) => [name, copy, ...row])),
    };
  });
}
