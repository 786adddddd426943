// The sheets that only an order has.
import type { Result } from "@ibd/schema";
import { describeSets, SETS_NOTE } from "../order.ts";
import { outlookOf } from "../outlook.ts";
import { tablesOf } from "../work.ts";
import { fieldsOf, headingsOf, type Sheet, sheetOf } from "./sheet.ts";

/** Has no costs, since it is passed on. */
export function setsSheets(result: Result): Sheet[] {
  const sets = result.orders?.sets ?? [];
  if (sets.length === 0) return [];
  const { attributes, stimulusAttributes } = tablesOf(result);
  const rows = sets.flatMap(({ stimulus, items }, index) =>
    items.map(({ cell, count }) => [
      index + 1,
      ...fieldsOf(stimulusAttributes, stimulus),
      count,
      ...fieldsOf(attributes, cell),
    ]),
  );
  return [
    {
      name: "Sets to write",
      title: "Sets to write",
      notes: [...sets.map((own, index) => `Kind ${index + 1}: ${describeSets(own)}.`), SETS_NOTE],
      headings: ["Kind of set", ...headingsOf(stimulusAttributes, "stimulus "), "Items", ...headingsOf(attributes)],
      rows,
    },
  ];
}

export function outlookSheets(result: Result): Sheet[] {
  return outlookOf(result).map(sheetOf);
}
