// Reports speak in the terms that their reader has used.
import { expect, test } from "vitest";
import { renderPage, renderResult } from "../src/index.ts";
import { requirementsSheet } from "../src/sheets/form-sheets.ts";
import { summarySheet } from "../src/sheets/summary-sheet.ts";
import { reportOf } from "./reports.ts";

const reportWith = (bound: string) => reportOf(`items { b: -1 to 1 step 1 }\nform F { length: 4\n mean p: ${bound} }`);

test.each(["45% to 57%", "0.45 to 0.57"])("a mean bounded by %s is shown so", async (bound) => {
  const report = reportWith(bound);
  expect(renderResult(report.result, { colour: false, width: 120 })).toContain(bound);
  expect(requirementsSheet(report.result).rows.flat()).toContain(bound);
  expect(await renderPage(report, { host: "file" })).toMatch(new RegExp(`<td[^>]*>${bound}<`));
});

test.each(["time-limit", "stalled"] as const)("a workbook names no flag after %s", (interruption) => {
  const report = reportWith("0 to 1");
  const text = summarySheet({ ...report, result: { ...report.result, interruption } }).rows.join();
  expect(text).toContain("time limit");
  expect(text).not.toContain("--");
});
