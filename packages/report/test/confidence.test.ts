import { solve } from "@ibd/cli";
import { expect, test } from "vitest";
import { marginRow } from "../src/confidence.ts";
import { renderResult } from "../src/terminal.ts";

async function reportOf(line) {
  const items = "items {\n  a: 0.5 to 2 step 0.5\n  b: -2 to 2 step 0.5\n  c: fixed 0.2\n}\n";
  const result = await solve(`${items}blueprint {\n  confidence: 90%\n}\nform F {\n${line}\n}\n`);
  return renderResult(result, { colour: false, width: 200 });
}

test("the report shows what the margins cost, and does not blame the time limit", async () => {
  const report = await reportOf("information at 0: at least 10");
  expect(report).toMatch(/The margins cost \d+ \([\d.]+%\): \d+ with them, \d+ without\./);
  expect(report).toMatch(/Form F: Holds in 9\d\.\d% of [\d,]+ simulated trials/);
  expect(report).toMatch(/information at 0 +at least 10 +at least 1\d\.\d+/);
  expect(report).not.toContain("time");
});

test("a miss gives the best rate reached, and no items to write", async () => {
  const report = await reportOf("length: 12\nmean b: -0.02 to 0.02");
  expect(report).toMatch(/Unknown: .* confidence of 90%\. The best rate reached was [34]\d\.\d% for form F\./);
  expect(report).not.toContain("Write");
});

test("a margin is shown in the terms of its line", async () => {
  expect(await reportOf("sem at 0: at most 0.4")).toMatch(/sem at 0 +at most 0\.4 +at most 0\.3\d+/);
  const bounds = (written, tightened) => ({
    written: { lower: written, upper: null },
    tightened: { lower: tightened, upper: null },
  });
  const share = marginRow({ line: 4, label: "share", measure: "share", ...bounds(0.3, 0.41234) });
  expect(share.slice(2)).toEqual(["at least 30%", "at least 41.23%"]);
});
