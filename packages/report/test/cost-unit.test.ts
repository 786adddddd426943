import { expect, test } from "vitest";
import { describeCostUnit, renderResult } from "../src/index.ts";
import { summarySheet } from "../src/sheets/summary-sheet.ts";
import { writeSheet } from "../src/sheets/work-sheets.ts";
import { reportOf } from "./reports.ts";

const reportWith = (cost: string) =>
  reportOf(`items { topic: x, y }\nbank old { file: "b.csv" }\n${cost}\nform F { length: 2 }`, "topic\nx\nx\ny\n");

test.each([
  ["", "count"],
  ["cost { frequency: old }", "rarity"],
  ["cost { times where topic = x: 2 }", "weight"],
  ["cost { each: 120 }", "stated"],
  ["cost { each: 120\n frequency: old }", "rarity"],
])("%j has the unit %s", (cost, unit) => {
  const report = reportWith(cost);
  const { result } = report;
  expect(result.costUnit).toBe(unit);
  const texts = [
    describeCostUnit(result) ?? "",
    renderResult(result, { colour: false, width: 120 }),
    writeSheet(result).notes.join(),
    summarySheet(report).rows.join(),
  ];
  for (const text of texts) expect(text.includes("Costs are relative effort, not money")).toBe(unit !== "stated");
});
